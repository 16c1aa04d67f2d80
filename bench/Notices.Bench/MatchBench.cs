using System.Text.Json.Nodes;

namespace Notices.Bench;

/// <summary>What advice costs, and what the feed suffers while the heaviest requests keep coming. The service has core 0.</summary>
internal static class MatchBench
{
    private const string Ours = "http://127.0.0.1:5184";
    private const string Earlier = "http://127.0.0.1:5185";
    private const string Route = "/api/v1/match";
    private const int WarmUps = 5;
    private const int Rounds = 5;

    // 1,000 different requests, each with a library, a CLI and a language.
    private const string Varied = """
        local languages, requests, sent = {"go", "python", "typescript", "java", "dotnet"}, {}, 0
        function init()
          for i = 1, 1000 do
            local body = '{"components": [{"name": "framework", "version": "2.%d.0"}, {"name": "cli", "version": "2.%d.0"}], "language": "%s"}'
            requests[i] = wrk.format("POST", nil, nil, body:format(20 + i * 7 % 251, 1000 + i * 11 % 149, languages[1 + i % 5]))
          end
        end
        function request() sent = sent + 1; return requests[1 + sent % 1000] end
        """;

    public static void Run(Workbench bench, string feed, string? earlierClient)
    {
        string[] heapOf256 = ["env", "DOTNET_GCHeapHardLimit=0x10000000"];
        string[] Service(string program, string url) => [.. heapOf256, "taskset", "-c", "0", program, "--urls", url, "--feed", feed];
        var service = bench.Serve($"{Ours}/readyz", Service(Workbench.Checkout("dist/notices-api"), Ours));
        List<string> servers = [Ours];
        if (earlierClient is not null)
        {
            bench.Serve($"{Earlier}/readyz", Service($"{earlierClient}-api", Earlier));
            servers.Add(Earlier);
        }

        var script = bench.Write("varied.lua", Varied);
        List<(double Rate, string P99)> Round() => servers.ConvertAll(server => Wrk.Load(bench, server + Route, "--script", script));
        var rounds = Enumerable.Range(0, WarmUps + Rounds).Select(_ => Round()).ToList()[WarmUps..];
        var median = rounds.OrderBy(round => round[0].Rate / round[^1].Rate).ElementAt(Rounds / 2);
        Console.WriteLine($"match: {median[0].Rate:N0} a second, p99 {median[0].P99}, {median[0].Rate / median[^1].Rate:F1}x `--before`");

        Console.WriteLine($"The feed's p99 alone: {Wrk.Load(bench, $"{Ours}/notices.json").P99}");
        var attack = Task.Run(() => Wrk.Report(bench, Ours + Route, "--script", HeaviestScript(bench), "--duration=8s", "--timeout=15s"));
        Thread.Sleep(TimeSpan.FromSeconds(2));
        var (rate, p99) = Wrk.Load(bench, $"{Ours}/notices.json");
        var summary = attack.Result.Split('\n').Where(line => line.Contains("requests in") || line.Contains("Non-2xx"));
        service.Refresh();
        Console.WriteLine($"Under the heaviest requests: p99 {p99} at {rate:N0} a second; peak memory {service.PeakWorkingSet64 >> 20} MB");
        Console.WriteLine($"Those requests:{string.Join(';', summary)}");

        string[] Advise(int count) => [Workbench.Client, "advise", "--feed", Ladder(bench, count), "--no-detect", "--component", "acme@1.0.0"];
        var growth = bench.Ratio(Advise(20_000), Advise(2000));
        Console.WriteLine($"advise on 20,000 notices: {bench.Milliseconds(Advise(20_000)):F0} ms, {growth:F1}x the time on 2,000");
    }

    /// <summary>The most components, as alpha modules that must all follow the library, with names that fill the largest body.</summary>
    private static string HeaviestScript(Workbench bench)
    {
        static JsonObject Component(string name, string version) => new() { ["name"] = name, ["version"] = version };
        var modules = Enumerable.Range(0, 4999).Select(i => Component($"@aws-cdk/aws-{new string('m', 140)}{i}-alpha.Thing", "2.10.0-alpha.0"));
        var body = new JsonObject { ["components"] = new JsonArray([Component("framework", "2.10.0"), .. modules]) };
        return bench.Write("heaviest.lua", $"wrk.method = 'POST'\nwrk.body = '{body.ToJsonString()}'");
    }

    /// <summary>A feed in which each notice ends one release later than the one before.</summary>
    private static string Ladder(Workbench bench, int count)
    {
        static string Notice(int number) =>
            $$"""
                {"title": "T", "issueNumber": {{number}}, "overview": "O", "schemaVersion": "1", "components": [{"name": "acme", "version": "<1.{{number}}.0"}]}
                """;
        return bench.Write($"ladder-{count}.json", $$"""{"notices": [{{string.Join(',', Enumerable.Range(1, count).Select(Notice))}}]}""");
    }
}
