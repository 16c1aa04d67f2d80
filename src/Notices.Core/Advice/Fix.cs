using Semver;

namespace Notices.Core;

/// <summary>Where one notice stops hitting a package or tool.</summary>
/// <param name="Name">A package's npm name, or the component's own.</param>
/// <param name="In">The first release that it does not hit; null where none is known.</param>
/// <param name="After">Otherwise the last version that it hits; null where it has no end.</param>
public sealed record Fix(string Name, SemVersion? In, SemVersion? After)
{
    /// <summary>For an app that the notice hits: from the app's versions on.</summary>
    public static IReadOnlyList<Fix> For(Verdict verdict)
    {
        var matched = verdict
            .Alternatives.Where(alternative => alternative.Certainty is not null)
            .SelectMany(alternative => alternative.Components)
            .Where(component => component.Component.Name.Kind != ComponentKind.Language);
        var fixes = new List<Fix>();
        foreach (var same in matched.GroupBy(component => NameAt(component.Component.Name, component.Matched[0].Version)))
        {
            // The notice may name the same thing again, for the versions that come next.
            var names = same.Select(component => component.Component.Name).ToHashSet();
            var ranges = verdict.Notice.Components.Where(component => names.Contains(component.Name)).Select(component => component.Range);
            var highest = same.SelectMany(component => component.Matched).Select(fact => fact.Version).Max(SemVersion.PrecedenceComparer)!;
            fixes.Add(From(same.Key, highest, [.. ranges]));
        }

        return fixes;
    }

    /// <summary>For all its readers: one for each stretch of versions that it hits.</summary>
    public static IReadOnlyList<Fix> For(Notice notice)
    {
        var fixes = new List<Fix>();
        var versioned = notice.Components.Where(component => component.Name.Kind != ComponentKind.Language);
        foreach (var same in versioned.GroupBy(component => component.Name))
        {
            var ranges = same.Select(component => component.Range).ToList();
            var starts = ranges.SelectMany(range => range.Intervals).Select(interval => LateVersionIn(interval, same.Key));
            fixes.AddRange(starts.Select(start => From(NameAt(same.Key, start), start, ranges)));
        }

        return [.. fixes.Distinct()];
    }

    /// <summary>The line under a notice that says where it is fixed, or that it is not yet. It has no full stop.</summary>
    public static string Line(IEnumerable<Fix> fixes) => SafeText.Line($"Fixed in: {Describe(fixes)}");

    /// <summary>What stands after "Fixed in:".</summary>
    public static string Describe(IEnumerable<Fix> fixes)
    {
        // Of what must come together, one with a fix is enough.
        var all = fixes.ToList();
        var ending = all.FindAll(fix => (fix.In ?? fix.After) is not null);
        return Words.List((ending.Count > 0 ? ending : all).Select(fix => fix.ToString()));
    }

    /// <inheritdoc/>
    public override string ToString() =>
        this switch
        {
            { In: { } release, Name: "bootstrap" } => $"bootstrap version {release.Major}",
            { In: { } release } => $"{Name} {release}",
            { After.Major.IsOne: true, Name: Packages.CdkV1 } => $"no release of v1, only in v2 ({Packages.CdkV2})",
            { After: { } last } => $"a release of {Name} after {last}",
            _ => $"no release of {Name} yet",
        };

    /// <summary>The last version of the unbroken stretch that the ranges cover from a version on; null where that has no end.</summary>
    internal static SemVersion? EndOfStretch(SemVersion version, IEnumerable<VersionRange> ranges)
    {
        var reach = VersionInterval.Of(version);
        var intervals = ranges.SelectMany(range => range.Intervals);
        foreach (var next in intervals.OrderBy(interval => interval.From ?? new SemVersion(0), SemVersion.PrecedenceComparer))
        {
            if (reach.Intersect(next) is not null && !reach.Covers(next with { From = version, FromInclusive = true }))
            {
                reach = reach with { To = next.To, ToInclusive = next.ToInclusive };
            }
        }

        return reach.ToInclusive ? reach.To : null;
    }

    private static Fix From(string name, SemVersion version, List<VersionRange> ranges)
    {
        var releases = ReleaseList.Of(Lockstep.LeaderOf(name, version)).Above(version.WithoutPrerelease().WithPrerelease("0"), ranges);
        var later = releases.Select(release => Lockstep.At(name, release)).Where(release => release.ComparePrecedenceTo(version) > 0);
        if (later.FirstOrDefault(release => !ranges.Exists(range => range.Contains(release))) is { } first)
        {
            return new Fix(name, first, null);
        }

        return new Fix(name, null, name == Packages.CdkV1 ? version : EndOfStretch(version, ranges));
    }

    private static string NameAt(ComponentName name, SemVersion version) =>
        name.Kind == ComponentKind.Framework ? Packages.FrameworkAt(version) : name.Package ?? name.Text;

    // Where a stretch has no start, its end tells v1 from v2.
    private static SemVersion LateVersionIn(VersionInterval interval, ComponentName name) =>
        interval switch
        {
            { To: { } end, ToInclusive: true } => end,
            { To: { IsRelease: true } end } => end.WithPrerelease("0"),
            { From: { } start } => start,
            _ => new SemVersion(name.Kind == ComponentKind.Framework && interval.To?.Major != 2 ? 2 : 0),
        };
}
