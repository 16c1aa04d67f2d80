namespace Notices.Validator;

/// <summary>Holds issue numbers against what GitHub said of them.</summary>
internal static class IssueRules
{
    public static readonly Rule Missing = new("N080", Severity.Error, "There is no such issue.");
    public static readonly Rule Deleted = new("N081", Severity.Error, "The issue has been deleted.");
    public static readonly Rule PullRequest = new("N082", Severity.Error, "The number is a pull request's.");

    public static bool IsTheirs(string code) => code is ['N', '0', '8', _];

    public static Finding? Check(IssueStatus issue) =>
        issue.State switch
        {
            IssueState.Missing => new Finding(
                Missing,
                $"GitHub has no issue {issue.Id}, or does not show it to this token. A discussion is none. Correct the number, or open the issue first."
            ),
            IssueState.Deleted => new Finding(Deleted, $"The issue {issue.Id} has been deleted. Open a new one, and give its number."),
            IssueState.PullRequest => new Finding(
                PullRequest,
                $"{issue.Id} is the pull request {Quoting.Quote(issue.Title)}. Give the number of the issue that it is about."
            ),
            _ => null,
        };
}
