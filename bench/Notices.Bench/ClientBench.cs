using System.Text.Json;

namespace Notices.Bench;

internal static class ClientBench
{
    private const string Address = "http://127.0.0.1:5181";

    public static void Run(Workbench bench, string feed, string? earlierClient)
    {
        List<(string Name, string Json)> trees =
            bench.Trees.Length > 0
                ? [.. bench.Trees.Select(file => (file.Name, Inputs.ReadTree(file)))]
                : [("1,800 constructs", Inputs.Tree(1800)), ("18,000 constructs", Inputs.Tree(18_000))];
        trees.Add(($"10 x {trees[^1].Name}", Inputs.TenTimes(trees[^1].Json)));

        Console.WriteLine(
            "| Tree | Size | Stock filter alone | `notices list` | Ratio | Peak memory | Against `--before` |\n|---|---|---|---|---|---|---|"
        );
        foreach (var (name, json) in trees)
        {
            var assembly = Path.GetDirectoryName(bench.Write("assembly/tree.json", json))!;
            string[] list = [Workbench.Client, "list", "--feed", feed, "--assembly", assembly, "--component", "cli@2.1104.0"];
            var runs = Enumerable
                .Range(0, json.Length > 20e6 ? 1 : 5)
                .Select(_ => JsonElement.Parse(bench.Run("node", Workbench.Checkout("tools/peers/stock-filter.cjs"), feed, assembly)))
                .OrderBy(run => run.GetProperty("ms").GetDouble())
                .ToList();
            var stock = runs[runs.Count / 2];
            var ours = JsonElement
                .Parse(bench.Run([.. list, "--format", "json"]))
                .GetProperty("notices")
                .EnumerateArray()
                .Where(n => n.GetProperty("basis").GetString() != "subclass")
                .Select(n => n.GetProperty("issueNumber").GetInt64());
            if (!ours.SequenceEqual(stock.GetProperty("matches").EnumerateArray().Select(number => number.GetInt64())))
            {
                throw new InvalidOperationException($"The two disagree on {name}, so their times cannot be compared.");
            }

            var (peer, own) = (stock.GetProperty("ms").GetDouble(), bench.Milliseconds(list));
            var change = earlierClient is null ? "" : $"{bench.Ratio(list, [earlierClient, .. list[1..]]):F2}x the time";
            Console.WriteLine(
                $"| {name} | {json.Length / 1e6:F1} MB | {peer:F0} ms | {own:F1} ms | {peer / own:F1}x | {bench.PeakMegabytes(list):F0} MB | {change} |"
            );
        }

        Wrapping(bench, feed);
    }

    private static void Wrapping(Workbench bench, string feed)
    {
        bench.Write("cdk.json", """{"app": "node app.js"}""");
        bench.Write("node_modules/aws-cdk-lib/package.json", """{"name": "aws-cdk-lib", "version": "2.200.0"}""");
        bench.Write("cdk.out/tree.json", Inputs.Tree(30));
        bench.Serve($"{Address}/readyz", Workbench.Checkout("dist/notices-api"), "--urls", Address, "--feed", feed);

        var node = bench.Milliseconds("node", "-e", "0");
        Console.WriteLine($"\n| Wrapped command | `run` adds | Share of `node -e 0` ({node:F0} ms) |\n|---|---|---|");

        // Reading the cached feed overlaps a command that takes any time at all; "true" is the worst case.
        foreach (
            var command in (string[][])
                [
                    ["sleep", "0.02"],
                    ["true"],
                ]
        )
        {
            var added =
                bench.Milliseconds([Workbench.Client, "run", "--feed", $"{Address}/notices.json", "--", .. command])
                - bench.Milliseconds(command);
            Console.WriteLine($"| `{string.Join(' ', command)}` | {added:F1} ms | {added / node:F2} |");
        }
    }
}
