using System.Text;

namespace Notices.Cli;

/// <summary>The output of <c>--format markdown</c>, for a job's summary or a comment. Text from a feed or an app is escaped.</summary>
internal static class MarkdownOutput
{
    private const int MostApps = 10;

    private static readonly ReportText Plain = new(HasColour: false, IsVerbose: false);

    public static string Format(NoticeReport report, int hidden, bool isWhole)
    {
        var notices = ReportText.New(report);
        var summary =
            notices.Count == 0
                ? ReportText.AllClear(report, hidden, isWhole) + Plain.Coverage(report)
                : ReportText.Counts(report, hidden) + Plain.Undecided(report);
        var page = new StringBuilder($"## Notices\n\n{Text(summary)}\n");
        AppendAdvice(page, report);
        AppendConfirmed(page, notices.Where(notice => notice.IsConfirmed));
        AppendPossible(page, notices.Where(notice => !notice.IsConfirmed));
        AppendList(page, "Already in the baseline", [.. ReportText.InBaseline(report).Select(Item)]);
        AppendUnchecked(page, report);
        return page.ToString();
    }

    public static string FormatPlan(NoticeReport report)
    {
        var hasFeed = report.Feeds.Any(feed => feed.Feed is not null);
        var plan = hasFeed ? Markdown.Block((PlanText.Format(report) + Plain.Undecided(report)).TrimEnd('\n')) : "No feed could be read.";
        var page = new StringBuilder($"## The planned upgrade\n\n{plan}\n");
        AppendUnchecked(page, report);
        return page.ToString();
    }

    private static void AppendAdvice(StringBuilder page, NoticeReport report)
    {
        foreach (var (sentences, steps, apps) in AdviceParagraph.Of(report))
        {
            page.Append($"\n{Text(In(apps) + sentences)}\n");
            if (steps.Count > 0)
            {
                page.Append($"\n{Markdown.Block(string.Join('\n', steps))}\n");
            }
        }
    }

    private static void AppendConfirmed(StringBuilder page, IEnumerable<NoticeHits> confirmed)
    {
        foreach (var notice in confirmed)
        {
            var severity = notice.Notice.Severity is { } given ? $" ({given.Word()})" : "";
            page.Append($"\n### {Heading(notice)}{severity}\n\n{Text(notice.Overview)}\n\n");
            foreach (var alike in notice.Hits.GroupBy(Details))
            {
                page.Append($"- {Text(In(alike) + alike.Key)}\n");
            }
        }
    }

    private static void AppendPossible(StringBuilder page, IEnumerable<NoticeHits> possible)
    {
        foreach (var alike in possible.GroupBy(notice => notice.Hits[0].Match.Remedy))
        {
            var remedy = Text($"To settle these, {alike.Key}.");
            page.Append($"\n### Possible\n\n{remedy}\n\n");
            foreach (var notice in alike)
            {
                page.Append($"- {Item(notice)}\n");
            }
        }
    }

    private static void AppendUnchecked(StringBuilder page, NoticeReport report)
    {
        var faults = report.Feeds.Select(feed => feed.Fault).OfType<string>();
        var gaps = report.Gaps.Where(gap => gap.IsDecisive).Select(gap => gap.Description);
        AppendList(page, "Not checked", [.. faults.Concat(gaps).Select(Text)]);
    }

    private static void AppendList(StringBuilder page, string heading, List<string> items)
    {
        if (items.Count > 0)
        {
            page.Append($"\n### {heading}\n\n{string.Concat(items.Select(item => $"- {item}\n"))}");
        }
    }

    private static string Item(NoticeHits notice) => $"{Text(In(notice.Hits))} {Heading(notice)} {notice.Hits[0].Lapse}".Trim();

    private static string Text(string text) => Markdown.Text(text.TrimEnd('\n'));

    private static string Heading(NoticeHits notice)
    {
        var id = notice.Notice.Id;
        var names = string.Join(", ", notice.Notice.Aliases.Prepend(notice.Title));
        return $"[{id.IssueNumber}]({id.Url}) {Text(names)}";
    }

    private static string In(IEnumerable<ReportedNotice> hits) => In(hits.Select(hit => hit.Project).ToList());

    private static string In(List<string> apps) => apps is ["."] ? "" : $"In {Words.FirstFew(apps, MostApps)}: ";

    private static string Details(ReportedNotice hit)
    {
        var places = hit.Places.Count > 0 ? $", at {NoticeText.Places(hit)}" : "";
        string?[] sentences =
        [
            $"Found {NoticeText.Facts(hit.Match.Found)}{places}.",
            .. hit.Match.Conditions.Select(condition => condition.ToString()),
            hit.Fixes is [_, ..] all ? $"{Fix.Line(all)}." : null,
            hit.Match.Remedy is { } remedy ? $"Possible: {remedy}." : null,
            hit.Acknowledgement is { } acknowledgement ? $"Acknowledged {NoticeText.Describe(acknowledgement)}." : null,
            hit.Lapse,
            hit.BaselineRemedy is { } step ? NoticeText.BaselineDoubt(step) : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
