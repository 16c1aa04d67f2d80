using System.Text.Json.Nodes;

namespace Notices.Bench;

/// <summary>What a <c>where</c> costs, on assemblies that the real library writes.</summary>
internal static class ConditionBench
{
    // Stacks of 400 resources: buckets with their policies, and queues. One bucket in a hundred receives logs.
    private const string App = """
        const [library, out, resources] = process.argv.slice(2);
        const cdk = require(library);
        const app = new cdk.App({ outdir: out, context: { 'aws:cdk:enable-path-metadata': true } });
        for (let s = 0; s < resources / 400; s++) {
          const stack = new cdk.Stack(app, `Stack${s}`);
          for (let i = 0; i < 100; i++) {
            new cdk.aws_s3.Bucket(stack, `Data${i}`, { enforceSSL: true, accessControl: i === 99 ? 'LogDeliveryWrite' : undefined });
            new cdk.aws_sqs.Queue(stack, `Jobs${i}`, { enforceSSL: true });
          }
        }
        app.synth();
        """;

    public static void Run(Workbench bench, string feed, string? earlierClient)
    {
        var idle = WithCondition(bench, feed, "<2.60.0", "idle.json");
        var applying = WithCondition(bench, feed, "2.x", "applying.json");
        Console.WriteLine("| Resources | No `where` applies, against `--before` | One applies | Against `--before` | Peak memory |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var resources in new[] { 2000, 20_000 })
        {
            var assembly = $"out-{resources}";
            bench.Run("node", bench.Write("app.cjs", App), Workbench.Checkout("tools/node_modules/aws-cdk-lib"), assembly, $"{resources}");
            string[] List(string file) => [Workbench.Client, "list", "--feed", file, "--assembly", assembly];
            string Change(string file) => earlierClient is null ? "" : $"{bench.Ratio(List(file), [earlierClient, .. List(file)[1..]]):F2}x";

            if (!bench.Run(List(applying)).Contains("at Stack0/Data99", StringComparison.Ordinal))
            {
                throw new InvalidOperationException("The condition did not find the bucket, so the templates were not read.");
            }

            var time = bench.Milliseconds(List(applying));
            var memory = bench.PeakMegabytes(List(applying));
            Console.WriteLine($"| {resources:N0} | {Change(idle)} | {time:F0} ms | {Change(applying)} | {memory:F0} MB |");
        }
    }

    private static string WithCondition(Workbench bench, string feed, string range, string name)
    {
        var notice = $$"""
            {"title": "Log buckets", "issueNumber": 999999, "overview": "They fail.", "schemaVersion": "1", "components": [
              {"name": "aws-cdk-lib.aws_s3.Bucket", "version": "{{range}}",
               "where": {"Type": "AWS::S3::Bucket", "Properties": {"AccessControl": "LogDeliveryWrite"} } }]}
            """;
        var json = JsonNode.Parse(File.ReadAllText(feed))!;
        json["notices"]!.AsArray().Add(JsonNode.Parse(notice));
        return bench.Write(name, json.ToJsonString());
    }
}
