using System.Text.RegularExpressions;

namespace Notices.Tests;

/// <summary>The release workflow's last step, with stand-ins for the registries' clients, and the actions that all workflows use.</summary>
public class ReleaseTests : Sandbox
{
    private const string Release = ".github/workflows/release.yml";

    // The first major version of each that runs on Node 24.
    private static readonly Dictionary<string, int> OnNode24 = new()
    {
        ["actions/attest-build-provenance"] = 3,
        ["actions/checkout"] = 5,
        ["actions/deploy-pages"] = 5,
        ["actions/download-artifact"] = 7,
        ["actions/setup-dotnet"] = 5,
        ["actions/setup-node"] = 5,
        ["actions/upload-artifact"] = 6,
        ["actions/upload-pages-artifact"] = 5,
        ["aws-actions/configure-aws-credentials"] = 6,
        ["mamba-org/setup-micromamba"] = 3,
        ["NuGet/login"] = 1,
    };

    [Theory]
    [InlineData("npm", 0, "^npm publish ./notices-cli-win32-x64-1.0.0.tgz --access public\nnpm publish ./notices-cli-1.0.0.tgz .*\n$")]
    [InlineData("nuget", 0, "^dotnet nuget push Notices.Cli.any.1.0.0.nupkg --api-key short-lived .*\n.* Notices.Cli.1.0.0.nupkg ")]
    [InlineData("pypi", 0, "^pipx .* upload .* ./notices.whl\n$")]
    [InlineData("maven", 2, "^$")]
    public async Task A_registry_gets_its_missing_packages_with_those_of_the_platforms_first(string registry, int code, string sent)
    {
        Checkout.Tool("node");
        foreach (var name in (string[])["notices-cli", "notices-cli-linux-x64", "notices-cli-win32-x64"])
        {
            NpmRegistry.AddStandIn(At("dist/packages"), On(name, "1.0.0"));
        }

        foreach (var file in (string[])["Notices.Cli.1.0.0.nupkg", "Notices.Cli.any.1.0.0.nupkg", "notices.whl"])
        {
            Write($"dist/packages/{file}", file);
        }

        Script("bin/npm", """case "$*" in view*linux*) echo 1.0.0 ;; view*) exit 1 ;; *) echo npm "$@" ;; esac""");
        Script("bin/dotnet", """echo dotnet "$@";""");
        Script("bin/pipx", """echo pipx "$@";""");
        PutOnPath("bin");
        Directory.CreateSymbolicLink(At("scripts"), Checkout.At("scripts"));
        Directory.CreateSymbolicLink(At("packaging"), Checkout.At("packaging"));
        (await Run(At("scripts/checksums"), "dist/packages")).Expect(0);
        Variables["REGISTRY"] = registry;
        Variables["NUGET_KEY"] = "short-lived";

        Assert.Matches(sent, (await this.RunStep(Release, "Publish")).Expect(code).Out);
    }

    [Fact]
    public void A_release_needs_no_secret_and_one_registry_does_not_stop_the_others()
    {
        var workflow = File.ReadAllText(Checkout.At(Release));
        Assert.DoesNotContain("secrets.", workflow);
        Assert.Matches(@"fail-fast: false\s+matrix:\s+registry:", workflow);
    }

    [Fact]
    public void No_workflow_uses_an_action_on_Node_20_or_a_deprecated_runner()
    {
        string[] folders = [".github", "src/Notices.Admin/Starter"];
        var files = folders.SelectMany(folder => Directory.GetFiles(Checkout.At(folder), "*.yml", SearchOption.AllDirectories));
        var text = string.Concat(files.Append(Checkout.At("action.yml")).Select(File.ReadAllText));

        var uses = Regex.Matches(text, @"uses: (?<action>\S+)@(\w{40} # )?v(?<major>\d+)");
        Assert.NotEmpty(uses);
        Assert.All(uses, use => Assert.InRange(int.Parse(use.Groups["major"].Value, null), OnNode24[use.Groups["action"].Value], 99));
        Assert.DoesNotContain("ubuntu-22.04", text);
    }
}
