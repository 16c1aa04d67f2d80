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
        Old = old;
        Current = current;
        var gone = Enumerable.Range(0, old?.Entries.Count ?? 0).ToHashSet();
        var come = Enumerable.Range(0, current.Entries.Count).ToHashSet();

        // Takes the entries that have the same key out of both sets.
        List<Change> Pair(Func<Node, string> key)
        {
            if (gone.Count == 0)
            {
                return [];
            }

            var waiting = gone.Order()
                .GroupBy(index => key(old!.Entries[index]))
                .ToDictionary(same => same.Key, same => new Queue<int>(same));
            var pairs = new List<Change>();
            foreach (var index in come.Order().ToList())
            {
                if (waiting.TryGetValue(key(current.Entries[index]), out var queue) && queue.TryDequeue(out var was))
                {
                    gone.Remove(was);
                    come.Remove(index);
                    pairs.Add(new Change(was, index));
                }
            }

            return pairs;
        }

        static Func<Node, string> By(params string[] keys) => entry => string.Concat(keys.Select(key => $"{entry[key]?.Canonical}\n"));

        var identical = Pair(entry => entry.Canonical);
        var edited = new List<Change>();
        if (old?.Repository != current.Repository)
        {
            // Under another repository the same number is another issue, so no notice is unchanged.
            edited.AddRange(identical);
        }

        edited.AddRange(Pair(By("issueNumber", "title")));
        edited.AddRange(Pair(By("issueNumber", "components", "componentsV2")));
        edited.AddRange(Pair(By("issueNumber")));
        edited.AddRange(Pair(By("title", "overview")));

        var added = come.Select(index => new Change(null, index));
        var removed = gone.Order().Select(index => new Change(index, null));
        All = [.. edited.Concat(added).OrderBy(change => change.New), .. removed];
        byNewIndex = All.Where(change => change.New is not null).ToDictionary(change => change.New!.Value);
    }

    public FeedDocument? Old { get; }

    public FeedDocument Current { get; }

    /// <summary>Added and changed notices in feed order, then removed ones.</summary>
    public IReadOnlyList<Change> All { get; }

    /// <summary>The issues of the added and changed notices.</summary>
    public IReadOnlyList<NoticeId> Issues =>
        [.. All.Select(change => change.New).OfType<int>().Select(Current.IdAt).OfType<NoticeId>().Distinct()];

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
