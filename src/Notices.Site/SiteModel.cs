namespace Notices.Site;

/// <summary>What the pages are made from.</summary>
public sealed class SiteModel
{
    internal SiteModel(Feed feed, BaseUrl? baseUrl, DateTimeOffset now)
    {
        Feed = feed;
        BaseUrl = baseUrl;
        Now = now;
        IsAboutCdk = feed.IsAboutCdk;
        Notices = [.. feed.Notices.NewestFirst()];
        Live = [.. Notices.Where(notice => !notice.IsExpired(now))];
        Issues = Notices.ToLookup(notice => notice.Id);
    }

    internal Feed Feed { get; }

    internal bool IsAboutCdk { get; }

    internal BaseUrl? BaseUrl { get; }

    internal DateTimeOffset Now { get; }

    /// <summary>Newest first, expired ones included.</summary>
    internal IReadOnlyList<Notice> Notices { get; }

    /// <summary>Newest first.</summary>
    internal IReadOnlyList<Notice> Live { get; }

    internal ILookup<NoticeId, Notice> Issues { get; }

    internal string Name => Feed.Name ?? $"Notices of {Feed.Repository}";

    internal string AcknowledgeCommand(NoticeId id)
    {
        if (Issues[id].First().AcknowledgeCommand is { } own)
        {
            return $"{own} {id.IssueNumber}";
        }

        var address = BaseUrl is null ? "URL" : $"{BaseUrl}notices.json";
        var feed = id.Repository == Repository.Cdk ? "" : $" --feed {address}";
        return $"notices acknowledge {id.IssueNumber}{feed}";
    }

    internal static string PageOf(NoticeId id) => $"notices/{id.IssueNumber}/";

    internal static string TitleOf(Notice notice) => Audience.Generalized(notice, notice.Title);

    internal static string OverviewOf(Notice notice) => Audience.Generalized(notice, notice.Overview);
}
