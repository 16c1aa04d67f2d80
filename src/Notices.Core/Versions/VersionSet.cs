using Semver;

namespace Notices.Core;

/// <summary>The versions that a dependency file allows: one, a range, or any. Every ecosystem's notation is read into this type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class VersionSet
{
    private VersionSet(IEnumerable<VersionInterval> intervals) => Intervals = [.. intervals];

    /// <summary>Every version.</summary>
    public static VersionSet Any { get; } = new([new VersionInterval(null, false, null, false)]);

    /// <summary>The unbroken stretches that the set is made of.</summary>
    public IReadOnlyList<VersionInterval> Intervals { get; }

    /// <summary>Whether it holds no version.</summary>
    public bool IsEmpty => Intervals.Count == 0;

    /// <summary>The version, where there is exactly one.</summary>
    public SemVersion? Only => Intervals is [{ From: { } from } only] && from == only.To ? from : null;

    /// <summary>The lowest release in a set that is not empty.</summary>
    public SemVersion Lowest => Only ?? Intervals.Select(LowestOf).Min(SemVersion.PrecedenceComparer)!;

    /// <summary>One version.</summary>
    public static VersionSet Of(SemVersion version) => new([VersionInterval.Of(version)]);

    /// <summary>
    /// The versions between two ends, either of which may be missing. No package manager installs a pre-release of
    /// 3.0.0 for "below 3.0.0", so those are left out.
    /// </summary>
    public static VersionSet Between(SemVersion? from, bool fromInclusive, SemVersion? to, bool toInclusive)
    {
        var end = to is { IsRelease: true } && !toInclusive ? to.WithPrereleaseParsedFrom("0") : to;
        var above = new VersionSet([new VersionInterval(from, fromInclusive, null, false)]);
        return above.Intersect(new VersionSet([new VersionInterval(null, false, end, toInclusive)]));
    }

    /// <summary>The versions that lie in any of the sets.</summary>
    public static VersionSet Union(IEnumerable<VersionSet> sets) => new(sets.SelectMany(set => set.Intervals).Distinct());

    /// <summary>The versions that lie in both.</summary>
    public VersionSet Intersect(VersionSet other) =>
        new(Intervals.SelectMany(mine => other.Intervals.Select(mine.Intersect)).OfType<VersionInterval>());

    /// <summary>Whether the version lies in the set.</summary>
    public bool Contains(SemVersion version) => !Intersect(Of(version)).IsEmpty;

    /// <summary>Whether a notice's range holds some of these versions.</summary>
    public bool Overlaps(VersionRange range) => !Intersect(new VersionSet(range.Intervals)).IsEmpty;

    /// <summary>Whether a notice's range holds all of these versions.</summary>
    public bool IsWithin(VersionRange range) => Intervals.All(mine => range.Intervals.Any(theirs => theirs.Covers(mine)));

    /// <summary>The set as an npm range.</summary>
    public override string ToString() => string.Join(" || ", Intervals.Select(Describe));

    private static SemVersion LowestOf(VersionInterval interval) =>
        interval.From switch
        {
            null => new SemVersion(0),
            { IsRelease: true } from when !interval.FromInclusive => from.WithPatch(from.Patch + 1),
            var from => Readable(from),
        };

    private static string Describe(VersionInterval interval)
    {
        if (interval.From is not null && interval.From == interval.To)
        {
            return interval.From.ToString();
        }

        var above = interval.FromInclusive ? ">=" : ">";
        var below = interval.ToInclusive ? "<=" : "<";
        var lower = interval.From is null ? "" : $"{above}{Readable(interval.From)}";
        var upper = interval.To is null ? "" : $"{below}{Readable(interval.To)}";
        return lower.Length + upper.Length == 0 ? "*" : $"{lower} {upper}".Trim();
    }

    private static SemVersion Readable(SemVersion version) => version.Prerelease == "0" ? version.WithoutPrerelease() : version;
}
