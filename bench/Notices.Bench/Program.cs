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
    Description = "An earlier build of notices, to measure in the same run.",
}.AcceptExistingOnly();

Command Suite(string name, string description, Action<Workbench, string, ParseResult> run)
{
    var command = new Command(name, description);
    command.SetAction(parsed =>
    {
        using var bench = new Workbench();
        run(bench, parsed.GetValue(feed)?.FullName ?? Inputs.Feed(bench, 78), parsed);
    });
    return command;
}

var client = Suite("client", "notices against the stock CLI's filter, and against starting Node.", (bench, file, parsed) =>
    ClientBench.Run(bench, file, parsed.GetValue(trees) ?? [], parsed.GetValue(before)?.FullName)
);
client.Add(trees);
client.Add(before);
var locks = Suite("locks", "notices on a large lock file of each format, against a bare project.", (bench, file, parsed) =>
    LockBench.Run(bench, file, parsed.GetValue(before)?.FullName)
);
locks.Add(before);
var apps = Suite("apps", "notices on 400 and 4,000 apps, against a run for each.", (bench, file, parsed) =>
    AppsBench.Run(bench, file, parsed.GetValue(before)?.FullName)
);
apps.Add(before);
var conditions = Suite("conditions", "notices with a where, on real synths of 2,000 and 20,000 resources.", (bench, file, parsed) =>
    ConditionBench.Run(bench, file, parsed.GetValue(before)?.FullName)
);
conditions.Add(before);
var validate = Suite("validate", "notices-admin validate on the feed, and on 1,000 and 10,000 notices.", (bench, file, _) =>
    ValidateBench.Run(bench, file)
);
var service = Suite("service", "notices-api against nginx, one core each. It needs two cores.", (bench, file, _) =>
    ServiceBench.Run(bench, file)
);
return new RootCommand("Measures the programs in dist/ against their peers.") { feed, client, locks, apps, conditions, validate, service }
    .Parse(args)
    .Invoke();
