using Semver;

namespace Notices.Core;

/// <summary>Which packages are released together: v2's alpha modules with the library, and all of v1 with its core.</summary>
internal static class Lockstep
{
    // The catalog may come from a mirror that lacks an alpha module's last few releases. Only a module that has missed more releases of
    // the library than this is taken to have ended, by becoming a part of the library.
    private const int ReleasesOfSilence = 40;

    /// <summary>Returns the package whose version numbers this one follows, or the package itself if it follows none.</summary>
    public static string LeaderOf(string package, SemVersion version)
    {
        if (Packages.IsAlpha(package))
        {
            return Packages.CdkV2;
        }

        return Packages.IsInCdkScope(package) && version.Major < 2 ? Packages.CdkV1 : package;
    }

    /// <summary>
    /// Returns a package's version when its leader is at <paramref name="release"/>. If the catalog shows that an alpha module skipped
    /// that release or had ended, this is the module's last version before it. Otherwise it is the leader's number, which may be a guess:
    /// see <see cref="IsKnown"/>.
    /// </summary>
    public static SemVersion At(string package, SemVersion release)
    {
        if (!Packages.IsAlpha(package))
        {
            return release;
        }

        var inStep = release.WithPrerelease("alpha", "0");
        var releases = ReleaseList.Of(package);
        return GoesOnTo(inStep, releases) ? inStep : releases.LastUpTo(inStep) ?? inStep;
    }

    /// <summary>Whether the catalog gives reason to believe that a version from <see cref="At"/> was released.</summary>
    public static bool IsKnown(string package, SemVersion version) =>
        !Packages.IsAlpha(package) || ReleaseList.Of(package).Has(version) || GoesOnTo(version, ReleaseList.Of(package));

    /// <summary>Whether a version is newer than all known releases of an alpha module that is still being released.</summary>
    private static bool GoesOnTo(SemVersion version, ReleaseList releases) =>
        releases.Last is { } last
        && last.ComparePrecedenceTo(version) < 0
        && ReleaseList.Of(Packages.CdkV2).Newest?.Minor - last.Minor <= ReleasesOfSilence;
}
