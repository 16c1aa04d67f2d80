namespace Notices.Client;

/// <summary>How loading one feed went.</summary>
/// <param name="Source">Its address or file, without any password or query.</param>
/// <param name="Feed">The feed, or its last good copy. Null where there is neither.</param>
/// <param name="FetchedAt">When its source last confirmed this content.</param>
/// <param name="Fault">Why the source did not confirm it now: one line that names the source and the cause.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FeedState(string Source, Feed? Feed, DateTimeOffset? FetchedAt, string? Fault)
{
    /// <summary>Whether the source should have been asked, and has not answered with a feed.</summary>
    public bool IsStale => Fault is not null;

    /// <summary>Whether waiting will not mend the fault, so that it is told even beside a command.</summary>
    internal bool NeedsUser { get; init; }
}
