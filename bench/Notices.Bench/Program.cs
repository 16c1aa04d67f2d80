using System.CommandLine;
using Notices.Bench;

var feed = new Option<FileInfo>("--feed")
{
    Description = "The feed. Default: 78 notices made from data/notices.json.",
    Recursive = true,
}.AcceptExistingOnly();
var trees = new Option<FileInfo[]>("--tree")
{
    Description = "A tree.json, or one packed with gzip; repeatable. Default: two made-up trees.",
}.AcceptExistingOnly();

var before = new Option<FileInfo>("--before")
{
    Description = "An earlier build of notices, with its notices-api beside it, to measure in the same run.",
    Recursive = true,
}.AcceptExistingOnly();

Command Suite(string name, string description, Action<Workbench, string, string?> run)
{
    var command = new Command(name, description);
    command.SetAction(parsed =>
    {
        using var bench = new Workbench { Trees = parsed.GetValue(trees) ?? [] };
        run(bench, parsed.GetValue(feed)?.FullName ?? Inputs.Feed(bench, 78), parsed.GetValue(before)?.FullName);
    });
    return command;
}

var client = Suite("client", "notices against the stock CLI's filter, and against starting Node.", ClientBench.Run);
client.Add(trees);
var root = new RootCommand("Measures the programs in dist/ against their peers.")
{
    feed,
    before,
    client,
    Suite("locks", "notices on a large lock file of each format, against a bare project.", LockBench.Run),
    Suite("apps", "notices on 400 and 4,000 apps, against a run for each.", AppsBench.Run),
    Suite("conditions", "notices with a where, on real synths of 2,000 and 20,000 resources.", ConditionBench.Run),
    Suite("validate", "notices-admin validate on up to 10,000 notices.", (bench, file, _) => ValidateBench.Run(bench, file)),
    Suite("service", "notices-api against nginx, one core each. It needs two cores.", (bench, file, _) => ServiceBench.Run(bench, file)),
    Suite("match", "Advice in notices-api and on a large feed, and the feed under heavy requests. It needs two cores.", MatchBench.Run),
};
return root.Parse(args).Invoke();
