using Semver;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Holds a range against what was released. These are warnings, since a catalog can lag behind.</summary>
internal sealed class ReleaseRules(Catalog catalog)
{
    public static readonly Rule PlainVersions = new(
        "N050",
        Severity.Warning,
        "A package has only pre-releases, and the range is written with plain versions."
    );
    public static readonly Rule NoRelease = new("N051", Severity.Warning, "A range, or one side of its `||`, holds no release.");
    public static readonly Rule NotInThoseReleases = new("N052", Severity.Warning, "The construct is not in any release of the range.");
    public static readonly Rule FutureReleases = new(
        "N053",
        Severity.Warning,
        "A range runs to the end of the current major version, so it will hit the fix too."
    );

    public Finding? Check(ComponentName name, VersionRange range)
    {
        var releases = catalog.ReleasesOf(name);
        if (BoundRules.Check(name, range, releases) is { } foreign)
        {
            return foreign;
        }

        var suffix = SuffixOfEveryRelease(name, releases);
        if (suffix is not null && range.Intervals.SelectMany(Ends).FirstOrDefault(end => end.IsRelease) is { } plain)
        {
            return new Finding(
                PlainVersions,
                $"The releases of {name.Package ?? name.Text} end in \"-{suffix}\", and {plain}-{suffix} comes before {plain}, so {Quote(range.Text)} "
                    + $"may be off by a release. Write \"{plain}-{suffix}\"."
            );
        }

        if (releases is not [var oldest, .., var newest])
        {
            return null;
        }

        var branches = range.Text.Split("||", StringSplitOptions.TrimEntries);
        if (branches.FirstOrDefault(branch => !HoldsRelease(new VersionRange(branch), name)) is { } idle)
        {
            return new Finding(
                NoRelease,
                $"No release of {name.Package ?? name.Text} is {Quote(idle)}; the catalog has {oldest} to {newest}. "
                    + $"Correct the range, or if the release is new, run: notices-admin catalog add {Catalog.PackageOf(name)}"
            );
        }

        var lifetime = catalog[name.Package]?.Constructs.GetValueOrDefault(name.Text[(name.Package!.Length + 1)..]);
        if (lifetime is not null && !releases.Any(release => range.Contains(release) && lifetime.Contains(release)))
        {
            return new Finding(
                NotInThoseReleases,
                $"{Quote(name.Text)} is only in releases {Quote(lifetime.Text)}, and none of those is {Quote(range.Text)}. Correct the name or the range."
            );
        }

        return null;
    }

    /// <summary>For a range that holds the newest release and all that may follow it in its major version.</summary>
    public Finding? Unending(ComponentName name, VersionRange range)
    {
        if (IsOfV1(name) || catalog.ReleasesOf(name) is not [_, .., var newest])
        {
            return null;
        }

        var lastOfMajor = new SemVersion(newest.Major, int.MaxValue, 0);
        if (!range.Contains(newest) || !range.Contains(lastOfMajor))
        {
            return null;
        }

        return new Finding(
            FutureReleases,
            $"{Quote(range.Text)} holds every release of v{newest.Major} to come. Unless its support has ended, end the range "
                + "before the fix, or write \"There is no fix yet.\" in the overview."
        );
    }

    /// <summary>Null unless the component has only pre-releases.</summary>
    private static string? SuffixOfEveryRelease(ComponentName name, IReadOnlyList<SemVersion> releases)
    {
        if (releases.Count == 0)
        {
            return name.Package?.EndsWith("-alpha", StringComparison.Ordinal) == true ? "alpha.0" : null;
        }

        return releases.All(release => release.IsPrerelease) ? releases[^1].Prerelease : null;
    }

    // The CDK's v1 had a package for each module, and has had its last release.
    private bool IsOfV1(ComponentName name) =>
        Packages.IsInCdkScope(name.Package) && catalog.ReleasesOf(name) is [.., { Major.IsOne: true }];

    // A range that holds nothing but previews counts only if it names one.
    private bool HoldsRelease(VersionRange range, ComponentName name)
    {
        var namesPreview = range.Intervals.SelectMany(Ends).Any(end => end.Prerelease is not ("" or "0"));
        var releases = namesPreview ? catalog.ReleasesOf(name) : catalog.MainReleasesOf(name);
        return releases.Any(range.Contains);
    }

    private static IEnumerable<SemVersion> Ends(VersionInterval interval) => new[] { interval.From, interval.To }.OfType<SemVersion>();
}
