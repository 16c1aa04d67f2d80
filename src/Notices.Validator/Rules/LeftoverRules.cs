using System.Text.RegularExpressions;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>What stayed in a text from a template, a shell or another notice.</summary>
internal static partial class LeftoverRules
{
    public static readonly Rule Template = new("N066", Severity.Warning, "A text still has a template's words, such as `TODO`.");
    public static readonly Rule WrittenEscape = new(
        "N067",
        Severity.Warning,
        "A text has a backslash and an `n` where a line break was meant."
    );
    public static readonly Rule NearlyItsIssue = new(
        "N068",
        Severity.Warning,
        "A text links an issue whose number is a slip away from the notice's own."
    );

    public static IEnumerable<Diagnostic> Check(NoticeEntry notice, Repository? repository)
    {
        foreach (var text in notice.Texts)
        {
            var prose = Code().Replace(text.Scalar, " ");
            if (Leftover().Match(prose) is { Success: true } leftover)
            {
                yield return notice.Report(
                    Template,
                    text,
                    $"{Quote(leftover.Value)} looks left over from a template. Write the real text."
                );
            }

            if (Escape().IsMatch(WindowsPath().Replace(prose, " ")))
            {
                yield return notice.Report(
                    WrittenEscape,
                    text,
                    "Users would see a backslash and an \"n\". For a line break, JSON needs only one backslash."
                );
            }

            bool IsOwn(Group named) => !named.Success || named.Value.Equals($"{repository}", StringComparison.OrdinalIgnoreCase);
            var links = IssueLink().Matches(text.Scalar).Where(link => IsOwn(link.Groups["repository"]));
            var numbers = links.Select(link => link.Groups["number"].Value).ToList();
            if (notice.Number is { } own && !numbers.Contains(own) && numbers.Find(other => IsSlip(other, own)) is { } near)
            {
                yield return notice.Report(
                    NearlyItsIssue,
                    text,
                    $"The text links issue {near}, and the notice is {own}. Is one of them mistyped?"
                );
            }
        }
    }

    // One digit is wrong, missing or extra, or two have changed places. Short numbers are all near each other.
    private static bool IsSlip(string one, string other)
    {
        var distance = Fastenshtein.Levenshtein.Distance(one, other);
        return Math.Max(one.Length, other.Length) >= 4 && (distance == 1 || (distance == 2 && one.Order().SequenceEqual(other.Order())));
    }

    [GeneratedRegex("`[^`\n]*`")]
    private static partial Regex Code();

    [GeneratedRegex(
        @"\b(TODO|TBD|TBC|FIXME|XXX+|WIP|PLACEHOLDER|CHANGE_?ME)\b|(?i:\blorem ipsum\b|\b[\dx]\.[xy]+\.[yz]\b|^\W*(title|overview|description|todo|tbd|test|text|placeholder)\W*$"
            + @"|\b(todo|fixme|tbd):|<!--|\{\{ ?\w+ ?\}\}|\$\{\w*(version|issue|title)\w*\}"
            + @"|[<\[]\s*((fixed|new|next|patched)[ _-])?(insert|describe|your|add|fill|enter|title|overview|description|summary|version|issue|link)\b[^<>\[\]]*[>\]](?!\())",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Leftover();

    [GeneratedRegex(@"\\n")]
    private static partial Regex Escape();

    [GeneratedRegex(@"(\b[A-Za-z]:|%\w+%|(?<!\w)\.\.?|\\)(\\[\w .-]+)+|\\(node_modules|npm|nodejs)\b")]
    private static partial Regex WindowsPath();

    // A pull request's number is often next to its issue's, so a bare one that is called that does not count.
    [GeneratedRegex(
        @"(github\.com/(?<repository>[\w.-]+/[\w.-]+)/issues/|(?<![\w/.-])(?<repository>[\w.-]+/[\w.-]+)#|(?<!\w|(PR|request|by|in) )#|\b(acknowledge|ack) )(?<number>\d+)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex IssueLink();
}
