namespace Notices.Tests;

/// <summary>The npm package as a plugin of the real <c>cdk</c>. Notice 1 is the CDK's, which the stock CLI has cached; 2 is a company's.</summary>
public class PluginTests : PackageSandbox
{
    private const string Newest = "aws-cdk";
    private const string Old = "aws-cdk-old";
    private const string Bucket = "aws-cdk-lib.aws_s3.Bucket";

    [Theory]
    [InlineData(Newest)]
    [InlineData(Old)]
    public async Task Each_notice_shows_once_and_the_result_stays(string cli)
    {
        await SetUp(cli);

        var listed = (await Cdk("ls")).Expect(0);
        Assert.Equal("Stack\n", listed.Out);
        Assert.Equal((1, 1), Shown(listed));
        Assert.Contains($"npx {Name} acknowledge 2", listed.Error);

        Assert.Equal((1, 1), Shown((await Cdk("synth", "Missing")).Expect(1)));
        Assert.Equal(
            (1, 1),
            Shown(await Run(At("node_modules/.bin/notices"), "run", "--beside-cdk", "--", At("node_modules/.bin/cdk"), "ls"))
        );

        (await Run(Checkout.Tool("npx"), Name, "acknowledge", "2")).Expect(0);
        Assert.Equal((1, 0), Shown(await Cdk("ls")));
    }

    [Fact]
    public async Task The_off_switches_hold_and_nothing_is_fetched()
    {
        await SetUp(Newest);
        var server = Own(new LoopbackServer(LoopbackServer.Sending(Text("acme.json"))));
        Variables["NOTICES_FEED"] = server.FeedUrl;

        Assert.Equal((0, 0), Shown(await Cdk("ls", "--no-notices")));
        foreach (var variable in (string[])["NOTICES_DISABLE", "TF_BUILD"])
        {
            Variables[variable] = "1";
            Assert.DoesNotContain("Notice 2", (await Cdk("ls")).Expect(0).Error);
            Variables[variable] = null;
        }

        Write("../home/.cdk.json", """{"notices": false}""");
        Assert.Equal((0, 0), Shown(await Cdk("ls")));
        Assert.Empty(server.Requests);
    }

    [Fact]
    public async Task The_fetch_overlaps_the_command()
    {
        await SetUp(Newest);
        var server = Own(
            new LoopbackServer(context =>
            {
                Write("../asked", "");
                return LoopbackServer.Sending(Text("acme.json"))(context);
            })
        );
        Variables["NOTICES_FEED"] = server.FeedUrl;

        var outcome = await Cdk("ls", "--app", "until [ -e ../asked ]; do sleep 0.05; done; node app.js");

        Assert.Contains("Notice 2", outcome.Expect(0).Error);
    }

    [Theory]
    [InlineData(null, "is missing or cannot be started")]
    [InlineData("echo noise; echo noise >&2; exit 134", "ended with 134")]
    [InlineData("trap '' TERM; exec sleep 600", "no answer within 5 s")]
    public async Task A_binary_that_is_missing_crashes_or_hangs_costs_one_line(string? script, string line)
    {
        await SetUp(Newest);
        var binary = InstalledBinary;
        File.Delete(binary);
        if (script is not null)
        {
            Script(binary, script);
        }

        var outcome = (await Cdk("ls")).Expect(0);

        Assert.Equal("Stack\n", outcome.Out);
        Assert.Contains(line, Assert.Single(outcome.Error.Split('\n'), said => said.StartsWith("notices: ", StringComparison.Ordinal)));
        Assert.DoesNotContain("noise", outcome.Error);
    }

    private static (int Public, int Company) Shown(Outcome outcome) =>
        (outcome.Error.Split("Notice 1").Length - 1, outcome.Error.Split("Notice 2").Length - 1);

    private Task<Outcome> Cdk(params string[] arguments) => Run(At("node_modules/.bin/cdk"), arguments);

    private async Task SetUp(string cli)
    {
        await Install();

        // A copy, since the CLI loads plugins from where it really lies.
        (await Run(Checkout.Tool("cp"), "-R", Checkout.NodeTool(cli), "node_modules/aws-cdk")).Expect(0);
        File.CreateSymbolicLink(At("node_modules/.bin/cdk"), "../aws-cdk/bin/cdk");

        var publicFeed = FeedOf(Entry(1, Bucket, "2.x"));
        Write("public.json", publicFeed);
        Write("acme.json", FeedIn("acme/lib", Entry(2, Bucket, "2.x")));
        Write(".notices.json", """{"version": 1, "feeds": ["public.json", "acme.json"]}""");
        Write("cdk.json", $$"""{"app": "node app.js", "plugin": ["{{Name}}"]}""");

        // The assembly is of a version that both CLIs read.
        Write("made/tree.json", TreeOf("2.100.0", Bucket));
        Write("made/Stack.json", "{}");
        Write(
            "made/manifest.json",
            """
            {"version": "21.0.0", "artifacts": {
              "Tree": {"type": "cdk:tree", "properties": {"file": "tree.json"}},
              "Stack": {"type": "aws:cloudformation:stack", "environment": "aws://unknown-account/unknown-region", "properties": {"templateFile": "Stack.json"}}}}
            """
        );
        Write("app.js", "require('fs').cpSync('made', process.env.CDK_OUTDIR, { recursive: true });");

        // With a cache that never expires, the stock CLI fetches nothing.
        Write("../cdk-home/cache/notices.json", JsonNode.Parse(publicFeed)!.AsObject().With("expiration", 1e15).ToString());
        Variables["CDK_HOME"] = At("../cdk-home");
        Variables["CDK_DISABLE_CLI_TELEMETRY"] = "true";
        Variables["CDK_DISABLE_VERSION_CHECK"] = "true";
    }
}
