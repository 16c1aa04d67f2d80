namespace Notices.Tests;

/// <summary>A component's <c>where</c>, against assemblies that the real library writes.</summary>
public class ConditionTests : Sandbox
{
    private const string Queue = "aws-cdk-lib.aws_sqs.Queue";

    // The three queues named Jobs have the same logical id.
    private const string App = """
        const cdk = require('aws-cdk-lib');
        const app = new cdk.App();
        const shop = new cdk.Stack(app, 'Shop', { stackName: 'shop', env: { region: 'eu-west-1' } });
        new cdk.aws_sqs.Queue(shop, 'Jobs');
        const inner = new cdk.NestedStack(new cdk.NestedStack(shop, 'Outer'), 'Inner');
        new cdk.aws_sqs.Queue(inner, 'Jobs', { fifo: true });
        const live = new cdk.Stack(new cdk.Stage(app, 'Live'), 'Events');
        new cdk.aws_sqs.Queue(live, 'Jobs', { deliveryDelay: cdk.Duration.seconds(5) });
        new cdk.aws_sqs.CfnQueue(live, 'Raw', { maximumMessageSize: 2048 });
        new cdk.aws_sns.Topic(live, 'News', { displayName: cdk.Aws.STACK_NAME });
        app.synth();
        """;

    private static readonly JsonObject[] Notices =
    [
        Where(1, Queue, """{"Properties": {"FifoQueue": true}}"""),
        Where(2, Queue, """{"Properties": {"DelaySeconds": 5}}"""),
        Where(3, Queue, """{"Properties": {"MaximumMessageSize": "*"}}"""),
        Where(4, "aws-cdk-lib.aws_sqs.", """{"Properties": {"MaximumMessageSize": "*"}}"""),
        Where(5, "framework", """{"Type": "AWS::S3::Bucket"}"""),
        Where(6, Queue, """{"Region": "us-*", "Properties": {"FifoQueue": true}}"""),
        Where(7, "aws-cdk-lib.aws_sns.Topic", """{"Properties": {"DisplayName": "x"}}"""),
    ];

    [Theory]
    [InlineData("""{"aws:cdk:enable-path-metadata": true, "aws:cdk:disable-logicalId-metadata": true}""", new long[] { 1, 2, 4, 7 })]
    [InlineData("{}", new long[] { 1, 2, 4, 7 })]
    [InlineData("""{"aws:cdk:disable-logicalId-metadata": true}""", new long[] { 1, 2, 3, 4, 5, 6, 7 })]
    public async Task Resources_are_traced_by_their_path_or_their_logical_id_and_are_otherwise_unknown(string context, long[] shown)
    {
        await Synthesize(context);
        Assert.Equal(shown, await Listed());
    }

    [Fact]
    public async Task The_report_names_what_fits_and_explain_what_decided()
    {
        await Synthesize("{}");

        var listed = (await Cli("list")).Expect(0).Out;
        Assert.Contains("at Shop/Outer/Inner/Jobs (app.js:6)\n", listed);
        Assert.DoesNotContain("Shop/Jobs", listed);
        Assert.Contains("holds here: in Shop/Outer/Inner/Jobs/Resource, FifoQueue is \"true\".", (await Cli("explain", "1")).Out);
        Assert.Contains("not hold here: in Shop/Jobs/Resource, MaximumMessageSize is absent, and none of the 2", (await Cli("explain", "3")).Out);
        Assert.Contains("holds here: in Live/Events/News/Resource, DisplayName depends on Ref.", (await Cli("explain", "7")).Out);

        var json = JsonNode.Parse((await Cli("list", "--format", "json")).Out)!["notices"]!.AsArray();
        Assert.Equal(["yes", "yes", "yes", "unknown"], json.Select(notice => (string)notice!["conditions"]![0]!["answer"]!));
    }

    [Fact]
    public async Task Only_whole_templates_of_the_installed_version_hide_a_notice()
    {
        await Synthesize("{}");
        async Task ExpectShown(string reason, params string[] options)
        {
            var explained = (await Cli(["explain", "3", .. options])).Expect(0).Out;
            Assert.Contains("This notice applies here.", explained);
            Assert.Contains(reason, explained);
        }

        await ExpectShown("not made with this version", "--component", "framework@2.277.0");

        var template = Text("cdk.out/Shop.template.json");
        Write("cdk.out/Shop.template.json", template.Insert(1, "\"Transform\": \"Macro\","));
        await ExpectShown("Shop.template.json has a Transform");
        Write("cdk.out/Shop.template.json", template[..^20]);
        await ExpectShown("not valid JSON");
        Write("cdk.out/Shop.template.json", template);

        File.Move(At("cdk.out/assembly-Live/manifest.json"), At("../manifest.json"));
        await ExpectShown("no template could be found for Live/Events/Jobs");
        File.Move(At("../manifest.json"), At("cdk.out/assembly-Live/manifest.json"));

        File.SetLastWriteTimeUtc(At("app.js"), DateTime.UtcNow.AddSeconds(30));
        await ExpectShown("no fresh synth to look in. To settle it, run cdk synth again");
    }

    [Fact]
    public async Task A_baseline_whose_tree_is_stale_does_not_excuse_a_condition_that_the_change_meets()
    {
        await Synthesize("{}");
        Write("../feed.json", FeedOf(Notices[0]));
        (await Run("cp", "-a", ".", "../base")).Expect(0);
        (await Cli("check", "--baseline", "../base")).Expect(0);

        File.SetLastWriteTimeUtc(At("../base/app.js"), DateTime.UtcNow.AddSeconds(30));
        Assert.Contains("In the baseline, run cdk synth again", (await Cli("check", "--baseline", "../base")).Expect(2).Error);
    }

    [Fact]
    public async Task In_advice_an_answer_carries_over_only_inside_the_range()
    {
        const string NeverFits = """{"Type": "AWS::S3::Bucket"}""";
        await Synthesize("{}");
        Write(
            "../feed.json",
            FeedOf(Entry(1, "framework", "<2.900.0"), Where(2, Queue, NeverFits, "<2.950.0"), Where(3, Queue, NeverFits, ">=2.900.0 <2.910.0"))
        );

        async Task<JsonNode> Advice(params string[] options) =>
            JsonNode.Parse((await Cli(["advise", "--format", "json", .. options])).Expect(0).Out)!["advice"]![0]!;
        Assert.Equal("2.910.0", (string?)(await Advice())["to"]);
        Assert.Equal("[3]", (await Advice("--to", "2.900.0"))["remains"]!.ToJsonString());
    }

    [Fact]
    public async Task A_later_feeds_notice_under_the_same_number_gets_a_line()
    {
        CdkProject("2.1.0", Entry(1, "framework", "2.x").With("title", "Ours"));
        Variables["NOTICES_FEED"] += "," + Write("../public.json", FeedOf(Entry(1, "framework", "2.1.0").With("title", "Theirs")));

        var listed = (await Cli("list")).Expect(0).Out;
        Assert.Equal(1, listed.Split("Overview:").Length - 1);
        Assert.Contains("1\tOurs\n", listed);
        Assert.Contains("\tA later feed has this number too: Theirs\n", listed);
        Assert.Equal([1, 1], await Listed());
    }

    private static JsonObject Where(long number, string name, string where, string range = "2.x") =>
        Entry(number).With("components", new JsonArray(On(name, range).With("where", JsonNode.Parse(where))));

    private async Task Synthesize(string context)
    {
        Directory.CreateSymbolicLink(At("node_modules"), Checkout.NodeTool(""));
        File.SetLastWriteTimeUtc(Write("cdk.json", """{"app": "node app.js"}"""), DateTime.UtcNow.AddMinutes(-1));
        Write("package.json", "{}");
        Write("app.js", App);
        Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(Notices));
        Variables["CDK_OUTDIR"] = "cdk.out";
        Variables["CDK_CONTEXT_JSON"] = context;
        (await Run("node", "app.js")).Expect(0);
    }
}
