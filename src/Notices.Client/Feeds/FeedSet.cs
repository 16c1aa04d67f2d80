namespace Notices.Client;

/// <summary>Holds the feeds of one run, each loaded once, and gives each app the notices of the feeds that it uses.</summary>
internal sealed class FeedSet
{
    private readonly Dictionary<string, List<Notice>> feeds = [];
    private readonly Dictionary<Notice, int> places = new(ReferenceEqualityComparer.Instance);
    private readonly DateTimeOffset now;

    public FeedSet(IReadOnlyList<FeedSource> sources, IReadOnlyList<FeedState> states, DateTimeOffset now)
    {
        this.now = now;
        States = states;

        // A company's feed may mirror the public one, so a notice equal to one in an earlier feed is replaced by that one.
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

            // Identity formats the whole notice, which is slow, so it is skipped for the last feed.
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
        var aboutSources = sources.Select(source => source.Warning).OfType<string>();
        Warnings = [.. aboutSources, .. empty.Select(state => $"{state.Source} has no notices at all.")];
        Asked = [.. Live(All).SelectMany(notice => notice.Components).Select(component => component.Name).DistinctBy(name => name.Text)];
    }

    public IReadOnlyList<FeedState> States { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The notices of all feeds in feed order, expired ones included.</summary>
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
        // A feed that several apps share is fetched once. If one app's cdk.json has network settings, those are used.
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

    /// <summary>Returns the index in <see cref="States"/> of the first feed that has the notice.</summary>
    public int PlaceOf(Notice notice) => places.GetValueOrDefault(notice);

    private static string Identity(Notice notice)
    {
        var conditions = string.Join('\n', notice.Components.Select(component => component.Where?.ToString()));
        return $"{notice.Severity?.Word()}{notice.Expires?.DayNumber}\n{NoticeBlock.Format(notice)}{conditions}";
    }

    private List<Notice> Distinct(IEnumerable<FeedSource> sources) =>
        [.. sources.SelectMany(source => feeds[source.Location]).Distinct<Notice>(ReferenceEqualityComparer.Instance)];
}
