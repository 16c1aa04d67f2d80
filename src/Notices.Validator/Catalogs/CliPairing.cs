using Semver;

namespace Notices.Validator;

/// <summary>Which CLI each release of the library needs: one of its own day or newer.</summary>
internal static class CliPairing
{
    /// <summary>A release that is newer than every CLI gets the newest, until a refresh finds its own.</summary>
    public static Dictionary<SemVersion, SemVersion> Of(
        PackageEntry library,
        Dictionary<SemVersion, DateOnly> libraryDays,
        PackageEntry cli,
        Dictionary<SemVersion, DateOnly> cliDays
    )
    {
        var clis = cli.Releases.Except(cli.Deprecated).Where(release => release.IsRelease && cliDays.ContainsKey(release)).ToList();
        var pairs = new Dictionary<SemVersion, SemVersion>(library.NeedsCli);
        foreach (var release in library.Releases.Where(release => release.IsRelease && libraryDays.ContainsKey(release)))
        {
            // Until 2.179 the two were released together, under one number.
            var notBehind = clis.FindAll(other => other.Major == release.Major && other.ComparePrecedenceTo(release) >= 0);
            var first = notBehind.Find(other => other == release || cliDays[other] >= libraryDays[release]);
            if ((first ?? notBehind.LastOrDefault()) is { } needed)
            {
                pairs[release] = needed;
            }
        }

        return pairs;
    }
}
