namespace Notices.S3;

/// <summary>What a run did, or would do.</summary>
public sealed record PublishResult(IReadOnlyList<string> Written, IReadOnlyList<string> Removed)
{
    /// <summary>The later release that has claimed the bucket instead of this one.</summary>
    public Release? SupersededBy { get; init; }

    /// <summary>Whether that release's feed is not live: its run is still going, or was cut short.</summary>
    public bool IsUnfinished { get; init; }
}
