namespace Notices.Tests;

/// <summary>The ways on which a notice could be lost between a feed's server and the terminal.</summary>
public class NetworkTests : Sandbox
{
    private const string Address = "https://feed.acme.test/notices.json";

    public NetworkTests() => CdkProject("2.0.0", Entry(1, "framework", "2.x"));

    [Theory]
    [InlineData("cdk.json")]
    [InlineData("../home/.cdk.json")]
    [InlineData("variables")]
    [InlineData("options")]
    public async Task The_cdks_own_proxy_and_authority_count(string place)
    {
        var server = Own(new LoopbackServer(LoopbackServer.Sending(Text("../feed.json"))));
        var proxy = Own(new TlsProxy("feed.acme.test", server.Address));
        Write("ca.pem", proxy.AuthorityPem);
        Variables["NOTICES_FEED"] = Address;
        (await Cli("list")).Expect(2);
        Directory.Delete(At("../state"), recursive: true);

        string[] options = place == "options" ? [$"--proxy={proxy.Url}", "--ca-bundle-path", "ca.pem"] : [];
        if (place == "variables")
        {
            Variables["CDK_PROXY"] = proxy.Url;
            Variables["CDK_CA_BUNDLE_PATH"] = "ca.pem";
        }
        else if (place != "options")
        {
            Write(place, new JsonObject { ["proxy"] = proxy.Url, ["caBundlePath"] = "ca.pem" }.ToString());
        }

        Assert.Contains("Notice 1", (await Cli(["run", "--timeout", "30", "--", Script("cdk", ""), .. options])).Expect(0).Error);
    }

    [Fact]
    public async Task Without_libssl_a_command_keeps_its_result_and_the_others_say_what_is_missing()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux takes TLS from libssl.");

        // The loader stops at the first file of the name, and an empty one is no library.
        Array.ForEach(["3", "1.1"], version => Write($"../lib/libssl.so.{version}", ""));
        Variables["LD_LIBRARY_PATH"] = At("../lib");
        var server = Own(new LoopbackServer(LoopbackServer.Sending(Text("../feed.json"))));
        var secure = $"https://127.0.0.1:{server.Address.Port}/notices.json";

        Assert.Equal(
            new Outcome(3, "deployed\n", ""),
            await Cli("run", "--feed", secure, "--", Script("tool", "sleep 0.3; echo deployed; exit 3"))
        );
        (await Cli("check", "--feed", secure)).ExpectRefusal("libssl");
        Assert.Equal([1], await Listed("--feed", server.FeedUrl, "--timeout", "30"));

        server.Answer = context =>
        {
            context.Response.Redirect(secure);
            return Task.CompletedTask;
        };
        (await Cli("list", "--feed", $"{server.FeedUrl}?other", "--timeout", "30")).ExpectRefusal("libssl");
    }

    [Theory]
    [InlineData("2.1149.0", new long[] { 5 })]
    [InlineData("2.1100.0", new long[] { 2, 5 })]
    [InlineData("2.1000.0", new long[] { 2, 3, 4, 5 })]
    [InlineData("2.13.0", new long[] { 1, 2, 3, 4, 5 })]
    [InlineData("unknown", new long[] { 1, 2, 3, 4, 5 })]
    public async Task Beside_cdk_only_what_that_release_can_print_is_left_out(string cli, long[] shown)
    {
        CdkProject(
            "2.0.0",
            Entry(1, "framework", "2.x"),
            Dnf(2, [On("framework", "2.x")]),
            Entry(3, "node", "*"),
            Entry(4, "@aws-cdk/aws-lambda-go-alpha.", "^2.0.0"),
            Entry(5, "aws-cdk-lib.aws_lambda.Function", "2.x")
        );
        Write("../home/.cdk/cache/notices.json", Text("../feed.json"));
        var tree = JsonNode.Parse(TreeOf("2.0.0", "aws-cdk-lib.App"))!;
        tree["tree"]!["children"]!["go"] = TreeNode("2.5.0-alpha.0", "@aws-cdk/aws-lambda-go-alpha.GoFunction");
        Write("cdk.out/tree.json", tree.ToString());
        Write("../global/node_modules/aws-cdk/package.json", $$"""{"name": "aws-cdk", "version": "{{cli}}"}""");

        var outcome = await Cli(
            "run",
            "--beside-cdk",
            "--component",
            "node@20.0.0",
            "--format",
            "json",
            "--",
            Script("../global/cdk", ""),
            "deploy"
        );
        Assert.Equal(shown, Numbers(JsonNode.Parse(outcome.Expect(0).Error)));
    }
}
