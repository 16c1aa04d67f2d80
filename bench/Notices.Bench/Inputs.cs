using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Bench;

/// <summary>Feeds and construct trees of a wanted size.</summary>
internal static class Inputs
{
    private static readonly string[] Kinds =
    [
        "aws_s3.Bucket",
        "aws_sqs.Queue",
        "aws_lambda.Function",
        "aws_iam.Role",
        "aws_events.Rule",
        "aws_ecr.Repository",
    ];

    /// <summary>The sample notices over and over, each under a number of its own.</summary>
    public static string Feed(Workbench bench, int count)
    {
        var sample = JsonNode.Parse(File.ReadAllText(Workbench.Checkout("data/notices.json")))!["notices"]!.AsArray();
        var notices = Enumerable
            .Range(0, count)
            .Select(i =>
            {
                var notice = sample[i % sample.Count]!.DeepClone();
                notice["issueNumber"] = i + 1;
                return notice;
            });
        return bench.Write(
            $"feed-{count}.json",
            new JsonObject { ["notices"] = new JsonArray([.. notices]) }.ToJsonString(new JsonSerializerOptions { WriteIndented = true })
        );
    }

    /// <summary>A tree in which each construct holds a resource, as in a real app.</summary>
    public static string Tree(int constructs)
    {
        static string Info(string name) =>
            $$"""
                "constructInfo":{"fqn":"aws-cdk-lib.{{name}}","version":"2.200.0"}
                """;
        static string Construct(int i) =>
            $$$"""
                "C{{{i}}}":{"id":"C{{{i}}}","path":"Stack/C{{{i}}}",{{{Info(
                    Kinds[i % Kinds.Length]
                )}}},"children":{"Resource":{"id":"Resource","path":"Stack/C{{{i}}}/Resource",{{{Info("CfnResource")}}},
                "attributes":{"aws:cdk:cloudformation:type":"AWS::Example::Thing","aws:cdk:cloudformation:props":{"name":"thing-{{{i}}}","role":{"Fn::GetAtt":["Role{{{i}}}","Arn"]},
                "policy":{"Version":"2012-10-17","Statement":[{"Action":["thing:Read","thing:Write"],"Effect":"Allow","Resource":"*"}]} } } } } }
                """;
        return $$"""{"version":"tree-0.1","tree":{"id":"App","path":"",{{Info("App")}},"children":{ {{string.Join(',', Enumerable.Range(0, constructs / 2).Select(Construct))}} } } }""";
    }

    public static string ReadTree(FileInfo file)
    {
        using var reader = new StreamReader(
            file.Extension == ".gz" ? new GZipStream(file.OpenRead(), CompressionMode.Decompress) : file.OpenRead()
        );
        return reader.ReadToEnd();
    }

    /// <summary>A tree with ten copies of another under its root.</summary>
    public static string TenTimes(string tree)
    {
        var root = JsonElement.Parse(tree, new JsonDocumentOptions { MaxDepth = Limits.TreeDepth }).GetProperty("tree").GetRawText();
        return $$"""{"version":"tree-0.1","tree":{"id":"App","path":"","children":{ {{string.Join(',', Enumerable.Range(0, 10).Select(i => $"\"copy{i}\":{root}"))}} } } }""";
    }
}
