namespace Notices.Client;

/// <summary>How loading one feed went.</summary>
/// <param name="Source">Its address or file, without any password or query.</param>
/// <param name="Feed">The feed, or its last good copy. Null where there is neither.</param>
/// <param name="FetchedAt">When its source last confirmed this content.</param>
/// <param name="Fault">Why the source did not confirm it now: one line that names the source and the cause.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FeedState(string Source, Feed? Feed, DateTimeOffset? FetchedAt, string? Fault)
{
    /// <summary>Whether the source failed to confirm the feed, so that <see cref="Feed"/> is an older copy or null.</summary>
    public bool IsStale => Fault is not null;

    /// <summary>Whether only the user can mend the fault. Such a fault is printed even after a wrapped command.</summary>
    internal bool NeedsUser { get; init; }
}
