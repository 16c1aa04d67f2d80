using System.Text;

namespace Notices.Cli;

/// <summary>A report for a terminal: confirmed notices whole, possible ones in a line each, then the counts.</summary>
/// <param name="IsVerbose">Whether to print possible notices whole, and to name every app and every undecided notice.</param>
internal sealed record ReportText(bool HasColour, bool IsVerbose)
{
    private const int Few = 3;

    private int MostApps => IsVerbose ? int.MaxValue : 10;

    /// <param name="shown">Without the acknowledged notices, where those are hidden.</param>
    /// <param name="hidden">How many those are.</param>
    /// <param name="isWhole">Whether an empty list means that no notice applies.</param>
    public string Format(NoticeReport shown, int hidden, bool isWhole)
    {
        var notices = NoticeHits.Of(shown.Notices);
        if (notices.Count == 0)
        {
            return $"{AllClear(shown, hidden, isWhole)}{Checked(shown)}{Undecided(shown)}";
        }

        var confirmed = notices.Where(notice => notice.IsConfirmed).ToList();
        var possible = notices.Where(notice => !notice.IsConfirmed).ToList();
        return NoticeText.Blocks(IsVerbose ? [.. confirmed, .. possible] : confirmed, HasColour, MostApps)
            + (IsVerbose ? "" : Lines(possible))
            + Counts(notices, hidden)
            + Undecided(shown)
            + NoticeText.Hint(confirmed.Concat(possible).SelectMany(notice => notice.Hits), "notices");
    }

    private static string AllClear(NoticeReport report, int hidden, bool isWhole)
    {
        hidden += report
            .Undecided.Where(notice => notice is { Acknowledgement: not null, IsDecisive: true })
            .DistinctBy(notice => notice.Id)
            .Count();
        if (!isWhole || report.Gaps.Any(gap => gap.IsDecisive))
        {
            return "Cannot tell whether a notice applies. None does among what could be checked.\n";
        }

        return hidden > 0 ? $"No notices apply, apart from {hidden} acknowledged.\n" : "No notices apply.\n";
    }

    private static string Counts(IReadOnlyList<NoticeHits> notices, int hidden)
    {
        var open = notices.Where(notice => !notice.IsAcknowledged).ToList();
        (int Count, string Word)[] counts =
        [
            (open.Count(notice => notice.IsConfirmed), "confirmed"),
            (open.Count(notice => !notice.IsConfirmed), "possible"),
            (notices.Count - open.Count + hidden, "acknowledged"),
        ];
        var parts = counts.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.Word}");
        return $"{Words.Count(notices.Count + hidden, "notice")}: {string.Join(", ", parts)}.\n";
    }

    private string Checked(NoticeReport report) =>
        report.Projects switch
        {
            [] or [{ Checked: [] }] => "",
            [{ Path: "." } only] => $"Checked {Words.List(only.Checked)}.\n",
            [var only] => $"Checked {only.Path}: {Words.List(only.Checked)}.\n",
            var apps => $"Checked {apps.Count} apps: {Words.FirstFew([.. apps.Select(app => app.Path)], MostApps)}.\n",
        };

    private string Undecided(NoticeReport report)
    {
        var open = report.Undecided.Where(notice => notice.Acknowledgement is null).OrderBy(notice => notice.IsDecisive ? 0 : 1);
        var ids = open.DistinctBy(notice => notice.Verdict.Notice, ReferenceEqualityComparer.Instance)
            .Select(notice => notice.Id.ToString())
            .ToList();
        return ids.Count == 0
            ? ""
            : $"{ids.Count} undecided: {Words.FirstFew([.. ids.Distinct()], IsVerbose ? int.MaxValue : Few)}. To see what settles {(ids.Count == 1 ? "it" : "one")}: notices explain {ids[0]}\n";
    }

    /// <summary>The possible notices, under the step that settles them.</summary>
    private string Lines(List<NoticeHits> possible)
    {
        var text = new StringBuilder();
        foreach (var alike in possible.GroupBy(notice => notice.Hits[0].Match.Remedy))
        {
            text.Append($"Possible. To settle {(alike.Count() == 1 ? "it" : "these")}, {SafeText.Line(alike.Key ?? "")}:\n");
            foreach (var notice in alike)
            {
                var apps = Words.FirstFew([.. notice.Hits.Select(hit => hit.Project)], MostApps);
                text.Append(
                    $"  {notice.Id}\t{notice.Title}{(apps == "." ? "" : $" (in {apps})")}{(notice.IsAcknowledged ? " (acknowledged)" : "")}\n"
                );
            }

            text.Append('\n');
        }

        return text.ToString();
    }
}
