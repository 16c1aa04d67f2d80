using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>The action's steps against a release on loopback. <see cref="InstallTests"/> has its build from source.</summary>
public class ActionTests : Sandbox
{
    private const string Archive = "notices-linux-x64.tar.gz";

    private int? forcedStatus;

    public ActionTests()
    {
        var releases = Own(
            new LoopbackServer(async context =>
            {
                var file = At($"../releases{context.Request.Path.Value}");
                context.Response.StatusCode = forcedStatus ?? (File.Exists(file) ? 200 : 404);
                await (context.Response.StatusCode == 200 ? context.Response.SendFileAsync(file) : Task.CompletedTask);
            })
        );
        Variables["RELEASES"] = releases.Address.ToString().TrimEnd('/');
        Variables["GITHUB_ACTION_PATH"] = Checkout.Root;
        (Variables["RUNNER_OS"], Variables["RUNNER_ARCH"]) = ("Linux", "X64");
    }

    [Fact]
    public async Task The_released_client_is_fetched_and_gives_the_verdict()
    {
        await Release();
        (await Fetch()).Expect(0);
        Assert.False(File.Exists(Variables["GITHUB_OUTPUT"]));

        CdkProject("2.1.0", Entry(7, "framework", "2.1.0"));
        (Variables["INPUT_PROJECT"], Variables["INPUT_FAIL_ON"], Variables["INPUT_SARIF_FILE"]) = (".", "any", "out.sarif");
        Assert.Contains("Notice 7", (await this.RunStep("action.yml", "Check")).Expect(1).Out);
        Assert.DoesNotContain("primaryLocationLineHash", Text("out.sarif"));

        Write("below/cdk.json", "{}");
        Variables["INPUT_RECURSIVE"] = "true";
        Assert.Contains("below", (await this.RunStep("action.yml", "Check")).Expect(1).Out);

        Variables["INPUT_FEED"] = "missing.json";
        (await this.RunStep("action.yml", "Check")).Expect(2);
        Assert.False((bool)JsonNode.Parse(Text("out.sarif"))!["runs"]![0]!["invocations"]![0]!["executionSuccessful"]!);
    }

    [Fact]
    public async Task An_archive_that_is_not_the_listed_one_is_never_unpacked()
    {
        Write($"{await Release()}/SHA256SUMS", $"{new string('0', 64)}  {Archive}\n");
        Assert.Contains("does not have the SHA-256", (await Fetch()).Expect(1).Out);
        Assert.False(File.Exists(At("../runner/notices/notices")));
    }

    [Fact]
    public async Task Only_a_missing_release_leads_to_a_build()
    {
        forcedStatus = 403;
        Assert.Contains("HTTP status 403", (await Fetch()).Expect(1).Out);

        forcedStatus = null;
        (await Fetch()).Expect(0);
        Assert.Equal("build=true\n", Text("../runner/output"));
    }

    [Fact]
    public void No_other_action_is_used_by_tag() =>
        Assert.All(File.ReadLines(Checkout.At("action.yml")).Where(line => line.Contains("uses:")), line =>
            Assert.Matches("@[0-9a-f]{40} ", line)
        );

    private Task<Outcome> Fetch() => this.RunStep("action.yml", "Fetch notices");

    /// <summary>Lays the client under test out as a release does, and gives its folder.</summary>
    private async Task<string> Release()
    {
        var folder = Directory
            .CreateDirectory(At($"../releases/download/v{(await Run(Checkout.Client, "--version")).Out.Trim()}"))
            .FullName;
        var program = File.ResolveLinkTarget(Checkout.Client, returnFinalTarget: true)?.FullName ?? Checkout.Client;
        (await Run(Checkout.Tool("tar"), "-czf", $"{folder}/{Archive}", "-C", Path.GetDirectoryName(program)!, ".")).Expect(0);
        var sum = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes($"{folder}/{Archive}")));
        Write($"{folder}/SHA256SUMS", $"{sum}  {Archive}\n");
        return folder;
    }
}
