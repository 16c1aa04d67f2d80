namespace Notices.Tests;

public class ListTests : Sandbox
{
    private const string Bucket = "aws-cdk-lib.aws_s3.Bucket";

    public ListTests() =>
        CdkProject(
            "2.100.0",
            Entry(1, Bucket, "2.100.0").With("severity", "error"),
            Entry(2, "aws-cdk-lib.aws_sqs.", "2.x"),
            Entry(3, "framework", "2.101.0")
        );

    [Fact]
    public async Task Says_what_matched_and_where_that_was_read()
    {
        Write("cdk.out/tree.json", TreeOf("2.100.0", Bucket));
        Assert.Contains($"issues/1\n\n\tFound: {Bucket} 2.100.0 (cdk.out/tree.json)\n", (await Cli()).Expect(0).Out);

        var json = (await Cli("list", "--format", "json")).Json;
        Assert.Equal(
            $$"""{"issueNumber":1,"repository":"aws/aws-cdk","title":"Notice 1","overview":"Something fails.","severity":"error","url":"https://github.com/aws/aws-cdk/issues/1","acknowledged":false,"certainty":"confirmed","found":[{"name":"{{Bucket}}","version":"2.100.0","source":"cdk.out/tree.json"}],"basis":"direct","project":"."}""",
            Assert.Single(json["notices"]!.AsArray())!.ToJsonString()
        );
        Assert.Equal(["source", "fetchedAt", "stale", "error"], json["feeds"]![0]!.AsObject().Select(member => member.Key));
    }

    [Fact]
    public async Task Without_a_synth_constructs_are_possible() =>
        Assert.Equal(
            ["possible", "possible"],
            (await Cli("--format", "json")).Json["notices"]!.AsArray().Select(notice => (string?)notice!["certainty"])
        );

    [Fact]
    public async Task An_upgrade_clears_a_notice_unless_the_assembly_is_named_or_gated()
    {
        Write("cdk.json", """{"app": "node app.js", "output": "build/cdk"}""");
        Write("build/cdk/tree.json", TreeOf("2.100.0", Bucket));
        Write("node_modules/aws-cdk-lib/package.json", """{"version": "2.101.0"}""");

        Assert.Equal([3], await Listed());
        Assert.Equal([1], await Listed("--assembly", "build/cdk"));
        Assert.Equal([1, 3], (await Cli("check", "--format", "json")).Numbers);
    }

    [Fact]
    public async Task Options_replace_what_is_detected()
    {
        Write("cdk.out/tree.json", TreeOf("2.100.0", Bucket));
        Assert.Equal([3], await Listed("--component", "aws-cdk-lib@v2.101.0"));
        Assert.Empty(await Listed("--no-detect"));
    }

    [Fact]
    public async Task Finds_the_project_from_a_folder_inside_it_and_reads_the_feeds_that_it_names()
    {
        Variables["NOTICES_FEED"] = null;
        Write("acme.json", FeedIn("acme/lib", Entry(9, "framework", "2.x"), Entry(8, "framework", "2.x").With("expires", "2020-01-01")));
        Write(".notices.json", """{"version": 1, "feeds": ["acme.json", "../feed.json", "../mirror.json"]}""");
        Write("../mirror.json", Text("../feed.json"));
        Write("lib/deep/file", "");

        Assert.Equal([9, 1, 2], await Listed("--project", "lib/deep"));
    }

    [Theory]
    [InlineData("--feed gone.json", "gone.json: no such file")]
    [InlineData("--feed half.json --format json", "half.json:1: not valid JSON: it ends early")]
    [InlineData("--feed http://127.0.0.1:1/notices.json", "There is no cached copy")]
    [InlineData("--feed http://127.0.0.1:1/notices.json --offline", "the client is offline")]
    [InlineData("--assembly gone", "gone: no such assembly folder")]
    [InlineData("--assembly node_modules", "tree.json: no such file")]
    [InlineData("--assembly half", "tree.json:1: not valid JSON")]
    [InlineData("--project gone", "no such project folder")]
    [InlineData("--component cli", "NAME@VERSION")]
    [InlineData("--component cli@latest", "not a version")]
    [InlineData("--language rust", "not a CDK language")]
    [InlineData("--format xml", "xml")]
    [InlineData("--nonsense", "--nonsense")]
    public async Task A_fault_is_one_line_and_never_no_notices(string options, string cause)
    {
        Write("half.json", """{"notices": [""");
        Write("half/tree.json", """{"tree": {""");
        (await Cli(["list", .. options.Split(' ')])).ExpectRefusal(cause);
    }

    [Fact]
    public async Task Colour_is_for_terminals_only_and_obeys_no_color()
    {
        Variables["TERM"] = "xterm";
        Task<Outcome> InTerminal() => Run(Checkout.Tool("script"), "-qec", $"'{Checkout.Client}' list --verbose", "/dev/null");

        Assert.DoesNotContain('\e', (await Cli()).Out);
        Assert.Contains("\e[31m1\tNotice 1\e[0m", (await InTerminal()).Out);
        Variables["NO_COLOR"] = "1";
        Assert.DoesNotContain('\e', (await InTerminal()).Expect(0).Out);
    }

    [Fact]
    public async Task A_notice_gives_a_ci_system_no_commands()
    {
        Variables["GITHUB_ACTIONS"] = "true";
        CdkProject("2.0.0", Entry(1, "framework", "*").With("overview", "a\n::error::x ##[error]y"));

        Assert.DoesNotMatch(@"::error|##\[", (await Cli()).Out);
        var json = await Cli("--format", "json");
        Assert.DoesNotContain("##[", json.Out);
        Assert.Equal("a\n::error::x ##[error]y", (string?)json.Json["notices"]![0]!["overview"]);
    }

    [Fact]
    public async Task Explain_judges_each_component()
    {
        CdkProject("2.100.0", Dnf(4, [On("language:go", "*"), On("framework", "2.x")], [On("framework", "<2.50.0")]));
        var text = (await Cli("explain", "#4")).Expect(0).Out;

        Assert.Matches(
            @"does not apply here\.\s+no +Go apps\s+not found.*\s+yes +framework: 2.x\s+found aws-cdk-lib 2.100.0 .*\s+or\s+no +framework: <2.50.0\s+found .*outside the range",
            text
        );
        Assert.Equal(
            "confirmed",
            (string?)(await Cli("explain", "4", "--format", "json")).Json["explanations"]![0]!["alternatives"]![0]![1]!["certainty"]
        );
        (await Cli("explain", "5")).ExpectRefusal("no notice 5");
    }
}
