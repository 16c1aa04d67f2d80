namespace Notices.Api;

/// <summary>The last good snapshot, and how the latest look at the origin went.</summary>
internal sealed partial class LiveFeed(FeedOrigin origin, ServiceSettings settings, TimeProvider time, ILogger<LiveFeed> log)
{
    // Several looks at the origin fit in here. One that stalls fails only after a minute or more.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private volatile FeedState? state;
    private ReadOnlyMemory<byte>? refused;

    public FeedState State => state ?? throw new InvalidOperationException("The feed has not been loaded.");

    public Snapshot Snapshot => State.Snapshot;

    /// <summary>The time since the origin last held what is being served.</summary>
    public TimeSpan Age => time.GetUtcNow() - State.ConfirmedAt;

    /// <summary>Whether the origin may hold something else than what is being served.</summary>
    public bool IsStale => State.Fault is not null || Age > LongestSilence;

    public long FailedReloads { get; private set; }

    /// <summary>The reloads that dropped as many notices as <c>publish</c> would refuse to.</summary>
    public long LargeRemovals { get; private set; }

    /// <exception cref="NoticesException">The feed cannot be read, or fails the schema.</exception>
    public async Task LoadAsync(CancellationToken cancellation) => Take(await origin.ReadAsync(cancellation));

    /// <summary>Takes a changed feed if it is good, and drops notices that have expired even if it is not.</summary>
    public async Task RefreshAsync(CancellationToken cancellation)
    {
        ReadOnlyMemory<byte>? content = null;
        try
        {
            content = await origin.ReadAsync(cancellation);
            TakeIfNew(content.Value);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            Refuse(content, e);
        }

        var now = time.GetUtcNow();
        if (Snapshot.IsOutdated(now))
        {
            state = State with { Snapshot = Snapshot.At(now) };
            LogLoaded(Snapshot.Live.Count, origin.Name);
        }
    }

    private void TakeIfNew(ReadOnlyMemory<byte> content)
    {
        if (content.Span.SequenceEqual(Snapshot.Content.Span))
        {
            state = new FeedState(Snapshot, time.GetUtcNow(), null);
            refused = null;
        }
        else if (refused is not { } known || !content.Span.SequenceEqual(known.Span))
        {
            // For a moment there are two feeds in memory.
            Snapshot.ForgetPages();
            var before = Snapshot.Live;
            Take(content);
            WarnOfRemovals(before);
        }
    }

    private void Take(ReadOnlyMemory<byte> content)
    {
        var snapshot = Snapshot.Of(content, origin.Name, settings.BaseUrl, time.GetUtcNow());
        state = new FeedState(snapshot, time.GetUtcNow(), null);
        refused = null;
        LogLoaded(snapshot.Live.Count, origin.Name);
        if (snapshot.UnknownKeys is [var first, ..])
        {
            LogUnknownKeys(snapshot.UnknownKeys.Count, first.Line, first.Message);
        }
    }

    private void Refuse(ReadOnlyMemory<byte>? content, Exception fault)
    {
        if (fault.Message != State.Fault)
        {
            LogRefused(fault is NoticesException ? null : fault, fault.Message);
        }

        state = State with { Fault = fault.Message };
        refused = content;
        FailedReloads++;
    }

    private void WarnOfRemovals(IReadOnlyList<Notice> before)
    {
        var live = before.Where(notice => !notice.IsExpired(Snapshot.LoadedAt)).ToList();
        var removed = RemovalGuard.Removed(live, Snapshot.Feed.Notices);
        if (RemovalGuard.AreTooMany(removed, live.Count))
        {
            LargeRemovals++;
            LogRemovals(RemovalGuard.Describe(removed, live.Count), origin.Name);
        }
    }

    [LoggerMessage(1, LogLevel.Information, "Serving {Count} notices from {Source}")]
    private partial void LogLoaded(int count, string source);

    [LoggerMessage(3, LogLevel.Warning, "Serving {Count} keys that this release does not know. The first is on line {Line}: {Fault}")]
    private partial void LogUnknownKeys(int count, int line, string fault);

    [LoggerMessage(4, LogLevel.Warning, "This reload removed {Removed}. If that is not meant, put the earlier feed back at {Source}")]
    private partial void LogRemovals(string removed, string source);

    [LoggerMessage(2, LogLevel.Error, "Still serving the last good feed: {Fault}")]
    private partial void LogRefused(Exception? exception, string fault);
}

/// <param name="ConfirmedAt">When the origin last held what is being served.</param>
/// <param name="Fault">Why the origin's present feed is not being served.</param>
internal sealed record FeedState(Snapshot Snapshot, DateTimeOffset ConfirmedAt, string? Fault);
