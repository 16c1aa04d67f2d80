using System.Text;

namespace Notices.Cli;

internal static class ExplanationText
{
    public static string Format(Explanation explanation, DateTimeOffset now)
    {
        var text = new StringBuilder();
        foreach (var verdict in explanation.Verdicts)
        {
            text.Append($"{verdict.Notice.Id.IssueNumber}\t{verdict.Match?.Title ?? verdict.Notice.Title}\n\n\t{Outcome(verdict, now)}\n");
            foreach (var (index, alternative) in verdict.Alternatives.Index())
            {
                text.Append(index == 0 ? "\n" : "\tor\n");
                foreach (var component in alternative.Components)
                {
                    var mark = component.Certainty switch
                    {
                        Certainty.Confirmed => "yes",
                        Certainty.Possible => "maybe",
                        _ => "no",
                    };
                    text.Append($"\t  {mark,-6}{component.Component}\n\t        {Evidence(component)}\n");
                }
            }

            text.Append($"\n\tMore information at: {verdict.Notice.Id.Url}\n\n");
        }

        if (explanation.Report.Notices is [{ Acknowledgement: { } acknowledgement }, ..])
        {
            text.Append($"It is hidden: acknowledged {NoticeText.Describe(acknowledgement)}\n");
        }

        return text.ToString();
    }

    private static string Outcome(Verdict verdict, DateTimeOffset now) =>
        verdict switch
        {
            _ when verdict.Notice.IsExpired(now) =>
                $"This notice does not apply: it expired after {Dates.Format(verdict.Notice.Expires!.Value)}.",
            { Match.Certainty: Certainty.Confirmed } => "This notice applies here.",
            { Match: not null } => "This notice is possible here: a synth settles it.",
            { Alternatives: [] } => "This notice does not apply: it names no component.",
            _ => "This notice does not apply here.",
        };

    private static string Evidence(ComponentVerdict verdict) =>
        verdict switch
        {
            { Component.Range.IsValid: false } => "that is not an npm range, so it matches no version",
            { Certainty: Certainty.Possible } => $"found {NoticeText.Facts(verdict.Matched)}, but no construct tree to look in",
            { Certainty: Certainty.Confirmed } => $"found {NoticeText.Facts(verdict.Matched)}",
            { Candidates.Count: > 0 } => $"found {NoticeText.Facts(verdict.Candidates)}, outside the range",
            _ => "not found in this project",
        };
}
