using System.Text;

namespace Notices.Cli;

/// <summary>The answer to "is this upgrade safe for my app?"</summary>
internal static class PlanText
{
    public static string Format(NoticeReport report)
    {
        var paragraphs = new List<string>();
        foreach (var alike in report.Advice.GroupBy(Describe))
        {
            var apps = Words.List(alike.Select(upgrade => upgrade.Project));
            paragraphs.Add(apps == "." ? alike.Key : $"In {apps}: {alike.Key}");
        }

        return string.Join('\n', paragraphs);
    }

    private static string Describe(AppAdvice upgrade)
    {
        var advice = upgrade.Advice;
        var stays = advice.Remains.Except<Notice>(advice.Brings, ReferenceEqualityComparer.Instance).ToList();
        var brings = advice.Brings.Count == 0 ? "no new notice" : Words.Count(advice.Brings.Count, "new notice");
        var text = new StringBuilder(
            $"{Move(advice.Changes[0])} brings {brings}, clears {advice.Clears.Count} and leaves {stays.Count}.\n"
        );
        AppendNotices(text, "Brings", advice.Brings);
        AppendNotices(text, "Clears", advice.Clears);
        AppendNotices(text, "Leaves", stays);

        var steps = upgrade.StepsHere.Select(step => $"  {step}");
        var remarks = Remarks(advice).Select(SafeText.Line).Concat(steps).ToList();
        if (remarks.Count > 0)
        {
            text.Append($"\n{string.Join('\n', remarks)}\n");
        }

        return text.ToString();
    }

    private static void AppendNotices(StringBuilder text, string heading, IReadOnlyList<Notice> notices)
    {
        if (notices.Count == 0)
        {
            return;
        }

        text.Append($"\n{heading}:\n");
        foreach (var notice in notices)
        {
            text.Append($"  {notice.Id.IssueNumber}\t{Audience.Generalized(notice, notice.Title)}\n");
        }
    }

    private static IEnumerable<string> Remarks(Advice advice)
    {
        var releases = ReleaseList.Of(advice.Name);
        if (advice.IsUnsure)
        {
            yield return "There is no fresh construct tree, so a notice on any construct counts. Run cdk synth to narrow them to your own.";
        }

        if (advice is { From: null, Brings: [], Clears: [] } && releases.Newest is null)
        {
            yield return $"The app is not known to have {advice.Name}, and no release of it is known. "
                + "Check the name: packages go by their names on npm.";
        }

        if (releases.IsDeprecated(advice.To!))
        {
            yield return $"{advice.To} is deprecated.";
        }
        else if (releases.Newest is not null && !releases.Has(advice.To!))
        {
            yield return $"{advice.To} is not among the known releases, which end at {releases.Newest}.";
        }

        if (advice.Changes.Count > 1)
        {
            yield return $"This also changes: {Words.List(advice.Changes.Skip(1).Select(Move))}.";
        }

        if (advice.NeedsCli is { } needed)
        {
            yield return $"It needs the CDK CLI {needed} or later.";
        }
    }

    private static string Move(VersionChange change)
    {
        var versions = change.From is null ? $"{change.To}" : $"{change.From} to {change.To}";
        return SafeText.Line($"{AdviceText.Label(change.Name)} {versions}");
    }
}
