using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Semver;

namespace Notices.Validator;

/// <summary>Asks the registry through <c>npm</c>, so that a company's registry and its credentials work as they are set up.</summary>
internal static partial class Npm
{
    public static bool IsPackageName(string text) => PackageName().IsMatch(text);

    /// <summary>A package's releases in ascending order.</summary>
    public static async Task<List<SemVersion>> ReleasesAsync(string package)
    {
        var (_, json) = (await ViewAsync(package, package, "versions", "dist-tags"))[0];
        var releases = OneOrMany(json.Member("versions"))
            .Select(item => Versions.TryParse(item.Text(), out var version) ? version : null)
            .OfType<SemVersion>();
        if (!releases.Any())
        {
            throw NotUnderstood(package, "it lists no versions");
        }

        // A major version beyond "latest" is a preview or an accident, such as aws-cdk 3.0.0.
        if (Versions.TryParse(json.Member("dist-tags").Member("latest").Text(), out var latest))
        {
            releases = releases.Where(release => release.Major <= latest.Major);
        }

        return [.. releases.Order(SemVersion.SortOrderComparer)];
    }

    /// <summary>The stable releases that npm warns of, in ascending order.</summary>
    public static async Task<List<SemVersion>> DeprecatedAsync(string package)
    {
        var releases = await ViewStableAsync(package, "deprecated");
        return [.. releases.Where(release => release.Fields.Member("deprecated") is not null).Select(release => release.Version)];
    }

    /// <summary>The range of another package that each stable release asks for, in ascending order, as far as they name it.</summary>
    /// <param name="section"><c>dependencies</c> or <c>peerDependencies</c>.</param>
    public static async Task<List<(SemVersion Release, string Range)>> RangesAsync(string package, string section, string other)
    {
        var ranges = new List<(SemVersion Release, string Range)>();
        foreach (var (version, fields) in await ViewStableAsync(package, section))
        {
            if (fields.Member(section).Member(other).Text() is { } range)
            {
                ranges.Add((version, range));
            }
        }

        return ranges;
    }

    /// <summary>The day (UTC) on which each release came out.</summary>
    public static async Task<Dictionary<SemVersion, DateOnly>> ReleaseDaysAsync(string package)
    {
        var days = new Dictionary<SemVersion, DateOnly>();
        var (_, json) = (await ViewAsync(package, package, "time"))[0];
        foreach (var (key, time) in json.Member("time").Members())
        {
            if (Versions.TryParse(key, out var version) && DateTimeOffset.TryParse(time.Text(), out var moment))
            {
                days[version] = Dates.Utc(moment);
            }
        }

        return days.Count > 0 ? days : throw NotUnderstood(package, "it has no dates of release");
    }

    /// <summary>Downloads one release, without running any of its scripts.</summary>
    /// <param name="read">Takes the tarball, and its name for messages.</param>
    public static async Task<T> ReadAsync<T>(string package, SemVersion version, Func<Stream, string, T> read)
    {
        var folder = Directory.CreateTempSubdirectory("notices-catalog-");
        try
        {
            await RunAsync(
                package,
                "pack",
                $"{package}@{version}",
                "--ignore-scripts",
                "--loglevel=error",
                "--pack-destination",
                folder.FullName
            );
            await using var tarball = folder.EnumerateFiles().FirstOrDefault()?.OpenRead()
                ?? throw new NoticesException($"npm left no tarball of {package}@{version}.");
            return read(tarball, $"{package}@{version}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Null if the release is not made with jsii.</summary>
    public static Task<JsiiAssembly?> AssemblyAsync(string package, SemVersion version) =>
        ReadAsync(package, version, JsiiAssembly.FromTarball);

    // npm takes "*" for the latest release alone.
    private static Task<List<Release>> ViewStableAsync(string package, string field) => ViewAsync(package, $"{package}@x.x", field);

    /// <summary>The releases that <paramref name="wanted"/> names, in ascending order. There is at least one.</summary>
    private static async Task<List<Release>> ViewAsync(string package, string wanted, params string[] fields)
    {
        // Where it finds only one field, npm prints the bare value. With two that every release has, it prints an object for each.
        var printed = await RunAsync(package, ["view", wanted, "name", "version", .. fields, "--json"]);
        JsonElement? answer = printed.Trim() is "" ? null : LenientJson.Parse(Encoding.UTF8.GetBytes(printed), $"npm view {package}");
        var releases = new List<Release>();
        foreach (var item in OneOrMany(answer))
        {
            if (!Versions.TryParse(item.Member("version").Text(), out var version))
            {
                throw NotUnderstood(package, "it has an entry without a version");
            }

            releases.Add(new Release(version, item));
        }

        return releases.Count > 0
            ? [.. releases.OrderBy(release => release.Version, SemVersion.SortOrderComparer)]
            : throw NotUnderstood(package, "it is empty");
    }

    // Before version 12, npm prints a list of one as its only item.
    private static IEnumerable<JsonElement> OneOrMany(JsonElement? json) =>
        json is { ValueKind: not JsonValueKind.Array } one ? [one] : json.Items();

    private static NoticesException NotUnderstood(string package, string reason) =>
        new($"the answer of \"npm view {package} --json\" is not understood: {reason}.");

    private static async Task<string> RunAsync(string package, params string[] arguments)
    {
        // Names also come from other packages' files, and npm would take a path, an address or an option for one.
        if (!IsPackageName(package))
        {
            throw new NoticesException($"\"{package}\" is neither an npm package's name nor a tarball.");
        }

        // On Windows npm is a batch file, which only cmd.exe finds and starts.
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", ["/d", "/c", "npm", .. arguments])
            : new ProcessStartInfo("npm", arguments);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            using var npm = Process.Start(start)!;
            var output = npm.StandardOutput.ReadToEndAsync();
            var error = npm.StandardError.ReadToEndAsync();
            await npm.WaitForExitAsync();
            if (npm.ExitCode != 0)
            {
                throw new NoticesException($"npm cannot get {arguments[1]}: {Cause(await error)}");
            }

            return await output;
        }
        catch (Win32Exception e)
        {
            throw new NoticesException($"npm is needed to get {package}, and cannot be started. Install Node.js, or give a tarball.", e);
        }
    }

    private static string Cause(string printed)
    {
        if (printed.Contains("E404", StringComparison.Ordinal))
        {
            return "the registry does not have it, or does not show it to you.";
        }

        var lines = Regex.Matches(printed, @"^npm (?:error|ERR!) (.+)", RegexOptions.Multiline);
        return string.Join("; ", lines.Take(3).Select(line => line.Groups[1].Value.Trim()));
    }

    [GeneratedRegex(@"^(@[a-z0-9][a-z0-9._-]*/)?[a-z0-9][a-z0-9._-]*\z")]
    private static partial Regex PackageName();

    private sealed record Release(SemVersion Version, JsonElement Fields);
}
