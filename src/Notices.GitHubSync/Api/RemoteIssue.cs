namespace Notices.GitHubSync;

/// <summary>An issue as GitHub has it.</summary>
/// <param name="Home">Where it is now, which after a transfer is not where it was asked for.</param>
internal sealed record RemoteIssue(NoticeId Home, string Title, string Body, IReadOnlyList<string> Labels, bool IsPullRequest)
{
    public bool Has(string label) => Labels.Contains(label, StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads <c>…/repos/OWNER/NAME/issues/NUMBER</c>.</summary>
    public static NoticeId? HomeOf(string? apiUrl) =>
        apiUrl?.Split('/') is [.., "repos", var owner, var name, "issues", var last]
        && Repository.TryParse($"{owner}/{name}", out var repository)
        && long.TryParse(last, out var number)
            ? new NoticeId(repository, number)
            : null;
}
