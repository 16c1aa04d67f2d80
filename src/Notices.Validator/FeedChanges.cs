namespace Notices.Validator;

/// <summary>One notice that differs. Each side is its position in that feed's list, or null where the feed lacks it.</summary>
public sealed record Change(int? Old, int? New);

/// <summary>How a feed differs from an earlier one. Layout and order do not count.</summary>
public sealed class FeedChanges
{
    private readonly Dictionary<int, Change> byNewIndex;

    /// <param name="old">Null where there is nothing to compare with, so that every notice is new.</param>
    public FeedChanges(FeedDocument? old, FeedDocument current)
    {
        (Old, Current) = (old, current);
        var (gone, come) = (
            Enumerable.Range(0, old?.Entries.Count ?? 0).ToHashSet(),
            Enumerable.Range(0, current.Entries.Count).ToHashSet()
        );

        List<Change> Pair(Func<Node, string> key)
        {
            var waiting = gone.Order().GroupBy(i => key(old!.Entries[i])).ToDictionary(same => same.Key, same => new Queue<int>(same));
            var pairs = new List<Change>();
            foreach (var i in waiting.Count == 0 ? [] : come.Order().ToList())
            {
                if (
                    waiting.GetValueOrDefault(key(current.Entries[i]))?.TryDequeue(out var was) == true
                    && gone.Remove(was)
                    && come.Remove(i)
                )
                {
                    pairs.Add(new Change(was, i));
                }
            }

            return pairs;
        }

        // Under another repository the same number is another issue, so no notice is unchanged.
        var same = Pair(entry => entry.Canonical).Where(_ => old?.Repository != current.Repository);
        Func<Node, string> By(params string[] keys) => entry => string.Concat(keys.Select(key => $"{entry[key]?.Canonical}\n"));
        List<Change> edited =
        [
            .. same,
            .. Pair(By("issueNumber", "title")),
            .. Pair(By("issueNumber", "components", "componentsV2")),
            .. Pair(By("issueNumber")),
            .. Pair(By("title", "overview")),
        ];
        All =
        [
            .. edited.Concat(come.Select(i => new Change(null, i))).OrderBy(change => change.New),
            .. gone.Order().Select(i => new Change(i, null)),
        ];
        byNewIndex = All.Where(change => change.New is not null).ToDictionary(change => change.New!.Value);
    }

    public FeedDocument? Old { get; }

    public FeedDocument Current { get; }

    /// <summary>Added and changed notices in feed order, then removed ones.</summary>
    public IReadOnlyList<Change> All { get; }

    /// <summary>The issues of the added and changed notices.</summary>
    public IReadOnlyList<NoticeId> Issues =>
        [.. All.Select(change => change.New is { } i ? Current.IdAt(i) : null).OfType<NoticeId>().Distinct()];

    /// <summary>Equal for two notices that differ in <c>expires</c> at most.</summary>
    internal static string WithoutLastDay(Node entry) =>
        string.Concat(
            entry
                .Children.Where(member => member.Key != "expires")
                .OrderBy(member => member.Key, StringComparer.Ordinal)
                .Select(member => $"{member.Key}{member.Canonical}")
        );

    /// <summary>Null for a notice of the current feed that is unchanged.</summary>
    public Change? At(int index) => byNewIndex.GetValueOrDefault(index);
}
