using System.Text;

namespace Notices.Cli;

/// <summary>The output of <c>--format markdown</c>, for a job's summary or a comment. All that comes from a feed or a project stays text.</summary>
internal static class MarkdownOutput
{
    private const int MostApps = 10;

    private static readonly ReportText Plain = new(HasColour: false, IsVerbose: false);

    public static string Format(NoticeReport report, int hidden, bool isWhole)
    {
        var notices = NoticeHits.Of(report.Notices).OrderBy(notice => notice.Rank).ToList();
        var headline =
            notices.Count == 0 ? ReportText.AllClear(report, hidden, isWhole) + Plain.Checked(report) : ReportText.Counts(notices, hidden);
        var page = new StringBuilder($"## Notices\n\n{Text(headline + Plain.Undecided(report))}\n");
        AppendAdvice(page, report);
        AppendConfirmed(page, notices.Where(notice => notice.IsConfirmed));
        AppendPossible(page, notices.Where(notice => !notice.IsConfirmed));
        AppendUnchecked(page, report);
        return page.ToString();
    }

    /// <summary>What a planned upgrade would do.</summary>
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
                var item = $"{Text(In(notice.Hits))} {Heading(notice)}";
                page.Append($"- {item.TrimStart()}\n");
            }
        }
    }

    private static void AppendUnchecked(StringBuilder page, NoticeReport report)
    {
        var faults = report.Feeds.Select(feed => feed.Fault).OfType<string>();
        var gaps = report.Gaps.Where(gap => gap.IsDecisive).Select(gap => gap.Description);
        var items = faults.Concat(gaps).ToList();
        if (items.Count == 0)
        {
            return;
        }

        page.Append("\n### Not checked\n\n");
        foreach (var item in items)
        {
            page.Append($"- {Text(item)}\n");
        }
    }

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
            hit.Fixes.Count > 0 ? $"Fixed in {Fix.Describe(hit.Fixes)}." : null,
            hit.Match.Remedy is { } remedy ? $"Possible: {remedy}." : null,
            hit.Acknowledgement is { } acknowledgement ? $"Acknowledged {NoticeText.Describe(acknowledgement)}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
