using System.Text;

namespace Notices.Cli;

/// <summary>A report for a terminal: confirmed notices whole, possible ones in a line each, then the counts.</summary>
/// <param name="IsVerbose">Whether to print possible notices whole, and to name every app and every undecided notice.</param>
/// <param name="Options">The options that a suggested command must repeat.</param>
/// <param name="Program">The program's name in a suggested command.</param>
internal sealed record ReportText(bool HasColour, bool IsVerbose, string Options = "", string Program = "notices")
{
    private const int Few = 3;

    private int MostApps => IsVerbose ? int.MaxValue : 10;

    /// <param name="shown">Without the acknowledged notices, where those are hidden.</param>
    /// <param name="hidden">How many acknowledged notices were left out.</param>
    /// <param name="isWhole">Whether an empty list means that no notice applies.</param>
    public string Format(NoticeReport shown, int hidden, bool isWhole)
    {
        var notices = New(shown);
        var known = InBaseline(shown);
        var baseline = known.Count == 0 ? "" : $"Already in the baseline:\n{string.Concat(known.Select(notice => Line(notice)))}";
        if (notices.Count == 0)
        {
            return $"{AllClear(shown, hidden, isWhole)}{baseline}{Coverage(shown)}";
        }

        var confirmed = notices.Where(notice => notice.IsConfirmed).ToList();
        var possible = notices.Where(notice => !notice.IsConfirmed).ToList();
        var listing = IsVerbose
            ? NoticeText.Blocks([.. confirmed, .. possible], HasColour, MostApps)
            : NoticeText.Blocks(confirmed, HasColour, MostApps) + Lines(possible);
        return listing
            + (known.Count == 0 ? "" : baseline + "\n")
            + Counts(shown, hidden)
            + Undecided(shown)
            + WayOut(shown)
            + NoticeText.Hint(notices.SelectMany(notice => notice.Hits), Program, Options);
    }

    /// <summary>Returns the notices that the baseline does not have, the gravest first.</summary>
    public static List<NoticeHits> New(NoticeReport report) =>
        [.. NoticeHits.Of(report.Notices.Where(notice => !notice.InBaseline)).OrderBy(notice => notice.Rank)];

    public static List<NoticeHits> InBaseline(NoticeReport report) =>
        [.. NoticeHits.Of(report.Notices.Where(notice => notice.InBaseline)).OrderBy(notice => notice.Rank)];

    /// <summary>The notices that are not acknowledged, in a line each.</summary>
    public string Remaining(NoticeReport report, bool isWhole)
    {
        var open = NoticeHits.Of(report.Notices.Where(notice => notice.Acknowledgement is null)).OrderBy(notice => notice.Rank).ToList();
        if (open.Count == 0)
        {
            return AllClear(report, NoticeHits.Of(report.Notices).Count, isWhole) + Undecided(report);
        }

        var lines = open.Select(notice => Line(notice));
        var remain = open.Count == 1 ? "remains" : "remain";
        return $"{Words.Count(open.Count, "notice")} {remain}:\n{string.Concat(lines)}{Undecided(report)}";
    }

    /// <summary>The answer of <c>advise</c>.</summary>
    public string Advice(NoticeReport report, bool isWhole)
    {
        var open = report.Notices.Where(notice => notice.Acknowledgement is null).ToList();
        if (open.Count == 0)
        {
            return Remaining(report, isWhole);
        }

        var advised = report
            .Advice.SelectMany(upgrade => upgrade.Advice.Clears.Concat(upgrade.Advice.Remains))
            .Select(notice => notice.Id)
            .ToHashSet();
        var others = NoticeHits.Of(open.Where(notice => !advised.Contains(notice.Match.Notice.Id)));
        var text = WayOut(report);
        if (others.Count > 0)
        {
            var lines = others.Select(notice => Line(notice, FixedIn(notice.Hits[0])));
            text += "\nNo upgrade is advised for these, since they are not about a package whose exact version is known:\n";
            text += string.Concat(lines);
        }

        return text.Trim('\n') + "\n" + OwnWords(open) + Undecided(report);
    }

    // Prints every notice's overview, since only that can tell whether the user must do more than upgrade.
    private static string OwnWords(List<ReportedNotice> open)
    {
        var text = new StringBuilder("\nA notice may ask for more than an upgrade:\n");
        foreach (var notice in NoticeHits.Of(open).OrderBy(notice => notice.Rank))
        {
            text.Append($"{notice.Id}\t{notice.Title}\n\t{NoticeBlock.Wrap(notice.Overview).Replace("\n", "\n\t")}\n");
        }

        return text.ToString();
    }

    private static string FixedIn(ReportedNotice hit) => hit.Fixes is [_, ..] all ? $" ({Fix.Line(all)})" : "";

    private string WayOut(NoticeReport report)
    {
        var text = new StringBuilder();
        foreach (var (sentences, steps, apps) in AdviceParagraph.Of(report))
        {
            var place = apps is ["."] ? "" : $"In {Words.FirstFew(apps, MostApps)}: ";
            text.Append($"{place}{sentences}\n");
            foreach (var step in steps)
            {
                text.Append($"  {step}\n");
            }
        }

        return text.Length == 0 ? "" : $"\n{text}\n";
    }

    private string Line(NoticeHits notice) => Line(notice, notice.IsConfirmed ? "" : " (possible)");

    private string Line(NoticeHits notice, string remark)
    {
        var apps = Words.FirstFew([.. notice.Hits.Select(hit => hit.Project)], MostApps);
        var aliases = notice.Notice.Aliases.Count > 0 ? $" ({string.Join(", ", notice.Notice.Aliases)})" : "";
        var place = apps == "." ? "" : $" (in {apps})";
        return $"  {notice.Id}\t{notice.Title}{aliases}{place}{remark}\n";
    }

    public static string AllClear(NoticeReport report, int hidden, bool isWhole)
    {
        hidden += report
            .Undecided.Where(notice => notice is { Acknowledgement: not null, IsDecisive: true })
            .DistinctBy(notice => notice.Id)
            .Count();
        if (!isWhole || report.Gaps.Any(gap => gap.IsDecisive))
        {
            return "Cannot tell whether a notice applies. None was found, but not everything could be checked.\n";
        }

        var none = report.HasBaseline ? "The change brings no notice" : "No notices apply";
        return hidden > 0 ? $"{none}, apart from {hidden} acknowledged.\n" : $"{none}.\n";
    }

    /// <summary>Returns the line of counts. A notice counts once, even if it is new in one app and in the baseline of another.</summary>
    public static string Counts(NoticeReport shown, int hidden)
    {
        var all = NoticeHits.Of(shown.Notices).Count;
        var notices = New(shown);
        var open = notices.Where(notice => !notice.IsAcknowledged).ToList();
        (int Count, string Word)[] counts =
        [
            (open.Count(notice => notice.IsConfirmed), "confirmed"),
            (open.Count(notice => !notice.IsConfirmed), "possible"),
            (all - notices.Count, "in the baseline"),
            (notices.Count - open.Count + hidden, "acknowledged"),
        ];
        var parts = counts.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count} {kind.Word}");
        return $"{Words.Count(all + hidden, "notice")}: {string.Join(", ", parts)}.\n";
    }

    /// <summary>Says what was checked, what was not, and which notices are undecided, in two lines at most.</summary>
    public string Coverage(NoticeReport report) => AsLine(Checked(report), NotChecked(report)) + AsLine(CountOfUndecided(report));

    /// <summary>Says what was not checked, and which notices are undecided.</summary>
    public string Undecided(NoticeReport report) => AsLine(NotChecked(report)) + AsLine(CountOfUndecided(report));

    private static string AsLine(params string?[] sentences) =>
        sentences.Any(sentence => sentence is not null) ? string.Join(' ', sentences.OfType<string>()) + "\n" : "";

    private string? Checked(NoticeReport report) =>
        report.Projects switch
        {
            [] or [{ Checked: [] }] => null,
            [{ Path: "." } only] => $"Checked {Words.List(only.Checked)}.",
            [var only] => $"Checked {only.Path}: {Words.List(only.Checked)}.",
            var apps => $"Checked {apps.Count} apps: {Words.FirstFew([.. apps.Select(app => app.Path)], MostApps)}.",
        };

    /// <summary>Names once what the client did not try to learn, and what it could not compare with a baseline.</summary>
    private string? NotChecked(NoticeReport report)
    {
        var untried = report.Undecided.Where(notice => notice is { Acknowledgement: null, IsUntried: true });
        var subjects = untried.Select(notice => Gaps.Subject(notice.Verdict.Needs[0].Component.Name)).Distinct().ToList();
        var sentences = new List<string>();
        if (subjects.Count > 0)
        {
            sentences.Add($"Not checked: {Words.FirstFew(subjects, IsVerbose ? int.MaxValue : Few + 1)}.");
        }

        var uncompared = report.Gaps.Where(gap => gap.IsAboutBaseline).Select(gap => gap.Description);
        sentences.AddRange(uncompared.Select(text => $"{char.ToUpperInvariant(text[0])}{text[1..]}."));
        return sentences.Count == 0 ? null : string.Join(' ', sentences);
    }

    private string? CountOfUndecided(NoticeReport report)
    {
        var open = report.Undecided.Where(notice => notice is { Acknowledgement: null, IsUntried: false });
        var ids = open.OrderBy(notice => notice.IsDecisive ? 0 : 1).Select(notice => notice.Id.ToString()).Distinct().ToList();
        if (ids.Count == 0)
        {
            return null;
        }

        var named = Words.FirstFew(ids, IsVerbose ? int.MaxValue : Few);
        var which = ids.Count == 1 ? "it" : "one";
        return $"{ids.Count} undecided: {named}. To see what settles {which}: {Program} explain {ids[0]}{Options}";
    }

    /// <summary>The possible notices, under the step that settles them.</summary>
    private string Lines(List<NoticeHits> possible)
    {
        var text = new StringBuilder();
        foreach (var alike in possible.GroupBy(notice => notice.Hits[0].Match.Remedy))
        {
            var which = alike.Count() == 1 ? "it" : "these";
            text.Append($"Possible. To settle {which}, {SafeText.Line(alike.Key ?? "")}:\n");
            foreach (var notice in alike)
            {
                var lapse = notice.Hits.Select(hit => hit.Lapse).FirstOrDefault(reason => reason is not null);
                var remark = notice.IsAcknowledged ? "acknowledged" : lapse;
                text.Append(Line(notice, remark is null ? "" : $" ({remark})"));
            }

            text.Append('\n');
        }

        return text.ToString();
    }
}
