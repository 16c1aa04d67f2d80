namespace Notices.Api;

/// <summary>Where the feed is kept.</summary>
internal abstract class FeedOrigin(string name, TimeSpan pollInterval)
{
    public string Name => name;

    public TimeSpan PollInterval => pollInterval;

    public static FeedOrigin At(string feed) =>
        feed.StartsWith("s3://", StringComparison.OrdinalIgnoreCase) ? new BucketOrigin(feed) : new FileOrigin(feed);

    /// <exception cref="NoticesException">It cannot be read now.</exception>
    public abstract Task<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellation);
}
