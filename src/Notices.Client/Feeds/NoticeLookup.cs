namespace Notices.Client;

internal static class NoticeLookup
{
    /// <exception cref="NoticesException">No feed has the id, or several do.</exception>
    public static NoticeId Resolve(this TypedId typed, IReadOnlyList<FeedState> feeds)
    {
        if (typed.AmongNotices(feeds.SelectMany(feed => feed.Feed?.Notices ?? [])) is { } id)
        {
            return id;
        }

        var broken = feeds.SelectMany(feed => feed.Feed?.Skipped ?? []).FirstOrDefault(skipped => skipped.IssueNumber == typed.IssueNumber);
        throw new NoticesException(
            broken is not null ? $"The feed has {typed}, but it cannot be read: {broken.Reason}."
            : feeds.FirstOrDefault(feed => feed.IsStale) is { } stale ? $"Notice {typed} is not known. {stale.Fault}"
            : $"There is no notice {typed} in {Words.List(feeds.Select(feed => feed.Source), "or")}."
        );
    }
}
