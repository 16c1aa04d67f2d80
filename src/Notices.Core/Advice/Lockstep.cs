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

    /// <summary>A package's version when its leader is at a release.</summary>
    public static SemVersion At(string package, SemVersion release)
    {
        if (!Packages.IsAlpha(package))
        {
            return release;
        }

        var last = ReleaseList.Of(package).Last;
        var hasEnded = last is not null && ReleaseList.Of(Packages.CdkV2).Newest?.Minor - last.Minor > ReleasesOfSilence;
        var inStep = release.WithPrerelease("alpha", "0");
        return hasEnded && last!.ComparePrecedenceTo(inStep) < 0 ? last : inStep;
    }
}
