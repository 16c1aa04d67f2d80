namespace Notices.Core;

/// <summary>The issue that a notice belongs to. Several notices may share one.</summary>
/// <param name="Repository">The issue's repository.</param>
/// <param name="IssueNumber">The issue's number, which users know as the notice's id.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record NoticeId(Repository Repository, long IssueNumber)
{
    /// <summary>The issue's address.</summary>
    public string Url => $"https://github.com/{Repository}/issues/{IssueNumber}";

    /// <summary><c>owner/name#number</c>.</summary>
    public override string ToString() => $"{Repository}#{IssueNumber}";
}
