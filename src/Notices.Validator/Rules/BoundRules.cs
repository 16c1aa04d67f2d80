using Semver;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Finds a bound that is a version of something else, or has a digit too many.</summary>
internal static class BoundRules
{
    public static readonly Rule Foreign = new("N054", Severity.Warning, "A bound cannot be a version of this component.");

    // More than a year's worth of the library's releases, or of the CLI's, which may be missing from an old catalog.
    private const int MinorsAhead = 200;

    public static Finding? Check(ComponentName name, VersionRange range, IReadOnlyList<SemVersion> releases)
    {
        foreach (var interval in range.Intervals)
        {
            foreach (var bound in new[] { interval.From, interval.To }.OfType<SemVersion>().Select(end => end.WithoutPrerelease()))
            {
                if (WhyImpossible(name, bound, releases) is { } reason)
                {
                    return new Finding(Foreign, $"{bound} in {Quote(range.Text)} {reason} Correct the bound or the name.");
                }
            }
        }

        return null;
    }

    public static bool MayBeTheClis(SemVersion version) =>
        version.Major == 2 && version.Minor >= 1000 && version.Minor <= ReleaseList.Of(Packages.Cli).Newest?.Minor + MinorsAhead;

    /// <summary>The end of a sentence that starts with the version; null where it may be one of the component.</summary>
    public static string? WhyImpossible(ComponentName name, SemVersion bound, IReadOnlyList<SemVersion> releases)
    {
        var isCdk = name.Kind is ComponentKind.Framework || Packages.IsFramework(name.Package) || Packages.IsAlpha(name.Package);
        var builtIn = isCdk ? ReleaseList.Of(Packages.CdkV2).Newest : null;
        var inCatalog = releases is [.., var last] ? last : null;
        var newest = SemVersion.ComparePrecedence(inCatalog, builtIn) > 0 ? inCatalog : builtIn;
        return name.Kind switch
        {
            ComponentKind.Bootstrap when bound.Minor > 0 || bound.Patch > 0 || bound.Major > 200 =>
                "is no bootstrap version: those are small whole numbers, such as 21.",
            ComponentKind.Node when (bound.Major > 0 && bound.Major < 4) || bound.Major > 60 || bound.Minor > 50 =>
                "is no version of Node.js.",
            ComponentKind.Cli when bound.Major == 2 && bound.Minor < 1000 && bound.ComparePrecedenceTo(new SemVersion(2, 180)) > 0 =>
                "looks like a version of the library: the CLI went from 2.179 to 2.1000.0.",
            _ when newest is null || bound.Major < newest.Major => null,
            _ when isCdk && MayBeTheClis(bound) => $"looks like a version of the CLI: the library is at {newest}.",
            _ when bound.Major > newest.Major + 1 || (bound.Major == newest.Major && bound.Minor > newest.Minor + MinorsAhead) =>
                $"is far past the newest release, {newest}. Is there a digit too many?",
            _ when HasOddPatch(bound, newest, releases) => "was never released, nor anything near it. Is there a digit too many?",
            _ => null,
        };
    }

    // A patch such as 99 is a way to write "all of this minor version".
    private static bool HasOddPatch(SemVersion bound, SemVersion newest, IReadOnlyList<SemVersion> releases)
    {
        var isPast = bound.Major == newest.Major && bound.Minor < newest.Minor;
        if (!isPast || bound.Patch < 10 || bound.Patch % 100 == 99)
        {
            return false;
        }

        var lastOfMinor = releases.LastOrDefault(release => release.Major == bound.Major && release.Minor == bound.Minor);
        return bound.Patch > lastOfMinor?.Patch + 5;
    }
}
