namespace Notices.GitHubSync;

/// <summary>The issues that have the <c>notice</c> label. Each repository is paged once, when it is first needed.</summary>
/// <param name="own">The feed's repository, without which no run can go on.</param>
/// <param name="failures">Takes a line for each other repository that cannot be listed.</param>
internal sealed class LabelledIssues(GitHubIssues github, Repository own, List<string> failures)
{
    private readonly HashSet<Repository> paged = [];
    private readonly Dictionary<NoticeId, RemoteIssue> issues = [];

    public IEnumerable<RemoteIssue> All => issues.Values;

    public async Task<RemoteIssue?> FindAsync(NoticeId id)
    {
        await PageAsync(id.Repository);
        return issues.GetValueOrDefault(id);
    }

    public async Task PageAsync(Repository repository)
    {
        if (!paged.Add(repository))
        {
            return;
        }

        try
        {
            foreach (var issue in await github.LabelledAsync(repository, SyncSettings.NoticeLabel))
            {
                issues[issue.Home] = issue;
            }
        }
        catch (GitHubRefusal e)
        {
            var fault = $"the issues of {repository} cannot be listed: {e.Message}";
            if (repository == own)
            {
                throw new NoticesException(fault);
            }

            failures.Add(fault);
        }
    }
}
