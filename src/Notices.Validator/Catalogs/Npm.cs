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
        var json = await ViewAsync(package, package, "versions", "dist-tags");
        var listed = json.Member("versions") ?? json;
        var releases = listed
            .Items()
            .Append(listed)
            .Select(item => Versions.TryParse(item.Text(), out var version) ? version : null)
            .OfType<SemVersion>();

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
        // npm takes "*" for the latest release alone. With two fields that all have, it gives an object for each.
        var json = await ViewAsync(package, $"{package}@x.x", "name", "version", "deprecated");
        var deprecated = new List<SemVersion>();
        foreach (var release in json.Items().Append(json).Where(release => release.Member("deprecated") is not null))
        {
            if (Versions.TryParse(release.Member("version").Text(), out var version))
            {
                deprecated.Add(version);
            }
        }

        return [.. deprecated.Order(SemVersion.SortOrderComparer)];
    }

    /// <summary>The range of another package that each stable release asks for, in ascending order, as far as they name it.</summary>
    /// <param name="section"><c>dependencies</c> or <c>peerDependencies</c>.</param>
    public static async Task<List<(SemVersion Release, string Range)>> RangesAsync(string package, string section, string other)
    {
        var json = await ViewAsync(package, $"{package}@x.x", "name", "version", section);
        var ranges = new List<(SemVersion Release, string Range)>();
        foreach (var release in json.Items().Append(json))
        {
            var range = release.Member(section).Member(other).Text();
            if (range is not null && Versions.TryParse(release.Member("version").Text(), out var version))
            {
                ranges.Add((version, range));
            }
        }

        return [.. ranges.OrderBy(pair => pair.Release, SemVersion.SortOrderComparer)];
    }

    /// <summary>The day (UTC) on which each release came out.</summary>
    public static async Task<Dictionary<SemVersion, DateOnly>> ReleaseDaysAsync(string package)
    {
        var days = new Dictionary<SemVersion, DateOnly>();
        foreach (var (key, time) in LenientJson.Members(await ViewAsync(package, package, "time")))
        {
            if (Versions.TryParse(key, out var version) && DateTimeOffset.TryParse(time.Text(), out var moment))
            {
                days[version] = Dates.Utc(moment);
            }
        }

        return days;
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

    private static async Task<JsonElement> ViewAsync(string package, string releases, params string[] fields)
    {
        var printed = (await RunAsync(package, ["view", releases, .. fields, "--json"])).Trim();
        return LenientJson.Parse(Encoding.UTF8.GetBytes(printed.Length > 0 ? printed : "null"), $"npm view {package}");
    }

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
}
