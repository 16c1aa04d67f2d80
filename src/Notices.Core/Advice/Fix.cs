using Semver;

namespace Notices.Core;

/// <summary>The release of a package or tool in which a notice is fixed.</summary>
/// <param name="Name">A package's npm name, or the component's own.</param>
/// <param name="In">The first release that is not affected, or null if none is known.</param>
/// <param name="After">If <paramref name="In"/> is null: the last affected version, or null if the range has no end.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Fix(string Name, SemVersion? In, SemVersion? After)
{
    /// <summary>The nearest older release that this notice does not affect. It is set only if <see cref="In"/> is null.</summary>
    internal SemVersion? Back { get; init; }

    private bool IsOnlyInV2 => this is { In: null, After.Major.IsOne: true, Name: Packages.CdkV1 };

    private bool Exists => In is not null || IsOnlyInV2;

    /// <summary>Returns the fixes for one app to which the notice applies: the first above each of its affected versions.</summary>
    public static IReadOnlyList<Fix> For(Verdict verdict)
    {
        var matched = verdict
            .Alternatives.Where(alternative => alternative.Certainty is not null)
            .SelectMany(alternative => Deciding(alternative.Components, component => component.Component));
        var fixes = new List<Fix>();
        foreach (var same in matched.GroupBy(component => NameAt(component.Component.Name, component.Matched[0].Version)))
        {
            // Another component with the same name may cover the next versions, so all their ranges count.
            var names = same.Select(component => component.Component.Name).ToHashSet();
            var ranges = verdict.Notice.Components.Where(component => names.Contains(component.Name)).Select(component => component.Range);
            var highest = same.SelectMany(component => component.Matched).Select(fact => fact.Version).Max(SemVersion.PrecedenceComparer)!;
            fixes.Add(From(same.Key, highest, [.. ranges]));
        }

        return fixes;
    }

    /// <summary>Returns the fixes for no app in particular: one for each unbroken stretch of affected versions.</summary>
    public static IReadOnlyList<Fix> For(Notice notice)
    {
        var fixes = new List<Fix>();
        var deciding = notice.Alternatives.SelectMany(alternative => Deciding(alternative, component => component));
        foreach (var same in deciding.GroupBy(component => component.Name))
        {
            fixes.AddRange(OfStretches(same.Key, [.. same.Select(component => component.Range)]));
        }

        return [.. fixes.Distinct()];
    }

    /// <summary>The line under a notice that says where it is fixed, or that it is not yet. It has no full stop.</summary>
    public static string Line(IEnumerable<Fix> fixes)
    {
        var all = fixes.ToList();
        var missing = all.FindAll(fix => !fix.Exists);
        if (missing.Count == 0)
        {
            return SafeText.Line($"Fixed in: {Describe(all)}");
        }

        var names = Words.List(missing.Select(fix => fix.Name).Distinct());
        var start = missing.Count == all.Count ? "No fix yet" : $"Fixed in: {Describe(all)}. No fix yet for {names}";
        var safe = Words.List(missing.Where(fix => fix.Back is not null).Select(fix => $"{fix.Name} {fix.Back}").Distinct());
        return SafeText.Line(missing.Exists(fix => fix.Back is not null) ? $"{start}; the last safe release is {safe}" : start);
    }

    /// <summary>What stands after "Fixed in:".</summary>
    public static string Describe(IEnumerable<Fix> fixes)
    {
        var all = fixes.ToList();
        var existing = all.FindAll(fix => fix.Exists);
        return Words.List((existing.Count > 0 ? existing : all).Select(fix => fix.ToString()));
    }

    /// <inheritdoc/>
    public override string ToString() =>
        this switch
        {
            { In: { } release, Name: "bootstrap" } => $"bootstrap version {release.Major}",
            { In: { } release } => $"{Name} {release}",
            { IsOnlyInV2: true } => $"no release of v1, only in v2 ({Packages.CdkV2})",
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

    /// <summary>
    /// Picks the components of an alternative that the "Fixed in" line names. All of them must match, so fixing one is enough: if some
    /// have a fix, only those are picked.
    /// </summary>
    private static List<T> Deciding<T>(IEnumerable<T> members, Func<T, Component> componentOf)
    {
        static bool IsFixed(Component component) => OfStretches(component.Name, [component.Range]).All(fix => fix.Exists);

        // No releases of Node.js or of the bootstrap stack are built in, so a range that ends does not show that there is no fix.
        static bool CanTell(Component component) =>
            component.Name.Kind switch
            {
                ComponentKind.Language => false,
                ComponentKind.Node or ComponentKind.Bootstrap => component.Range.Intervals is [.., { To: null }] || IsFixed(component),
                _ => true,
            };

        var told = members.Where(member => CanTell(componentOf(member))).ToList();
        var withFix = told.Count > 1 ? told.FindAll(member => IsFixed(componentOf(member))) : told;
        return withFix.Count > 0 ? withFix : told;
    }

    private static IEnumerable<Fix> OfStretches(ComponentName name, List<VersionRange> ranges)
    {
        var starts = ranges.SelectMany(range => range.Intervals).Select(interval => LateVersionIn(interval, name));
        return starts.Select(start => From(NameAt(name, start), start, ranges));
    }

    private static Fix From(string name, SemVersion version, List<VersionRange> ranges)
    {
        bool IsClear(SemVersion release) => !ranges.Exists(range => range.Contains(release));

        var leader = ReleaseList.Of(Lockstep.LeaderOf(name, version));
        var releases = leader.Above(version.WithoutPrerelease().WithPrerelease("0"), ranges);
        var later = releases.Select(release => Lockstep.At(name, release)).Where(release => release.ComparePrecedenceTo(version) > 0);
        if (later.FirstOrDefault(IsClear) is { } first)
        {
            return new Fix(name, first, null);
        }

        // The search starts just above the version, since the start of a range such as ">2.275.0" is itself not affected.
        var earlier = leader.Below(version.WithoutPrerelease().WithPatch(version.Patch + 1)).Select(release => Lockstep.At(name, release));
        return new Fix(name, null, name == Packages.CdkV1 ? version : EndOfStretch(version, ranges))
        {
            Back = earlier.FirstOrDefault(release => IsClear(release) && Lockstep.IsKnown(name, release)),
        };
    }

    private static string NameAt(ComponentName name, SemVersion version) =>
        name.Kind == ComponentKind.Framework ? Packages.FrameworkAt(version) : name.Package ?? name.Text;

    // Returns a version inside the interval, near its end if it has one. Without a start, only the end tells v1 from v2.
    private static SemVersion LateVersionIn(VersionInterval interval, ComponentName name) =>
        interval switch
        {
            { To: { } end, ToInclusive: true } => end,
            { To: { IsRelease: true } end } => end.WithPrerelease("0"),
            { From: { } start } => start,
            _ => new SemVersion(name.Kind == ComponentKind.Framework && interval.To?.Major != 2 ? 2 : 0),
        };
}
