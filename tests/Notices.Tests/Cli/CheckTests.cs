namespace Notices.Tests;

public class CheckTests : Sandbox
{
    [Theory]
    [InlineData(null, "any", 1)]
    [InlineData(null, "warning", 1)]
    [InlineData(null, "error", 0)]
    [InlineData("error", "error", 1)]
    public async Task The_exit_code_follows_the_severity_in_every_format(string? severity, string failOn, int code)
    {
        CdkProject("2.0.0", Entry(1, "framework", "2.x").With("severity", severity));
        foreach (var format in (string[])["text", "json", "sarif"])
        {
            (await Cli("check", "--fail-on", failOn, "--format", format)).Expect(code);
        }
    }

    [Fact]
    public async Task A_cached_copy_passes_only_within_max_age()
    {
        CdkProject("2.0.0");
        var server = Own(new LoopbackServer(LoopbackServer.Sending(FeedOf())));
        Variables["NOTICES_FEED"] = server.FeedUrl;
        (await Cli("check", "--max-age", "0", "--timeout", "30")).Expect(0);
        server.Answer = LoopbackServer.Sending("", 500);

        Assert.Matches(@"Using a cached copy, \d+ \w+ old", (await Cli("check")).Expect(0).Error);
        Assert.Contains("past --max-age", (await Cli("check", "--max-age", "0s")).Expect(2).Error);
        Assert.True((bool)(await Cli("list", "--format", "json")).Expect(0).Json["feeds"]![0]!["stale"]!);
    }

    [Fact]
    public async Task Sarif_points_at_the_lock_file_and_passes_githubs_rules()
    {
        CdkProject("2.0.0", Entry(1, "framework", "2.x").With("title", "[a](1) {0}").With("overview", new string('x', 2000)));
        Write("package-lock.json", "{\"packages\": {\n\"node_modules/aws-cdk-lib\": {\"version\": \"2.0.0\"}}}");
        Write("../.git/HEAD", "");
        var sarif = (await Cli("check", "--format", "sarif")).Expect(1);
        Assert.Equal(
            """{"artifactLocation":{"uri":"my%20caf%C3%A9/package-lock.json"},"region":{"startLine":2}}""",
            sarif.Json["runs"]![0]!["results"]![0]!["locations"]![0]!["physicalLocation"]!.ToJsonString()
        );

        Variables["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        var multitool = Checkout.NodeTool($"@microsoft/sarif-multitool-{(OperatingSystem.IsMacOS() ? "darwin" : "linux")}/Sarif.Multitool");
        await Run("chmod", "+x", multitool);
        var verdict = await Run(multitool, "validate", Write("../check.sarif", sarif.Out), "--rule-kind", "Sarif;Gh", "--level", "Error");
        Assert.Contains("1 files scanned", verdict.Expect(0).Out);
        Assert.DoesNotContain("error", verdict.Out);
    }
}
