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
        if (broken is not null)
        {
            throw new NoticesException($"The feed has {typed}, but it cannot be read: {broken.Reason}.");
        }

        if (feeds.FirstOrDefault(feed => feed.IsStale) is { } stale)
        {
            throw new NoticesException($"Notice {typed} is not known. {stale.Fault}");
        }

        var sources = Words.List(feeds.Select(feed => feed.Source), "or");
        throw new NoticesException($"There is no notice {typed} in {sources}.");
    }
}
