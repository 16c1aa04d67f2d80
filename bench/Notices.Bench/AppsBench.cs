using System.Text.Json;

namespace Notices.Bench;

/// <summary>One run over a repository of many apps, against a run for each.</summary>
internal static class AppsBench
{
    private const int Few = 400;
    private const int Many = 4000;

    public static void Run(Workbench bench, string feed, string? earlierClient)
    {
        string[] List(string project) => [Workbench.Client, "list", "--feed", feed, "--project", project];

        Console.WriteLine(
            "| Repository | 400 apps | A run for each | Ratio | 4,000 apps against 400 | Peak memory of 4,000 | Against `--before` | `--baseline` against `check` |\n|---|---|---|---|---|---|---|---|"
        );
        (string Name, Action<Workbench, string, int> Write)[] layouts =
        [
            ("Each app with its own lock file", WriteSeparate),
            ("A workspace with one lock file of 3 MB", WriteWorkspace),
        ];
        foreach (var (number, layout) in layouts.Index())
        {
            var few = $"few-{number}";
            var many = $"many-{number}";
            layout.Write(bench, few, Few);
            layout.Write(bench, many, Many);
            ExpectAllHit(bench.Run([.. List(many), "--format", "json"]));

            var together = bench.Milliseconds(List(few));
            var oneByOne = Few * bench.Milliseconds(List($"{few}/apps/app-{Few / 2}"));
            var growth = bench.Ratio(List(many), List(few));
            var change = earlierClient is null ? "" : $"{bench.Ratio(List(few), [earlierClient, .. List(few)[1..]]):F2}x";
            Console.WriteLine(
                $"| {layout.Name} | {together:F0} ms | {oneByOne:F0} ms | {oneByOne / together:F0}x | {growth:F1}x | {bench.PeakMegabytes(List(many)):F0} MB | {change} | {BaselineCost(bench, feed, few, layout.Write)} |"
            );
        }
    }

    private static string BaselineCost(Workbench bench, string feed, string root, Action<Workbench, string, int> write)
    {
        write(bench, $"{root}-base", Few);
        double Ratio(string below)
        {
            string[] check = [Workbench.Client, "check", "--feed", feed, "--project", root + below];
            return bench.Ratio([.. check, "--baseline", $"{root}-base{below}"], check);
        }

        return $"{Ratio(""):F2}x; one app {Ratio("/apps/app-0"):F2}x";
    }

    private static void ExpectAllHit(string report)
    {
        var notices = JsonElement.Parse(report).GetProperty("notices").EnumerateArray();
        var apps = notices.Select(notice => notice.GetProperty("project").GetString()).Distinct();
        if (apps.Count() != Many)
        {
            throw new InvalidOperationException("Some apps got no notice, so they were not read.");
        }
    }

    private static void WriteSeparate(Workbench bench, string root, int count)
    {
        var locked = LockFormat.PackageLock.Text(20_000);
        foreach (var app in WriteApps(bench, root, count))
        {
            bench.Write($"{root}/{app}/package-lock.json", locked);
        }
    }

    private static void WriteWorkspace(Workbench bench, string root, int count)
    {
        var members = WriteApps(bench, root, count).Select(app => $$"""    "{{app}}": {"dependencies": {"aws-cdk-lib": "^2.0.0"} },""");
        var format = LockFormat.PackageLock with { Head = LockFormat.PackageLock.Head + string.Join('\n', members) };
        bench.Write($"{root}/package.json", """{"workspaces": ["apps/*"]}""");
        bench.Write($"{root}/package-lock.json", format.Text(3_000_000));
    }

    private static List<string> WriteApps(Workbench bench, string root, int count)
    {
        var tree = Inputs.Tree(30).Replace("2.200.0", LockFormat.CdkVersion).Replace("aws_events.Rule", "aws_lambda_nodejs.NodejsFunction");
        var apps = Enumerable.Range(0, count).Select(number => $"apps/app-{number}").ToList();
        bench.Write($"{root}/.git/HEAD", "");
        foreach (var app in apps)
        {
            var settings = bench.Write($"{root}/{app}/cdk.json", """{"app": "node app.js"}""");
            File.SetLastWriteTimeUtc(settings, DateTime.UtcNow.AddMinutes(-1));
            bench.Write(
                $"{root}/{app}/package.json",
                $$"""{"name": "{{Path.GetFileName(app)}}", "dependencies": {"aws-cdk-lib": "^2.0.0", "left": "^1.0.0"} }"""
            );
            bench.Write($"{root}/{app}/app.js", "");
            bench.Write($"{root}/{app}/cdk.out/tree.json", tree);
        }

        return apps;
    }
}
