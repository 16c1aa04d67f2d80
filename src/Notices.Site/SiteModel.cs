namespace Notices.Site;

/// <summary>What the pages are made from.</summary>
public sealed class SiteModel
{
    internal SiteModel(Feed feed, BaseUrl? baseUrl, DateTimeOffset now)
    {
        (Feed, BaseUrl, Now, Notices) = (feed, baseUrl, now, [.. feed.Notices.NewestFirst()]);
        Issues = Notices.ToLookup(notice => notice.Id);
    }

    internal Feed Feed { get; }

    internal BaseUrl? BaseUrl { get; }

    internal DateTimeOffset Now { get; }

    /// <summary>Newest first, expired ones included.</summary>
    internal IReadOnlyList<Notice> Notices { get; }

    internal ILookup<NoticeId, Notice> Issues { get; }

    internal string Name => Feed.Name ?? $"Notices of {Feed.Repository}";

    internal static string PageOf(NoticeId id) => $"notices/{id.IssueNumber}/";

    internal static string TitleOf(Notice notice) => Audience.Generalized(notice, notice.Title);

    internal static string OverviewOf(Notice notice) => Audience.Generalized(notice, notice.Overview);
}
