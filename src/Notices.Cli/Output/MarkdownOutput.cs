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
        foreach (var (sentences, steps, apps) in AdviceParagraph.Of(report))
        {
            page.Append($"\n{Text(apps is ["."] ? sentences : $"In {Words.FirstFew(apps, MostApps)}: {sentences}")}\n");
            page.Append(steps.Count == 0 ? "" : $"\n{Markdown.Block(string.Join('\n', steps))}\n");
        }

        foreach (var notice in notices.Where(notice => notice.IsConfirmed))
        {
            var severity = notice.Notice.Severity is { } given ? $" ({given.Word()})" : "";
            page.Append($"\n### {Heading(notice)}{severity}\n\n{Text(notice.Overview)}\n\n");
            page.AppendJoin("", notice.Hits.GroupBy(Details).Select(alike => $"- {Text(In(alike) + alike.Key)}\n"));
        }

        foreach (var alike in notices.Where(notice => !notice.IsConfirmed).GroupBy(notice => notice.Hits[0].Match.Remedy))
        {
            page.Append($"\n### Possible\n\n{Text($"To settle these, {alike.Key}.")}\n\n");
            page.AppendJoin("", alike.Select(notice => $"- {$"{Text(In(notice.Hits))} {Heading(notice)}".TrimStart()}\n"));
        }

        var faults = report.Feeds.Select(feed => feed.Fault).OfType<string>();
        var gaps = faults.Concat(report.Gaps.Where(gap => gap.IsDecisive).Select(gap => gap.Description)).ToList();
        page.Append(gaps.Count == 0 ? "" : "\n### Not checked\n\n").AppendJoin("", gaps.Select(gap => $"- {Text(gap)}\n"));
        return page.ToString();
    }

    private static string Text(string text) => Markdown.Text(text.TrimEnd('\n'));

    private static string Heading(NoticeHits notice) =>
        $"[{notice.Notice.Id.IssueNumber}]({notice.Notice.Id.Url}) {Text(string.Join(", ", notice.Notice.Aliases.Prepend(notice.Title)))}";

    private static string In(IEnumerable<ReportedNotice> hits) =>
        hits.Select(hit => hit.Project).ToList() is var apps and not ["."] ? $"In {Words.FirstFew(apps, MostApps)}: " : "";

    private static string Details(ReportedNotice hit)
    {
        string?[] sentences =
        [
            $"Found {NoticeText.Facts(hit.Match.Found)}{(hit.Places.Count > 0 ? $", at {NoticeText.Places(hit)}" : "")}.",
            hit.Fixes.Count > 0 ? $"Fixed in {Fix.Describe(hit.Fixes)}." : null,
            hit.Match.Remedy is { } remedy ? $"Possible: {remedy}." : null,
            hit.Acknowledgement is { } acknowledgement ? $"Acknowledged {NoticeText.Describe(acknowledgement)}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
