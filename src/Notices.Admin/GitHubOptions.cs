using System.CommandLine;
using Notices.GitHubSync;

namespace Notices.Admin;

/// <summary>How the commands that call GitHub find it.</summary>
internal sealed class GitHubOptions(Surroundings around)
{
    public Option<string> ApiUrl { get; } =
        new("--api-url")
        {
            HelpName = "URL",
            Description = "GitHub's API, used as given. Default: GITHUB_API_URL, else GitHub's own. The token is GITHUB_TOKEN.",
        };

    public bool AreSet(ParseResult parsed) => (parsed.GetValue(ApiUrl) ?? around["GITHUB_API_URL"] ?? around["GITHUB_TOKEN"]) is not null;

    public bool HasToken => around["GITHUB_TOKEN"] is not null;

    public GitHubIssues Connect(ParseResult parsed) =>
        new(new GitHubSettings(parsed.GetValue(ApiUrl) ?? around["GITHUB_API_URL"], around["GITHUB_TOKEN"]), around.Time, around.Say);

    /// <summary>What GitHub answered, and why it stopped if it did. Someone is waiting, so a long rate limit ends it.</summary>
    public async Task<(List<IssueStatus> Issues, string? Outage)> LookUpAsync(ParseResult parsed, IReadOnlyList<NoticeId> ids)
    {
        var issues = new List<IssueStatus>();
        if (ids.Count == 0)
        {
            return (issues, null);
        }

        try
        {
            using var github = Connect(parsed);
            github.LongestWait = TimeSpan.FromMinutes(2);
            foreach (var id in ids)
            {
                issues.Add(await github.LookUpAsync(id));
                if (issues.Count % 20 == 0)
                {
                    around.Say($"Looked up {issues.Count} of {ids.Count} issues.");
                }
            }

            return (issues, null);
        }
        catch (NoticesException e)
        {
            return (issues, e.Message);
        }
    }
}
