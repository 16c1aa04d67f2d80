namespace Notices.Client;

/// <summary>The feeds of one run, each loaded once, and the notices that an app gets from its share of them.</summary>
internal sealed class FeedSet
{
    private readonly Dictionary<string, List<Notice>> feeds = [];
    private readonly Dictionary<Notice, int> places = new(ReferenceEqualityComparer.Instance);
    private readonly DateTimeOffset now;

    public FeedSet(IReadOnlyList<FeedSource> sources, IReadOnlyList<FeedState> states, DateTimeOffset now)
    {
        this.now = now;
        States = states;

        // A company's feed may mirror the public one. What an earlier feed has already said is the same notice.
        var earlier = new Dictionary<string, Notice>();
        foreach (var (source, state) in sources.Zip(states))
        {
            List<Notice> notices = [.. state.Feed?.Notices ?? []];
            if (earlier.Count > 0)
            {
                notices = notices.ConvertAll(notice => earlier.GetValueOrDefault(Identity(notice)) ?? notice);
            }

            if (sources.Count > 1)
            {
                notices.ForEach(notice => places.TryAdd(notice, feeds.Count));
            }

            feeds[source.Location] = notices;

            // An identity formats the whole notice, so none is made unless another feed follows.
            if (feeds.Count < sources.Count)
            {
                foreach (var notice in notices)
                {
                    earlier.TryAdd(Identity(notice), notice);
                }
            }
        }

        All = Distinct(sources);
        var empty = states.Where(state => state.Feed is { Notices: [], Skipped: [] });
        Warnings = [.. sources.Select(source => source.Warning).OfType<string>(), .. empty.Select(state => $"{state.Source} has no notices at all.")];
        Asked = [.. Live(All).SelectMany(notice => notice.Components).Select(component => component.Name).DistinctBy(name => name.Text)];
    }

    public IReadOnlyList<FeedState> States { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>In feed order, expired ones included.</summary>
    public IReadOnlyList<Notice> All { get; }

    /// <summary>The names that the live notices use.</summary>
    public IReadOnlyList<ComponentName> Asked { get; }

    public static async Task<FeedSet> LoadAsync(
        FeedLoader loader,
        IEnumerable<FeedSource> wanted,
        TimeProvider time,
        CancellationToken cancellation
    )
    {
        // Of the apps that share a feed, one that knows the way through a proxy speaks for all.
        var sources = wanted
            .GroupBy(source => source.Location)
            .Select(same => same.FirstOrDefault(source => source.Network != source.UsersNetwork) ?? same.First())
            .ToList();
        var states = await loader.LoadAsync(sources, cancellation).ConfigureAwait(false);
        return new FeedSet(sources, states, time.GetUtcNow());
    }

    /// <summary>The notices of some of the feeds, expired ones included.</summary>
    public IReadOnlyList<Notice> Of(IReadOnlyList<FeedSource> sources) => sources.Count == feeds.Count ? All : Distinct(sources);

    public IEnumerable<Notice> Live(IEnumerable<Notice> notices) => notices.Where(notice => !notice.IsExpired(now));

    /// <summary>The place among <see cref="States"/> of the first feed that has the notice.</summary>
    public int PlaceOf(Notice notice) => places.GetValueOrDefault(notice);

    private static string Identity(Notice notice)
    {
        var conditions = string.Join('\n', notice.Components.Select(component => component.Where?.ToString()));
        return $"{notice.Severity?.Word()}{notice.Expires?.DayNumber}\n{NoticeBlock.Format(notice)}{conditions}";
    }

    private List<Notice> Distinct(IEnumerable<FeedSource> sources) =>
        [.. sources.SelectMany(source => feeds[source.Location]).Distinct<Notice>(ReferenceEqualityComparer.Instance)];
}
