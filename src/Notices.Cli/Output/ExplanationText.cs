using System.Text;

namespace Notices.Cli;

internal static class ExplanationText
{
    public static string Format(Explanation explanation, DateTimeOffset now)
    {
        var text = new StringBuilder();
        var parts = explanation.Apps.SelectMany(app => app.Verdicts.Select(verdict => (App: app, Verdict: verdict)));
        foreach (var ofNotice in parts.GroupBy(part => part.Verdict.Notice, ReferenceEqualityComparer.Instance))
        {
            var first = ofNotice.First().Verdict;
            text.Append($"{first.Notice.Id.IssueNumber}\t{first.Match?.Title ?? first.Notice.Title}\n\n");
            foreach (var alike in ofNotice.GroupBy(part => Reasons(part.Verdict, part.App.Remarks)))
            {
                var apps = Words.List(alike.Select(part => part.App.Project));
                var place = apps == "." ? "here" : $"in {apps}";
                text.Append($"\t{Conclusion(alike.First().Verdict, place, now)}\n{alike.Key}\n");
            }

            if (first.Notice.Aliases.Count > 0)
            {
                text.Append($"\tAlso known as: {string.Join(", ", first.Notice.Aliases)}\n");
            }

            text.Append($"\tMore information at: {first.Notice.Id.Url}\n\n");
        }

        var hiding = explanation
            .Report.Notices.Select(notice => notice.Acknowledgement)
            .Concat(explanation.Report.Undecided.Select(notice => notice.Acknowledgement));
        foreach (var description in hiding.OfType<Acknowledgement>().Select(NoticeText.Describe).Distinct())
        {
            text.Append($"It is hidden: acknowledged {description}\n");
        }

        foreach (var lapse in explanation.Report.Notices.Select(notice => notice.Lapse).OfType<string>().Distinct())
        {
            text.Append($"{lapse}\n");
        }

        return text.ToString();
    }

    private static string Reasons(Verdict verdict, IReadOnlyList<string> remarks)
    {
        var text = new StringBuilder();
        foreach (var (index, alternative) in verdict.Alternatives.Index())
        {
            text.Append(index == 0 ? "\n" : "\tor\n");
            foreach (var component in alternative.Components)
            {
                text.Append($"\t  {Mark(component.Outcome),-13}{component.Component}\n");
                text.Append($"\t  {"",-13}{SafeText.Line(Evidence(component))}\n");
                if (component.Condition is { } condition)
                {
                    text.Append($"\t  {"",-13}{condition}\n");
                }
            }
        }

        foreach (var remark in remarks)
        {
            text.Append($"\n\t{SafeText.Line(remark)}\n");
        }

        return text.ToString();
    }

    private static string Mark(Outcome outcome) =>
        outcome switch
        {
            Outcome.Confirmed => "yes",
            Outcome.Possible => "maybe",
            Outcome.Undecided => "cannot tell",
            _ => "no",
        };

    private static string Conclusion(Verdict verdict, string place, DateTimeOffset now) =>
        verdict switch
        {
            _ when verdict.Notice.IsExpired(now) =>
                $"This notice does not apply: it expired after {Dates.Format(verdict.Notice.Expires!.Value)}.",
            { Outcome: Outcome.Confirmed } => $"This notice applies {place}.",
            { Match.Remedy: { } remedy } => $"This notice is possible {place}. To settle it, {SafeText.Line(remedy)}.",
            { Needs: [var need, ..] } => $"Cannot tell whether this notice applies {place}. To settle it, {SafeText.Line(need.Remedy!)}.",
            { Alternatives: [] } => "This notice does not apply: it names no component.",
            _ => $"This notice does not apply {place}.",
        };

    private static string Evidence(ComponentVerdict verdict)
    {
        var matched = $"found {NoticeText.Facts(verdict.Matched)}";
        var candidates = $"found {NoticeText.Facts(verdict.Candidates)}";
        return verdict switch
        {
            { Component.Range.IsValid: false } => "that is not an npm range, so it matches no version",
            { Outcome: Outcome.Confirmed } => matched,
            { Outcome: Outcome.Possible, Basis: Basis.NoTree } => $"{matched}, but no construct tree to look in",
            { Outcome: Outcome.Possible, Basis: Basis.StaleTree } => $"{matched}, but the construct tree is stale",
            { Outcome: Outcome.Possible, Basis: Basis.NoJsii } => $"{matched}, whose constructs no tree names",
            { Outcome: Outcome.Possible } => $"{candidates}, of which only some are in the range",
            { Outcome: Outcome.Undecided, Candidates: [] } => "not known",
            { Outcome: Outcome.Undecided } => $"{candidates}, which is partly in the range",
            { Condition: not null } => candidates,
            { Candidates.Count: > 0 } => $"{candidates}, outside the range",
            _ => "not found in this app",
        };
    }
}
