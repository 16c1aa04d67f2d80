namespace Notices.Api;

/// <summary>A notice as the feed has it, with its placeholders not filled.</summary>
/// <param name="Severity">warning, error, or null where the feed gives none.</param>
/// <param name="Url">The issue's address.</param>
/// <param name="Alternatives">The notice applies when all components of any one alternative match.</param>
/// <param name="Affected">The same in plain words.</param>
internal sealed record NoticeResource(
    long IssueNumber,
    string Repository,
    string Title,
    string Overview,
    string? Severity,
    string Url,
    DateOnly? Published,
    DateOnly? Expires,
    bool Expired,
    IEnumerable<IEnumerable<ComponentResource>> Alternatives,
    IReadOnlyList<string> Affected,
    IReadOnlyList<string> Aliases
)
{
    public static NoticeResource Of(Notice notice, DateTimeOffset now) =>
        new(
            notice.Id.IssueNumber,
            notice.Id.Repository.ToString(),
            notice.Title,
            notice.Overview,
            notice.Severity?.Word(),
            notice.Id.Url,
            notice.Published,
            notice.Expires,
            notice.IsExpired(now),
            notice.Alternatives.Select(all => all.Select(component => new ComponentResource(component.Name.Text, component.Range.Text))),
            Audience.Of(notice),
            notice.Aliases
        );
}

/// <param name="Version">An npm range.</param>
internal sealed record ComponentResource(string Name, string Version);

/// <param name="Total">How many notices fit the filters, on all pages.</param>
/// <param name="Next">The address of the next page, relative to this one; null on the last.</param>
/// <param name="UnknownParameters">The query's parameters that are no filter, and so had no effect.</param>
internal sealed record NoticePage(
    IEnumerable<NoticeResource> Notices,
    int Total,
    int Page,
    int PageSize,
    string? Next,
    IReadOnlyList<string> UnknownParameters
);

internal sealed record IssueNotices(IEnumerable<NoticeResource> Notices);
