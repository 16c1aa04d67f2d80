using Semver;

namespace Notices.Validator;

/// <summary>Asks the registry what each release of the library needs beside it, without downloading the library.</summary>
internal static class LibraryNeeds
{
    private const string Schema = "@aws-cdk/cloud-assembly-schema";

    /// <summary>The peer range of <c>constructs</c>, at each release where it changes.</summary>
    public static async Task<Dictionary<SemVersion, VersionRange>> ConstructsAsync()
    {
        var ranges = await Npm.RangesAsync(Packages.CdkV2, "peerDependencies", Packages.Constructs);
        var changes = ranges.Where((need, index) => index == 0 || need.Range != ranges[index - 1].Range);
        return changes.ToDictionary(need => need.Release, need => new VersionRange(need.Range));
    }

    /// <summary>
    /// The CLI that a release's schema package names, or else one of the release's own day. A release that is newer than every
    /// CLI gets the newest, until a refresh finds its own.
    /// </summary>
    public static async Task<Dictionary<SemVersion, SemVersion>> ClisAsync(PackageEntry library, PackageEntry cli)
    {
        var libraryDays = await Npm.ReleaseDaysAsync(Packages.CdkV2);
        var cliDays = await Npm.ReleaseDaysAsync(Packages.Cli);
        var named = await NamedClisAsync();
        var clis = cli.Releases.Except(cli.Deprecated).Where(release => release.IsRelease && cliDays.ContainsKey(release)).ToList();
        var pairs = new Dictionary<SemVersion, SemVersion>(library.NeedsCli);
        foreach (var release in library.Releases.Where(release => release.IsRelease && libraryDays.ContainsKey(release)))
        {
            // Until 2.179 the two were released together, under one number.
            var notBehind = clis.FindAll(other => other.Major == release.Major && other.ComparePrecedenceTo(release) >= 0);
            var first = named.TryGetValue(release, out var oldest)
                ? notBehind.Find(other => other.ComparePrecedenceTo(oldest) >= 0)
                : notBehind.Find(other => other == release || cliDays[other] >= libraryDays[release]);
            if ((first ?? notBehind.LastOrDefault()) is { } needed)
            {
                pairs[release] = needed;
            }
        }

        return pairs;
    }

    /// <summary>For each release of the library whose schema package has a <c>cli-version.json</c>, the CLI in it.</summary>
    private static async Task<Dictionary<SemVersion, SemVersion>> NamedClisAsync()
    {
        var named = new Dictionary<SemVersion, SemVersion>();
        var ranges = await Npm.RangesAsync(Packages.CdkV2, "dependencies", Schema);
        var schemas = ranges.Count > 0 ? await Npm.ReleasesAsync(Schema) : [];
        foreach (var alike in ranges.GroupBy(need => need.Range, need => need.Release))
        {
            // The CLI compares only the schema's major version, so any release in the range tells. The oldest asks for the least.
            var taken = schemas.Where(schema => schema.IsRelease).Where(new VersionRange(alike.Key).Contains).ToList();
            if (taken is not [var oldest, ..] || (await CliOfAsync(oldest) ?? await CliOfAsync(taken[^1])) is not { } cli)
            {
                continue;
            }

            foreach (var release in alike)
            {
                named[release] = cli;
            }
        }

        return named;
    }

    private static async Task<SemVersion?> CliOfAsync(SemVersion schema)
    {
        var file = await Npm.ReadAsync(Schema, schema, (tarball, source) => Tarball.ReadJson<CliFile>(tarball, source, "cli-version.json"));
        return Versions.TryParse(file?.Version, out var cli) ? cli : null;
    }

    private sealed record CliFile(string? Version);
}
