namespace Notices.Core;

/// <summary>The order in which notices are listed for people.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NoticeOrder
{
    /// <summary>By day of publication, then by issue number. Undated notices follow the dated ones.</summary>
    public static IOrderedEnumerable<Notice> NewestFirst(this IEnumerable<Notice> notices) =>
        notices.OrderByDescending(notice => notice.Published).ThenByDescending(notice => notice.Id.IssueNumber);
}
