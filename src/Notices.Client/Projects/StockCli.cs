namespace Notices.Client;

/// <summary>What is known of the stock CDK CLI's own notices.</summary>
internal static class StockCli
{
    private static readonly string[] BuildSystemsThatItPrintsIn = ["GITHUB_ACTION", "CODEBUILD_BUILD_ID", "CIRCLECI", "EXECUTOR_NUMBER"];

    public static string UserSettingsPath(UserEnvironment environment) => Path.Combine(environment.Home, ".cdk.json");

    /// <summary>
    /// The notices that it has just printed, worked out from its cache and from what it reads: the first file of the
    /// tree in <c>cdk.out</c>. In doubt a notice is not counted, since twice is better than never.
    /// </summary>
    public static HashSet<NoticeId> Shown(UserEnvironment environment, IEnumerable<Fact> tools)
    {
        if (environment.IsOn("CI") && BuildSystemsThatItPrintsIn.All(name => environment[name] is null))
        {
            return [];
        }

        try
        {
            var cache = Path.Combine(environment["CDK_HOME"] ?? Path.Combine(environment.Home, ".cdk"), "cache", "notices.json");
            var feed = FeedReader.Read(InputFile.Read(cache, Limits.FeedBytes), cache);
            var tree = environment.FullPath(Path.Combine("cdk.out", CloudAssembly.TreeFile));
            var constructs = File.Exists(tree) ? TreeScanner.Scan(tree, tree).Values.SelectMany(part => part.Constructs) : [];
            return [.. new Matcher(tools.Concat(constructs), constructsKnown: true).Match(feed.Notices).Select(match => match.Notice.Id)];
        }
        catch (NoticesException)
        {
            return [];
        }
    }
}
