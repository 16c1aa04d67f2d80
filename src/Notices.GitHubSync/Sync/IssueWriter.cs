namespace Notices.GitHubSync;

/// <summary>Carries out planned changes, one issue at a time.</summary>
public sealed class IssueWriter(GitHubIssues github)
{
    private const int LongestBody = 65_536;

    private readonly HashSet<(Repository, string)> ensured = [];

    /// <summary>Null when done; else why this issue could not be changed.</summary>
    /// <param name="explain">Whether to leave a comment that says why.</param>
    /// <exception cref="NoticesException">GitHub is out of reach, or refuses the token.</exception>
    public async Task<string?> ApplyAsync(IssueChange change, bool explain)
    {
        try
        {
            Checked(change.NewBody);
            await AddLabelsAsync(change);
            await RemoveLabelsAsync(change);
            var isRewritten =
                change.OldBody != change.NewBody && await github.EditBodyAsync(change.Home, body => Checked(change.Edit(body)));
            if (explain && (isRewritten || change.LabelsToAdd.Count > 0))
            {
                await github.CommentAsync(
                    change.Home,
                    isRewritten
                        ? "The section at the top of this issue mirrors a notice that users see in their terminal, so it has been restored. Its last line says where to change it; the rest is yours to edit."
                        : "This issue has a notice that users see in their terminal, so its labels have been restored. They stay until the notice is withdrawn."
                );
            }

            return null;
        }
        catch (GitHubRefusal e)
        {
            return $"{change.Name}: {e.Message}";
        }
    }

    private static string Checked(string body)
    {
        var length = body.EnumerateRunes().Count();
        if (length > LongestBody)
        {
            throw new GitHubRefusal(null, $"its body would have {length:N0} characters, and GitHub allows {LongestBody:N0}. Shorten it.");
        }

        return body;
    }

    private static string WithOnlyTheRecord(string body, IssueChange change)
    {
        var rest = change.Edit(body);
        return rest == body ? body : $"{Section.Hidden(change.Ids)}\n\n{rest}";
    }

    // A later run finds an issue by its label, and knows it for ours by its record. So that one cut short can be
    // finished, the text goes first, then the label, and the record last.
    private async Task RemoveLabelsAsync(IssueChange change)
    {
        foreach (var label in change.LabelsToRemove)
        {
            await github.EditBodyAsync(change.Home, body => WithOnlyTheRecord(body, change));
            await github.RemoveLabelAsync(change.Home, label);
        }
    }

    private async Task AddLabelsAsync(IssueChange change)
    {
        foreach (var label in change.LabelsToAdd.Where(label => !ensured.Contains((change.Home.Repository, label))))
        {
            await github.EnsureLabelAsync(change.Home.Repository, label);
            ensured.Add((change.Home.Repository, label));
        }

        // GitHub takes an empty list as an order to remove every label.
        if (change.LabelsToAdd.Count > 0)
        {
            await github.AddLabelsAsync(change.Home, change.LabelsToAdd);
        }
    }
}
