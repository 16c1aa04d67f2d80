using Semver;

namespace Notices.Core;

/// <summary>A range of versions of one package or tool.</summary>
internal sealed record NamedRange(string Name, VersionRange Range);

/// <summary>Tells which notices would apply if some of an app's packages had other versions, and all else stayed the same.</summary>
internal sealed class Exposures
{
    private readonly List<(Notice Notice, NamedRange[] Way)> all = [];

    public List<VersionRange> Ranges { get; } = [];

    /// <summary>
    /// Adds one alternative of a notice, as the ranges that must all match. Add a notice's alternatives one after another.
    /// </summary>
    public void Add(Notice notice, NamedRange[] way)
    {
        all.Add((notice, way));
        foreach (var part in way)
        {
            Ranges.Add(part.Range);
        }
    }

    /// <summary>Returns the notices that apply at the given versions.</summary>
    public List<Notice> Hits(Func<string, SemVersion> versionOf)
    {
        Predicate<NamedRange> holds = part => part.Range.Contains(versionOf(part.Name));
        var hits = new List<Notice>();
        foreach (var (notice, way) in all)
        {
            var isListed = hits.Count > 0 && ReferenceEquals(hits[^1], notice);
            if (!isListed && Array.TrueForAll(way, holds))
            {
                hits.Add(notice);
            }
        }

        return hits;
    }

    /// <summary>
    /// Counts the notices that apply at each release of an ascending list. A range covers a few unbroken runs of the list, which a binary
    /// search finds. Each notice adds one where a run starts and subtracts one where it ends, and a running sum gives the counts.
    /// </summary>
    /// <param name="versionAt">Gives a package's version at an index of the list. It must never fall as the index rises.</param>
    public int[] CountHits(int releases, Func<string, int, SemVersion> versionAt)
    {
        var counts = new int[releases + 1];
        var runs = new List<Run>();
        for (var i = 0; i < all.Count; i++)
        {
            AddRuns(all[i].Way, new Run(0, releases), versionAt, runs);
            var isLastOfNotice = i == all.Count - 1 || !ReferenceEquals(all[i + 1].Notice, all[i].Notice);
            if (isLastOfNotice)
            {
                MarkOnce(runs, counts);
                runs.Clear();
            }
        }

        for (var place = 1; place < releases; place++)
        {
            counts[place] += counts[place - 1];
        }

        return counts[..releases];
    }

    /// <summary>Marks where one notice's runs start and end. It counts once where they overlap.</summary>
    private static void MarkOnce(List<Run> runs, int[] counts)
    {
        runs.Sort(static (first, second) => first.Start - second.Start);
        var counted = 0;
        foreach (var (start, end) in runs)
        {
            counts[Math.Max(start, counted)]++;
            counted = Math.Max(end, counted);
            counts[counted]--;
        }
    }

    /// <summary>Adds to <paramref name="runs"/> the parts of <paramref name="within"/> in which all the ranges match.</summary>
    private static void AddRuns(ReadOnlySpan<NamedRange> way, Run within, Func<string, int, SemVersion> versionAt, List<Run> runs)
    {
        if (way is not [var (name, range), .. var rest])
        {
            runs.Add(within);
            return;
        }

        int FirstPast(SemVersion bound, bool orAtIt)
        {
            var (low, high) = within;
            while (low < high)
            {
                // The first release is tried first, since most of a feed's bounds lie before it.
                var middle = low == within.Start ? low : (low + high) / 2;
                var order = versionAt(name, middle).ComparePrecedenceTo(bound);
                if (order > 0 || (order == 0 && orAtIt))
                {
                    high = middle;
                }
                else
                {
                    low = middle + 1;
                }
            }

            return low;
        }

        for (var i = 0; i < range.Intervals.Count; i++)
        {
            var interval = range.Intervals[i];
            var end = interval.To is null ? within.End : FirstPast(interval.To, orAtIt: !interval.ToInclusive);
            var start = interval.From is null || end == within.Start ? within.Start : FirstPast(interval.From, interval.FromInclusive);
            if (start < end)
            {
                AddRuns(rest, new Run(start, end), versionAt, runs);
            }
        }
    }

    /// <summary>The indexes from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
    private readonly record struct Run(int Start, int End);
}
