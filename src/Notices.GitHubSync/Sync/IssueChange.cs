namespace Notices.GitHubSync;

/// <summary>What one issue needs to agree with the feed.</summary>
public sealed class IssueChange
{
    internal IssueChange(IReadOnlyList<NoticeId> ids, RemoteIssue issue, Func<string, string> edit)
    {
        Ids = ids;
        Home = issue.Home;
        OldBody = issue.Body;
        NewBody = edit(issue.Body);
        Edit = edit;
    }

    /// <summary>Where the issue is now.</summary>
    public NoticeId Home { get; }

    public string OldBody { get; }

    public string NewBody { get; }

    public IReadOnlyList<string> LabelsToAdd { get; internal init; } = [];

    public IReadOnlyList<string> LabelsToRemove { get; internal init; } = [];

    /// <summary>Whether its notices have been withdrawn or have expired.</summary>
    public bool IsWithdrawal { get; internal init; }

    public bool IsNeeded => OldBody != NewBody || LabelsToAdd.Count + LabelsToRemove.Count > 0;

    /// <summary>The notices' own ids.</summary>
    internal IReadOnlyList<NoticeId> Ids { get; }

    /// <summary>Gives the right body for whatever body the issue has by the time it is written.</summary>
    internal Func<string, string> Edit { get; }

    public string Name => Ids.Contains(Home) ? $"{Home}" : $"{Words.List(Ids.Select(id => $"{id}"))} (now {Home})";

    public override string ToString()
    {
        var steps = new List<string>();
        if (OldBody != NewBody)
        {
            steps.Add(IsWithdrawal ? "remove the section" : "write the section");
        }

        steps.AddRange(LabelsToAdd.Select(label => $"add label {label}"));
        steps.AddRange(LabelsToRemove.Select(label => $"remove label {label}"));
        return string.Join(", ", steps);
    }
}

/// <param name="Issues">Every issue that was looked at and has, or had, a notice.</param>
/// <param name="Failures">A line for each issue or repository that could not be read.</param>
public sealed record SyncPlan(IReadOnlyList<IssueChange> Issues, IReadOnlyList<string> Failures);
