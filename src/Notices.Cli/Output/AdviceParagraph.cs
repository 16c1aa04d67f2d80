namespace Notices.Cli;

/// <summary>One piece of advice, for all the apps that get it.</summary>
internal sealed record AdviceParagraph(string Sentences, List<UpgradeStep> Steps, List<string> Apps)
{
    public static List<AdviceParagraph> Of(NoticeReport report)
    {
        var paragraphs = new OrderedDictionary<string, AdviceParagraph>();
        var appsWithNews = report.Notices.Where(notice => !notice.InBaseline).Select(notice => notice.Project).ToHashSet();
        foreach (var ofApp in report.Advice.Where(upgrade => appsWithNews.Contains(upgrade.Project)).GroupBy(upgrade => upgrade.Project))
        {
            var worthSaying = AdviceText.WorthSaying([.. ofApp.Select(upgrade => upgrade.Advice)]).ToList();
            var moved = new HashSet<VersionChange>();
            foreach (var upgrade in ofApp.Where(upgrade => worthSaying.Contains(upgrade.Advice)))
            {
                // The library's steps may have moved the CLI already.
                var isDone = upgrade.Advice.Changes.Count > 0 && upgrade.Advice.Changes.All(moved.Contains) && upgrade.Steps.Count > 0;
                moved.UnionWith(upgrade.Advice.Changes);

                var sentences = AdviceText.Sentences(upgrade.Advice) + (isDone ? " The steps above install it." : "");
                paragraphs.TryAdd(sentences, new AdviceParagraph(sentences, [], []));
                paragraphs[sentences].Apps.Add(ofApp.Key);

                // Apps that share a file have equal steps. Only the last of those is kept, so that an install comes after every edit.
                var steps = isDone ? [] : upgrade.StepsHere;
                paragraphs[sentences].Steps.RemoveAll(steps.Contains);
                paragraphs[sentences].Steps.AddRange(steps);
            }
        }

        return [.. paragraphs.Values];
    }
}
