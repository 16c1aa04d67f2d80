using System.Text;

namespace Notices.Tests;

public class AcknowledgeTests : Sandbox
{
    public AcknowledgeTests() => CdkProject("2.0.0", [.. Enumerable.Range(1, 8).Select(number => Entry(number, "framework", "2.x"))]);

    [Fact]
    public async Task Acknowledging_twice_stores_the_id_once_and_keeps_the_reason()
    {
        (await Cli("acknowledge", "1", "--reason", "naïve \"one\"")).Expect(0);
        Assert.Equal(
            [2, 3, 4, 5, 6, 7, 8],
            (await Cli("ack", "https://github.com/aws/aws-cdk/issues/1#issuecomment-5", "--format", "json")).Numbers
        );

        Assert.Equal(
            """
            {
              "version": 1,
              "acknowledged": [
                {
                  "repository": "aws/aws-cdk",
                  "issueNumber": 1,
                  "reason": "naïve \"one\"",
                  "seen": [
                    {
                      "title": "Notice 1",
                      "affectedVersions": "framework: 2.x",
                      "severity": null
                    }
                  ]
                }
              ]
            }

            """,
            Text(".notices.json")
        );
        Assert.Equal("{\n  \"acknowledged-issue-numbers\": [\n    1\n  ]\n}\n", Text("cdk.context.json"));

        // As "cdk context --clear" does.
        Write("cdk.context.json", "{}");
        Assert.Contains("Acknowledged in .notices.json: naïve", (await Cli()).Out);
        Assert.DoesNotContain(1, await Listed("-u"));
    }

    [Theory]
    [InlineData("{\n\t\"z\": 1.50,\n\t\"a\": \"\\u00e9\"\n}", "{\n\t\"z\": 1.50,\n\t\"a\": \"\\u00e9\",\n\t\"KEY\": [\n\t\t1\n\t]\n}")]
    [InlineData(
        "{\r\n    \"KEY\": [\r\n        null,\r\n        7\r\n    ],\r\n    \"a\": {}\r\n}\r\n",
        "{\r\n    \"KEY\": [\r\n        null,\r\n        7,\r\n        1\r\n    ],\r\n    \"a\": {}\r\n}\r\n"
    )]
    [InlineData("{\"KEY\": [7, 7]}", "{\"KEY\": [7, 7, 1]}")]
    [InlineData("{\"a\":{\"KEY\":[1]}}", "{\"a\":{\"KEY\":[1]},\"KEY\":[1]}")]
    public async Task The_context_file_keeps_its_keys_layout_and_encoding(string before, string after)
    {
        static byte[] Saved(string text) =>
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace("KEY", "acknowledged-issue-numbers"))];
        Write("cdk.context.json", Saved(before));
        (await Cli("ack", "1")).Expect(0);
        Assert.Equal(Saved(after), File.ReadAllBytes(At("cdk.context.json")));

        (await Cli("unacknowledge", "1")).Expect(0);
        Assert.Contains(1, await Listed("-u"));
        if (before.Contains('7'))
        {
            Assert.Equal(Saved(before), File.ReadAllBytes(At("cdk.context.json")));
        }
    }

    [Fact]
    public async Task All_five_sources_add_up()
    {
        Write("cdk.context.json", """{"acknowledged-issue-numbers": [1, null, 1]}""");
        Write("cdk.json", """{"context": {"acknowledged-issue-numbers": [2]}}""");
        Write("../home/.cdk.json", """{"context": {"acknowledged-issue-numbers": [3]}}""");
        (await Cli("ack", "4", "--global")).Expect(0);
        (await Cli("ack", "5", "--until", "2999-01-01")).Expect(0);

        Assert.Equal([6, 7, 8], await Listed("-u"));
        Assert.Equal("""{"acknowledged-issue-numbers": [1, null, 1]}""", Text("cdk.context.json"));
        Assert.Contains("still acknowledged", (await Cli("unacknowledge", "4")).Expect(0).Error);
        (await Cli("unacknowledge", "4", "--global")).Expect(0);
        Assert.Contains(4, await Listed("-u"));
    }

    [Theory]
    [InlineData("99", "no notice 99")]
    [InlineData("abc", "not a notice's id")]
    [InlineData("other/repo#1", "no notice other/repo#1")]
    [InlineData("1 --until 2020-01-01", "has passed")]
    [InlineData("1 --until 01/02/2030", "YYYY-MM-DD")]
    public async Task A_bad_id_or_date_stores_nothing(string arguments, string cause)
    {
        (await Cli(["ack", .. arguments.Split(' ')])).ExpectRefusal(cause);
        Assert.Equal([At("cdk.json")], Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData(".notices.json", """{"version": 2}""", "is of version 2")]
    [InlineData(".notices.json", "{,", "not valid JSON")]
    [InlineData("cdk.context.json", "{\"a\": 1,}", "not valid JSON")]
    [InlineData("cdk.context.json", """{"acknowledged-issue-numbers": 5}""", "must be a list")]
    public async Task A_file_that_cannot_be_read_is_named_and_never_overwritten(string file, string content, string cause)
    {
        Write(file, content);
        (await Cli("ack", "1")).ExpectRefusal(file, cause);

        Assert.Equal(content, Text(file));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
        Assert.Contains(cause, (await Cli("list")).Expect(0).Error);
    }

    [Fact]
    public async Task An_entry_that_cannot_be_written_back_is_named_and_stays()
    {
        const string Stored = """{"version": 1, "acknowledged": [{"issueNumber": 1, "reason": "\ud800", "until": "2999-01-01"}]}""";
        CdkProject("2.0.0", Entry(1));
        Write(".notices.json", Stored);

        (await Cli("ack", "1")).ExpectRefusal(".notices.json", "surrogate");
        Assert.Equal(Stored, Text(".notices.json"));
    }

    [Fact]
    public async Task An_id_that_two_repositories_share_needs_its_repository()
    {
        Variables["NOTICES_FEED"] += "," + Write("../acme.json", FeedIn("acme/lib", Entry(1, "framework", "2.x")));
        (await Cli("ack", "1")).ExpectRefusal("ambiguous", "aws/aws-cdk#1 or acme/lib#1");

        Assert.Contains("  aws/aws-cdk#1\tNotice 1", (await Cli("ack", "acme/lib#1")).Expect(0).Out);
        Assert.False(File.Exists(At("cdk.context.json")));
    }

    [Fact]
    public async Task Parallel_runs_lose_nothing()
    {
        var outcomes = await Task.WhenAll(Enumerable.Range(1, 8).Select(number => Cli("ack", $"{number}")));

        Assert.All(outcomes, outcome => outcome.Expect(0));
        Assert.Equal(8, JsonNode.Parse(Text(".notices.json"))!["acknowledged"]!.AsArray().Count);
        Assert.Equal(8, JsonNode.Parse(Text("cdk.context.json"))!["acknowledged-issue-numbers"]!.AsArray().Count);
        Assert.Equal(3, Directory.GetFiles(Folder).Length);
    }
}
