namespace Notices.Tests;

/// <summary>The real <c>cdk</c> from npm, on a real app, reading our service through a loopback proxy.</summary>
public class StockCdkTests : Sandbox
{
    [Fact]
    public async Task The_stock_cli_prints_our_notices_and_so_do_we_byte_for_byte()
    {
        var feed = JsonNode.Parse(File.ReadAllText(Checkout.At("data/notices.json")))!;
        feed["notices"]!
            .AsArray()
            .Add(Entry(1, "aws-cdk-lib.aws_s3.Bucket", "2.x").With("published", "2020-01-01").With("expires", "2999-01-01"));
        feed["notices"]!
            .AsArray()
            .Add(
                Dnf(2, [On("language:javascript", "*"), On("framework", "2.x"), On("cli", "2.x")])
                    .With(
                        "overview",
                        "Every {resolve:LANGUAGE} app is told of this, in a text that is long enough to be wrapped — twice, if we are not mistaken about the width."
                    )
            );
        feed["notices"]!.AsArray().Add(Dnf(3, [On("language:go", "*"), On("framework", "2.x")]));
        await SetUp(feed.ToString());

        var stock = (await Run(At("bin/cdk"), "synth", "--quiet")).Expect(0).Error;
        var ours = (await Cli("list", "--timeout", "30")).Expect(0).Out;

        Assert.Equal([1, 2], (await Listed()).Where(number => number != 34635));
        Assert.All(ours.Split("NOTICES\n\n")[1].Split("\n\tFound: ")[..^1], part =>
            Assert.Contains(part[(char.IsDigit(part[0]) ? 0 : part.IndexOf("\n\n", StringComparison.Ordinal) + 2)..], stock)
        );
        Assert.Contains("at Stack/Data (app.js:1)", ours);
        Assert.Contains("Every JavaScript app", stock);
        Assert.DoesNotContain("Notice 3", stock);

        (await Cli("ack", "1")).Expect(0);
        var after = await Run(At("bin/cdk"), "notices", "--unacknowledged");
        Assert.Equal((false, true), ((after.Out + after.Error).Contains("Notice 1"), (after.Out + after.Error).Contains("Notice 2")));
    }

    [Theory]
    [InlineData("aws-cdk")]
    [InlineData("aws-cdk-old")]
    public async Task The_stock_cli_ignores_a_condition_and_warns_as_widely_as_before(string package)
    {
        var where = JsonNode.Parse("""{"Type": "AWS::S3::Bucket", "Properties": {"AccessControl": ["Private", {"$not": null}]}}""");
        await SetUp(FeedOf(Entry(1).With("components", new JsonArray(On("aws-cdk-lib.aws_s3.Bucket", "2.x").With("where", where)))));
        (await Run(At("bin/cdk"), "synth", "--quiet", "--no-notices")).Expect(0);

        Write("../cdk-home/cache/notices.json", JsonNode.Parse(Text("../feed.json"))!.AsObject().With("expiration", 9e15).ToString());
        var stock = (await Run(Checkout.NodeTool($"{package}/bin/cdk"), "context")).Expect(0);
        Assert.Contains("Notice 1", stock.Out + stock.Error);
        Assert.Empty(await Listed("--timeout", "30"));
    }

    [Theory]
    [InlineData("bash", "cdk synth --quiet", 1, 1)]
    [InlineData("zsh", "cdk synth --quiet --no-notices", 0, 0)]
    [InlineData("bash", "cdk --no-color synth --quiet", 1, 1)]
    public async Task The_shell_function_shows_each_notice_once(string shell, string command, int publicOnes, int companyOnes)
    {
        await SetUp(FeedOf(Entry(1, "aws-cdk-lib.aws_s3.Bucket", "2.x")));
        Variables["NOTICES_FEED"] += "," + Write("../acme.json", FeedIn("acme/lib", Entry(2, "framework", "2.x")));
        await Cli("list", "--timeout", "30");

        var said = (await Run(Checkout.Tool(shell), "-c", $". '{Checkout.At("scripts/cdk-function.sh")}'; {command}")).Expect(0).Error;
        Assert.Equal((publicOnes, companyOnes), (said.Split("Notice 1").Length - 1, said.Split("Notice 2").Length - 1));
    }

    [Fact]
    public async Task A_lapsed_notice_is_printed_beside_the_stock_cli_which_still_hides_it()
    {
        var notice = Entry(1, "aws-cdk-lib.aws_s3.Bucket", "2.x");
        await SetUp(FeedOf(notice.DeepClone().AsObject().With("severity", "error")));
        (await Cli("ack", "1", "--feed", Write("../earlier.json", FeedOf(notice)))).Expect(0);

        var said = (await Cli("run", "--beside-cdk", "--timeout", "30", "--", "cdk", "synth", "--quiet")).Expect(0).Error;
        Assert.Equal(1, said.Split("Notice 1").Length - 1);
        Assert.Contains("It has become an error since it was acknowledged.", said);
    }

    [Fact]
    public async Task The_shell_function_leaves_the_stock_clis_notices_on_for_a_deploy()
    {
        CdkProject("2.0.0");
        Script("bin/cdk", "echo \"$@\"");
        File.CreateSymbolicLink(At("bin/notices"), Checkout.Client);
        PutOnPath("bin");

        Assert.Equal(
            "deploy --all\nls --no-notices\n",
            (await Run("sh", "-c", $". '{Checkout.At("scripts/cdk-function.sh")}'; cdk deploy --all; cdk ls")).Out
        );
    }

    private async Task SetUp(string feed)
    {
        Directory.CreateSymbolicLink(At("node_modules"), Checkout.NodeTool(""));
        Directory.CreateDirectory(At("bin"));
        File.CreateSymbolicLink(At("bin/cdk"), Checkout.NodeTool("aws-cdk/bin/cdk"));
        File.CreateSymbolicLink(At("bin/notices"), Checkout.Client);
        PutOnPath("bin");

        var (_, http) = await Serve("--feed", Write("../feed.json", feed));
        var proxy = Own(new TlsProxy("cli.cdk.dev-tools.aws.dev", http.BaseAddress!));
        Write("package.json", "{}");
        Write("app.js", "const cdk = require('aws-cdk-lib'); new cdk.aws_s3.Bucket(new cdk.Stack(new cdk.App(), 'Stack'), 'Data');");
        Write(
            "cdk.json",
            new JsonObject
            {
                ["app"] = "node app.js",
                ["proxy"] = proxy.Url,
                ["caBundlePath"] = Write("../ca.pem", proxy.AuthorityPem),
            }.ToString()
        );
        Variables["NOTICES_FEED"] = $"{http.BaseAddress}notices.json";
        Variables["CDK_HOME"] = At("../cdk-home");
        Variables["CDK_DISABLE_CLI_TELEMETRY"] = Variables["CDK_DISABLE_VERSION_CHECK"] = "true";
    }
}
