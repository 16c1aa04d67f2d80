using Semver;

namespace Notices.Client;

/// <summary>
/// Works out which notices the stock CDK CLI has just printed. In doubt a notice counts as not printed, since showing it twice is better
/// than never.
/// </summary>
internal static class StockCli
{
    private static readonly string[] BuildSystemsThatItPrintsIn = ["GITHUB_ACTION", "CODEBUILD_BUILD_ID", "CIRCLECI", "EXECUTOR_NUMBER"];

    /// <summary>
    /// Returns the blocks that the stock CLI printed. They are worked out from what it reads itself: its cached feed, and the first file
    /// of the tree in <c>cdk.out</c>.
    /// </summary>
    public static HashSet<string> Shown(WrappedCommand command, ProjectFolder project, Evidence evidence, UserEnvironment environment)
    {
        var tools = evidence
            .Facts.Where(fact => fact.Name.Kind is ComponentKind.Cli or ComponentKind.Node or ComponentKind.Language)
            .ToList();
        var clis = tools.FindAll(fact => fact.Name.Kind == ComponentKind.Cli);
        if (clis is not [{ Version: var version }] || IsSilent(command, version, environment))
        {
            return [];
        }

        try
        {
            var cache = Path.Combine(environment["CDK_HOME"] ?? Path.Combine(environment.Host.Home, ".cdk"), "cache", "notices.json");
            var feed = FeedReader.Read(RegularFile.Read(cache, Limits.FeedBytes), cache);
            var facts = tools.Concat(CloudAssembly.ConstructsInFirstFile(environment.Host.FullPath("cdk.out")));

            // The stock CLI hides every notice with an acknowledged number, even if our acknowledgement of it has lapsed.
            var context = CdkContextFile.Read(project.Resolve(CdkContextFile.Name));
            var hidden = context.Acknowledgements.Select(entry => entry.Id.IssueNumber).ToList();
            var unacknowledged = feed.Notices.Where(notice => !hidden.Contains(notice.Id.IssueNumber));
            var matches = new Matcher(facts, constructsKnown: true).Match(unacknowledged);
            return [.. matches.Where(match => Understands(version, match)).Select(match => NoticeBlock.Format(match.Notice))];
        }
        catch (NoticesException)
        {
            return [];
        }
    }

    private static bool IsSilent(WrappedCommand command, SemVersion version, UserEnvironment environment) =>
        !StockCliFeatures.PrintsNotices(version)
        || command.Arguments.Any(word => word is "--no-notices" or "--notices=false")
        || environment["CDK_NOTICES"] == "false"
        || (environment.IsOn("CI") && BuildSystemsThatItPrintsIn.All(name => environment[name] is null));

    private static bool Understands(SemVersion version, NoticeMatch match)
    {
        if (match.Basis != Basis.Direct)
        {
            return false;
        }

        var notice = match.Notice;
        var direct = match.Found.Where(fact => fact.Extends is null).ToList();
        bool IsBefore(SemVersion release) => version.ComparePrecedenceTo(release) < 0;
        bool RestsOn(ComponentKind kind) => direct.Exists(fact => fact.Name.Kind == kind);

        var needsSchema2 = notice.UsesComponentsV2 || RestsOn(ComponentKind.Language) || notice.Alternatives.Any(all => all.Count != 1);
        if (needsSchema2 && IsBefore(StockCliFeatures.Schema2))
        {
            return false;
        }

        var firstCli = notice.Components.FirstOrDefault(component => component.Name.Kind == ComponentKind.Cli);
        var needsLaterCliComponent = RestsOn(ComponentKind.Cli) && firstCli?.Range.Contains(version) != true;
        if ((RestsOn(ComponentKind.Node) || needsLaterCliComponent) && IsBefore(StockCliFeatures.Node))
        {
            return false;
        }

        var needsPrereleases = direct.TrueForAll(fact => fact.Version.IsPrerelease);
        return !needsPrereleases || !IsBefore(StockCliFeatures.Prereleases);
    }
}
