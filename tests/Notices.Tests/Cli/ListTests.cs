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
    public async Task Finds_the_project_from_a_folder_inside_it_and_reads_the_feeds_that_it_names()
    {
        Variables["NOTICES_FEED"] = null;
        Write("acme.json", FeedIn("acme/lib", Entry(9, "framework", "2.x"), Entry(8, "framework", "2.x").With("expires", "2020-01-01")));
        Write(".notices.json", """{"version": 1, "feeds": ["acme.json", "../feed.json", "../mirror.json"]}""");
        Write("../mirror.json", Text("../feed.json"));
        Write("lib/deep/file", "");

        Assert.Equal([9, 1, 2], await Listed("--project", "lib/deep"));
    }

    [Fact]
    public async Task Many_apps_that_share_a_lock_file_each_get_their_own_verdict_in_order()
    {
        var numbers = Enumerable.Range(100, 200).ToList();
        static string VersionOf(int number) => number % 3 == 0 ? "2.101.0" : "2.102.0";
        var locked = new JsonObject();
        foreach (var number in numbers)
        {
            Write($"many/app-{number}/cdk.json", """{"app": "node app.js"}""");
            Write($"many/app-{number}/package.json", """{"dependencies": {"aws-cdk-lib": "^2.0.0"}}""");
            Write($"many/app-{number}/cdk.out/tree.json", TreeOf(VersionOf(number), Bucket));
            locked[$"app-{number}"] = new JsonObject();
            locked[$"app-{number}/node_modules/aws-cdk-lib"] = new JsonObject { ["version"] = VersionOf(number) };
        }

        Write("many/.git/HEAD", "");
        Write("many/.notices.json", """{"version": 1}""");
        Write("many/package.json", """{"workspaces": ["app-*"]}""");
        Write("many/package-lock.json", new JsonObject { ["packages"] = locked }.ToString());

        var report = (await Cli("list", "--project", "many", "--format", "json")).Expect(0).Json;
        var hit = numbers.Where(number => number % 3 == 0).Select(number => $"app-{number}").ToList();
        var onTheFramework = report["notices"]!.AsArray().Where(notice => (int)notice!["issueNumber"]! == 3);
        Assert.Equal(hit, onTheFramework.Select(notice => (string?)notice!["project"]));
        Assert.Equal(numbers.Count, report["projects"]!.AsArray().Count);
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
}
