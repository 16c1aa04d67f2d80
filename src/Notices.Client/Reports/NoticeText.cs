using System.Text;

namespace Notices.Client;

/// <summary>Notices as text for a terminal.</summary>
public static class NoticeText
{
    private const int FactsShown = 3;

    /// <summary>Each notice's block with what was found, then how to acknowledge. Empty where there are no notices.</summary>
    /// <param name="notices">The notices to show.</param>
    /// <param name="program">What the user types before <c>acknowledge ID</c>.</param>
    /// <param name="colour">Whether to colour titles by severity, with ANSI escapes.</param>
    public static string Format(IReadOnlyList<ReportedNotice> notices, string program, bool colour = false)
    {
        var text = new StringBuilder(notices.Count > 0 ? "\nNOTICES\n\n" : "");
        foreach (var (match, acknowledgement, _) in notices)
        {
            var block = match.Block;
            text.Append(colour ? block.Insert(block.IndexOf('\n'), "\e[0m").Insert(0, Colour(match.Notice.Severity)) : block);
            text.Append("\n\tFound: ").Append(Facts(match.Found)).Append('\n');
            if (match.Certainty == Certainty.Possible)
            {
                text.Append("\tPossible: the package is affected, and a synth settles whether the app uses this part of it.\n");
            }

            if (acknowledgement is not null)
            {
                text.Append("\tAcknowledged ").Append(Describe(acknowledgement)).Append('\n');
            }

            text.Append('\n');
        }

        if (notices.FirstOrDefault(notice => notice.Acknowledgement is null) is { Id: var example })
        {
            text.Append("To hide a notice that you have dealt with: ").Append(program).Append(" acknowledge ").Append(example).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The first few facts, and how many more there are.</summary>
    public static string Facts(IReadOnlyList<Fact> facts) =>
        facts.Count == 0
            ? "the notice names no condition, so it is for everyone"
            : string.Join(", ", facts.Take(FactsShown)) + (facts.Count > FactsShown ? $" and {facts.Count - FactsShown} more" : "");

    /// <summary>Where, until when and why: "in .notices.json until 2030-01-31: not deployed".</summary>
    public static string Describe(Acknowledgement acknowledgement) =>
        SafeText.Line(
            $"in {Path.GetFileName(acknowledgement.File)}"
                + (acknowledgement.Until is { } until ? $" until {Dates.Format(until)}" : "")
                + (acknowledgement.Reason is { Length: > 0 } reason ? $": {reason}" : "")
        );

    private static string Colour(Severity? severity) =>
        severity switch
        {
            Severity.Error => "\e[31m",
            Severity.Warning => "\e[33m",
            _ => "\e[1m",
        };
}
