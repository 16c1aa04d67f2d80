using Semver;

namespace Notices.Core;

/// <summary>Which packages are released together: v2's alpha modules with the library, and all of v1 with its core.</summary>
internal static class Lockstep
{
    // A mirror may lack an alpha module's last few releases. One that has been silent for this many has been folded into the library.
    private const int ReleasesOfSilence = 40;

    /// <summary>The package whose numbers another follows, which may be itself.</summary>
    public static string LeaderOf(string package, SemVersion version)
    {
        if (Packages.IsAlpha(package))
        {
            return Packages.CdkV2;
        }

        return package.StartsWith("@aws-cdk/", StringComparison.Ordinal) && version.Major < 2 ? Packages.CdkV1 : package;
    }

    /// <summary>
    /// A package's version when its leader is at a release. Where the catalog shows that an alpha module left that release out, or had
    /// ended by then, it is the module's last before it. Otherwise it is in step, which <see cref="IsKnown"/> may not bear out.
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

    /// <summary>Whether the catalog speaks for a version that <see cref="At"/> gave.</summary>
    public static bool IsKnown(string package, SemVersion version) =>
        !Packages.IsAlpha(package) || ReleaseList.Of(package).Has(version) || GoesOnTo(version, ReleaseList.Of(package));

    /// <summary>Whether a version lies past the known releases of an alpha module that is still alive.</summary>
    private static bool GoesOnTo(SemVersion version, ReleaseList releases) =>
        releases.Last is { } last
        && last.ComparePrecedenceTo(version) < 0
        && ReleaseList.Of(Packages.CdkV2).Newest?.Minor - last.Minor <= ReleasesOfSilence;
}
