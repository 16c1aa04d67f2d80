using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Notices.Tests;

/// <summary>Small feeds and trees.</summary>
internal static class Samples
{
    public static JsonObject On(string name, string version) => new() { ["name"] = name, ["version"] = version };

    public static JsonObject Entry(long number, string name = "cli", string version = "1.x") =>
        new()
        {
            ["title"] = $"Notice {number}",
            ["issueNumber"] = number,
            ["overview"] = "Something fails.",
            ["components"] = new JsonArray(On(name, version)),
            ["schemaVersion"] = "1",
        };

    /// <summary>A notice whose one component has a <c>where</c>.</summary>
    public static JsonObject EntryWhere(long number, string where, string name = "aws-cdk-lib.aws_s3.Bucket") =>
        Entry(number).With("components", new JsonArray(On(name, ">=2.120.0 <2.130.0").With("where", JsonNode.Parse(where))));

    /// <summary>A schema 2 notice: any of the alternatives, each with all of its components.</summary>
    public static JsonObject Dnf(long number, params JsonObject[][] alternatives) =>
        Entry(number)
            .With("schemaVersion", "2")
            .With("components", new JsonArray())
            .With("componentsV2", new JsonArray([.. alternatives.Select(all => new JsonArray(all))]));

    public static JsonObject With(this JsonObject json, string key, JsonNode? value)
    {
        json[key] = value;
        return json;
    }

    public static string FeedOf(params JsonNode?[] notices) => FeedIn(null, notices);

    public static string FeedIn(string? repository, params JsonNode?[] notices) =>
        (repository is null ? new JsonObject() : new JsonObject { ["repository"] = repository })
            .With("notices", new JsonArray([.. notices.Select(notice => notice?.DeepClone())]))
            .ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });

    public static Feed Read(string feed) => FeedReader.Read(Encoding.UTF8.GetBytes(feed), "feed.json");

    public static JsonObject TreeNode(string version, params string[] constructs) =>
        new()
        {
            ["id"] = "App",
            ["children"] = new JsonObject(
                constructs.Select(
                    (name, i) =>
                        KeyValuePair.Create<string, JsonNode?>(
                            $"c{i}",
                            new JsonObject
                            {
                                ["constructInfo"] = new JsonObject { ["fqn"] = name, ["version"] = version },
                            }
                        )
                )
            ),
        };

    public static string TreeOf(string version, params string[] constructs) =>
        new JsonObject { ["version"] = "tree-0.1", ["tree"] = TreeNode(version, constructs) }.ToJsonString();

    public static List<long> Numbers(JsonNode? json) => [.. json!["notices"]!.AsArray().Select(notice => (long)notice!["issueNumber"]!)];

    /// <summary>Polls until a condition holds. The deadline only keeps a broken test from hanging.</summary>
    public static async Task Eventually(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string awaited = "")
    {
        var started = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(started.Elapsed < RunningProgram.UsualPatience, $"Waited {RunningProgram.UsualPatience} in vain for: {awaited}");
            await Task.Delay(50);
        }
    }
}
