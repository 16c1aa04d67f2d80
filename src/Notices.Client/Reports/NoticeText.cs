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
    public static string Format(IReadOnlyList<ReportedNotice> notices, string program, bool colour = false) =>
        notices.Count == 0 ? "" : Blocks(NoticeHits.Of(notices), colour) + Hint(notices, program);

    /// <summary>Formats a report's notices as <see cref="Format"/> does, and adds the upgrade that clears them.</summary>
    /// <param name="report">What <see cref="PendingNotices.Finish"/> gave.</param>
    /// <param name="program">What the user types before <c>acknowledge ID</c>.</param>
    /// <param name="colour">Whether to colour titles by severity, with ANSI escapes.</param>
    /// <param name="options">What follows the id in that command.</param>
    public static string WithAdvice(NoticeReport report, string program, bool colour, string options = "")
    {
        if (report.Notices.Count == 0)
        {
            return "";
        }

        var notices = NoticeHits.Of(report.Notices).OrderBy(notice => notice.Rank);
        return Blocks(notices, colour) + WayOut(report) + Hint(report.Notices, program, options);
    }

    /// <summary>The heading, then each notice's block with what was found in each app.</summary>
    /// <param name="notices">The notices to show.</param>
    /// <param name="colour">Whether to colour titles by severity, with ANSI escapes.</param>
    /// <param name="mostApps">How many apps a line names before it counts the rest.</param>
    public static string Blocks(IEnumerable<NoticeHits> notices, bool colour, int mostApps = 10)
    {
        var text = new StringBuilder("\nNOTICES\n\n");
        var all = notices.ToList();
        var repeats = RepeatsAmong(all);
        foreach (var notice in all.Where(notice => !repeats.ContainsKey(notice)))
        {
            text.Append(colour ? WithColouredTitle(notice) : notice.Block).Append('\n');
            if (notice.Notice.Aliases.Count > 0)
            {
                text.Append("\tAlso known as: ").AppendJoin(", ", notice.Notice.Aliases).Append('\n');
            }

            foreach (var alike in notice.Hits.GroupBy(Details))
            {
                var lines = alike.Key.Split('\n');
                lines[0] += InApps(alike, mostApps);
                text.Append('\t').AppendJoin("\n\t", lines).Append('\n');
            }

            foreach (var repeat in repeats.Keys.Where(repeat => repeats[repeat] == notice))
            {
                text.Append($"\tA later feed has this number too{InApps(repeat.Hits, mostApps)}: {repeat.Title}\n");
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    /// <summary>The line that says how to acknowledge; empty where all are acknowledged.</summary>
    /// <param name="program">What the user types before <c>acknowledge ID</c>, unless the feed names a command.</param>
    /// <param name="options">What follows the id.</param>
    public static string Hint(IEnumerable<ReportedNotice> notices, string program, string options = "")
    {
        if (notices.FirstOrDefault(notice => notice.Acknowledgement is null) is not { Match.Notice: var notice } example)
        {
            return "";
        }

        var command = notice.AcknowledgeCommand is { } own
            ? $"{own} {notice.Id.IssueNumber}"
            : $"{program} acknowledge {example.Id}{options}";
        return $"To hide a notice that you have dealt with: {SafeText.Line(command)}\n";
    }

    /// <summary>The first few facts, and how many more there are.</summary>
    public static string Facts(IReadOnlyList<Fact> facts)
    {
        if (facts.Count == 0)
        {
            return "the notice names no component, so it is for everyone";
        }

        return string.Join(", ", facts.Take(FactsShown)) + AndMore(facts.Count - FactsShown);
    }

    /// <summary>The first few uses of the constructs that a notice hits, and how many more there are.</summary>
    public static string Places(ReportedNotice notice)
    {
        var more = notice.Match.Found.Sum(fact => fact.Uses) - notice.Places.Count;
        return SafeText.Line(string.Join(", ", notice.Places) + AndMore(more));
    }

    /// <summary>Where, until when and why: "in .notices.json until 2030-01-31: not deployed".</summary>
    public static string Describe(Acknowledgement acknowledgement)
    {
        var until = acknowledgement.Until is { } last ? $" until {Dates.Format(last)}" : "";
        var reason = string.IsNullOrEmpty(acknowledgement.Reason) ? "" : $": {acknowledgement.Reason}";
        return SafeText.Line($"in {Path.GetFileName(acknowledgement.File)}{until}{reason}");
    }

    internal static string BaselineDoubt(string remedy) => SafeText.Line($"The baseline may have it too. To settle that there, {remedy}.");

    /// <summary>
    /// Maps each notice whose id an earlier feed has too to that feed's notice. It is printed as one line under that notice.
    /// </summary>
    private static Dictionary<NoticeHits, NoticeHits> RepeatsAmong(List<NoticeHits> notices)
    {
        var repeats = new Dictionary<NoticeHits, NoticeHits>();
        if (notices.TrueForAll(notice => notice.Hits[0].FeedPlace == 0))
        {
            return repeats;
        }

        foreach (var sameId in notices.GroupBy(notice => notice.Notice.Id))
        {
            var first = sameId.MinBy(notice => notice.Hits[0].FeedPlace)!;
            foreach (var later in sameId.Where(notice => notice.Hits[0].FeedPlace > first.Hits[0].FeedPlace))
            {
                repeats[later] = first;
            }
        }

        return repeats;
    }

    private static string InApps(IEnumerable<ReportedNotice> hits, int mostApps)
    {
        var apps = Words.FirstFew([.. hits.Select(hit => hit.Project)], mostApps);
        return apps == "." ? "" : $", in {apps}";
    }

    private static string AndMore(long count) => count > 0 ? $" and {count} more" : "";

    /// <summary>Returns the upgrades that clear the report's notices, with their steps. It is empty if none clears any.</summary>
    private static string WayOut(NoticeReport report)
    {
        var shown = report.Notices.Select(notice => notice.Match.Notice).ToHashSet<Notice>(ReferenceEqualityComparer.Instance);
        var helpful = report.Advice.Where(upgrade => upgrade.Advice.Leader is null && upgrade.Advice.Clears.Any(shown.Contains)).ToList();
        if (helpful.Count == 0)
        {
            return "";
        }

        // The library's command may move the CLI too.
        bool IsMovedByAnother(AppAdvice upgrade) =>
            helpful.Exists(other => other != upgrade && other.Advice.Changes.Any(change => change.Name == upgrade.Advice.Name));

        var moves = helpful.Select(upgrade => $"{AdviceText.Label(upgrade.Advice.Name)} {upgrade.Advice.To}");
        var verb = helpful.Count == 1 ? "clears" : "clear";
        var cleared = shown.Where(notice => helpful.Exists(upgrade => upgrade.Advice.Clears.Contains(notice))).ToList();
        var steps = helpful.Where(upgrade => !IsMovedByAnother(upgrade)).SelectMany(upgrade => upgrade.StepsHere);
        var sentence = SafeText.Line($"{Words.List(moves)} {verb} {AdviceText.Ids(cleared)}.");
        return sentence + "\n" + string.Concat(steps.Select(step => $"  {step}\n"));
    }

    private static string Details(ReportedNotice hit)
    {
        var doubt = hit.Match.Remedy is { } remedy ? $"\nPossible. To settle it, {SafeText.Line(remedy)}." : "";
        var hidden = hit.Acknowledgement is { } acknowledgement ? $"\nAcknowledged {Describe(acknowledgement)}" : "";
        var places = hit.Places.Count > 0 ? $"\n       at {Places(hit)}" : "";
        var conditions = string.Concat(hit.Match.Conditions.Select(condition => $"\n{NoticeBlock.Wrap(condition.ToString())}"));
        var fixes = hit.Fixes is [_, ..] all ? $"\n{Fix.Line(all)}" : "";
        var lapse = hit.Lapse is { } reason ? $"\n{reason}" : "";
        var baseline = hit.BaselineRemedy is { } step ? $"\n{BaselineDoubt(step)}" : "";
        return $"Found: {Facts(hit.Match.Found)}{places}{conditions}{fixes}{doubt}{hidden}{lapse}{baseline}";
    }

    private static string WithColouredTitle(NoticeHits notice)
    {
        const string Reset = "\e[0m";
        var block = notice.Block;
        return Colour(notice.Notice.Severity) + block.Insert(block.IndexOf('\n'), Reset);
    }

    private static string Colour(Severity? severity) =>
        severity switch
        {
            Severity.Error => "\e[31m",
            Severity.Warning => "\e[33m",
            _ => "\e[1m",
        };
}
