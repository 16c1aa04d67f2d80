namespace Notices.Api;

/// <summary>The last good snapshot, and how the latest look at the origin went.</summary>
internal sealed partial class LiveFeed(FeedOrigin origin, ServiceSettings settings, TimeProvider time, ILogger<LiveFeed> log)
{
    private volatile FeedState? state;
    private ReadOnlyMemory<byte>? refused;

    public FeedState State => state ?? throw new InvalidOperationException("The feed has not been loaded.");

    public Snapshot Snapshot => State.Snapshot;

    /// <summary>The time since the origin last held what is being served.</summary>
    public TimeSpan Age => time.GetUtcNow() - State.ConfirmedAt;

    public long FailedReloads { get; private set; }

    /// <exception cref="NoticesException">The feed cannot be read, or fails the schema.</exception>
    public async Task LoadAsync(CancellationToken cancellation) => Take(await origin.ReadAsync(cancellation));

    /// <summary>Takes a changed feed if it is good, and drops notices that have expired even if it is not.</summary>
    public async Task RefreshAsync(CancellationToken cancellation)
    {
        ReadOnlyMemory<byte>? content = null;
        try
        {
            content = await origin.ReadAsync(cancellation);
            if (content.Value.Span.SequenceEqual(Snapshot.Content.Span))
            {
                (state, refused) = (new FeedState(Snapshot, time.GetUtcNow(), null), null);
            }
            else if (refused is not { } known || !content.Value.Span.SequenceEqual(known.Span))
            {
                Take(content.Value);
            }
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            if (e.Message != State.Fault)
            {
                LogRefused(e is NoticesException ? null : e, e.Message);
            }

            (state, refused, FailedReloads) = (State with { Fault = e.Message }, content, FailedReloads + 1);
        }

        if (time.GetUtcNow() is var now && Snapshot.IsOutdated(now))
        {
            state = State with { Snapshot = new Snapshot(Snapshot.Content, origin.Name, settings.BaseUrl, now) };
            LogLoaded(Snapshot.Live.Count, origin.Name);
        }
    }

    private void Take(ReadOnlyMemory<byte> content)
    {
        var now = time.GetUtcNow();
        state = new FeedState(new Snapshot(content, origin.Name, settings.BaseUrl, now), now, null);
        refused = null;
        LogLoaded(Snapshot.Live.Count, origin.Name);
        if (Snapshot.UnknownKeys is [var first, ..])
        {
            LogUnknownKeys(Snapshot.UnknownKeys.Count, first.Line, first.Message);
        }
    }

    [LoggerMessage(1, LogLevel.Information, "Serving {Count} notices from {Source}")]
    private partial void LogLoaded(int count, string source);

    [LoggerMessage(3, LogLevel.Warning, "Serving {Count} keys that this release does not know. The first is on line {Line}: {Fault}")]
    private partial void LogUnknownKeys(int count, int line, string fault);

    [LoggerMessage(2, LogLevel.Error, "Still serving the last good feed: {Fault}")]
    private partial void LogRefused(Exception? exception, string fault);
}

/// <param name="ConfirmedAt">When the origin last held what is being served.</param>
/// <param name="Fault">Why the origin's present feed is not being served.</param>
internal sealed record FeedState(Snapshot Snapshot, DateTimeOffset ConfirmedAt, string? Fault);
