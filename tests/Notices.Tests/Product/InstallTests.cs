using System.Text.RegularExpressions;

namespace Notices.Tests;

public class InstallTests : SourceSandbox
{
    private const string Tree = """
        {"tree": {"path": "Shop/Orders", "constructInfo": {"fqn": "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction", "version": "2.252.0"}}}
        """;

    private const string Manifest = """
        {"artifacts": {"Tree": {"type": "cdk:tree"},
          "Shop": {"metadata": {"/Shop/Orders": [{"type": "aws:cdk:creationStack", "data": ["lib/shop.js:3:1"]}]}}}}
        """;

    private static readonly string Readme = File.ReadAllText(Checkout.At("README.md"));

    /// <summary>One test, since each step would otherwise have to build the source anew.</summary>
    [Fact]
    public async Task A_stranger_follows_the_readme_installs_every_way_and_needs_the_source_no_more()
    {
        Assert.SkipWhen(
            Environment.GetEnvironmentVariable("NOTICES_DIST") is null,
            "Needs the compilers that scripts/build restores, which scripts/test runs."
        );
        Checkout.Tool("git");
        Checkout.Tool("gcc", "clang");
        Copy(Checkout.Root, At("origin"));
        await this.Commit("origin");
        await Shell($"git clone -q '{new Uri(At("origin")).AbsoluteUri}' clone");

        await FollowTheReadme();
        await Shell(
            "clone/scripts/pack; mv clone/dist/packages packages; cp -R clone/samples/AcmeCli sample; cp -R clone/data/notices.json ."
        );
        Variables["GITHUB_ACTION_PATH"] = At("clone");
        (await this.RunStep("action.yml", "Build notices")).Expect(0);
        Directory.Delete(At("clone"), recursive: true);
        Directory.Delete(At("origin"), recursive: true);

        // A cache of its own, so that no package of an earlier run can stand in for these.
        UseSources(At("packages"), Restored);
        Variables["NUGET_PACKAGES"] = At("../nuget");
        await Shell("dotnet tool install Notices.Cli --tool-path tools; dotnet tool install Notices.Admin --tool-path tools");
        Assert.Empty(Directory.GetFiles(At("tools/.store/notices.cli"), "notices.dll", SearchOption.AllDirectories));
        System.IO.Compression.ZipFile.ExtractToDirectory(Directory.GetFiles(At("packages"), "Notices.Cli.any.*").Single(), At("portable"));
        foreach (
            var (client, admin) in new[]
            {
                ("~/.local/bin/notices", "~/.local/bin/notices-admin"),
                ("dotnet portable/tools/*/any/notices.dll", "tools/notices-admin"),
                ("tools/notices", ""),
            }
        )
        {
            Assert.Contains("37013", (await Shell($"{client} list --feed notices.json --no-detect --component cli@2.1104.0")).Out);
            Assert.True(
                admin.Length == 0
                    || (await Shell($"{admin} validate notices.json; {admin} site notices.json --out www")).Out.Contains(" 0 errors")
            );
        }

        await Start(At("../home/.local/bin/notices-api"), "--urls", "http://127.0.0.1:0", "--feed", "notices.json").WaitFor("Serving notices.json at");
        await UseTheOtherPackages();
        await UseTheAction();
        await UseTheLibrary();
    }

    private async Task FollowTheReadme()
    {
        static List<string> Blocks(string kind) =>
            [.. Regex.Matches(Readme, $"```{kind}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value)];

        await Shell("cd clone; scripts/install");
        PutOnPath("../home/.local/bin");
        Write("project/lib/shop.js", "");
        Write("project/cdk.json", """{"app": "node lib/shop.js"}""");
        Write("project/package.json", """{"dependencies": {"aws-cdk-lib": "^2.252.0"}, "devDependencies": {"aws-cdk": "2.1149.0"}}""");
        Write("project/node_modules/aws-cdk-lib/package.json", """{"version": "2.252.0"}""");
        Write("project/cdk.out/manifest.json", Manifest);
        File.SetLastWriteTimeUtc(Write("project/cdk.out/tree.json", Tree), DateTime.UtcNow.AddSeconds(5));

        // A file stands in for the public feed.
        var bothFeeds = Blocks("sh")[1].Replace(Client.NoticesOptions.PublicFeed, Write("public.json", FeedOf(Entry(1))));
        var printed = await Shell($"CLONE=\"$PWD/clone\"; {bothFeeds}cd project; set +e\n{Blocks("sh")[0]}[ $? = 1 ]");
        Assert.All(Blocks("text")[0].Split("\t...\n"), part => Assert.Contains(part, printed.Out));
    }

    private async Task UseTheOtherPackages()
    {
        Assert.Contains($"npm install --global {PackageSandbox.Name}`", Readme);
        var version = (await Shell("tools/notices --version")).Out.Trim();
        var packages = Directory.GetFiles(At("packages")).Select(Path.GetFileName).Where(name => name != "SHA256SUMS").ToList();
        Assert.All(packages, name => Assert.Contains(version, name));
        Assert.Equal(packages.Count, (await Shell("cd packages; sha256sum --check SHA256SUMS")).Out.Split(": OK\n").Length - 1);

        // The PATH of this test has a stand-in for Node.
        var realPath = Environment.GetEnvironmentVariable("PATH");
        await Shell($"PATH='{realPath}' npm install --global --offline --prefix from-npm ./packages/*.tgz");
        await Shell("python3 -m venv from-pip; from-pip/bin/python -m pip install --no-index packages/*.whl");
        await Shell("dotnet tool install Notices.Cli.Portable --tool-path portable-tool");
        await Shell("DOTNET_RUNTIME_ID=linux-musl-x64 dotnet tool install Notices.Cli --tool-path on-alpine");

        Assert.Single(Directory.GetFiles(At("on-alpine/.store"), "notices.dll", SearchOption.AllDirectories));
        foreach (var folder in (string[])["from-npm/bin", "from-pip/bin", "portable-tool", "on-alpine"])
        {
            Assert.Contains("37013", (await Shell($"{folder}/notices list --feed notices.json --no-detect --component cli@2.1104.0")).Out);
        }
    }

    private async Task UseTheAction()
    {
        foreach (
            var (name, value) in new[]
            {
                ("PROJECT", "project"),
                ("FEED", At("notices.json")),
                ("ASSEMBLY", ""),
                ("FAIL_ON", "any"),
                ("SARIF_FILE", "out.sarif"),
            }
        )
        {
            Variables[$"INPUT_{name}"] = value;
        }

        Assert.Contains("38133", (await this.RunStep("action.yml", "Check")).Expect(1).Out);
        Assert.Contains("38133", Text("out.sarif"));
        Assert.Contains("aws-cdk-lib@2.260.0", Text("../runner/summary.md"));
    }

    private async Task UseTheLibrary()
    {
        Variables["ACME_FEED"] = Write("acme.json", FeedIn("acme/cli", Entry(7, "acme-cli", "1.x")));
        var outcome = await Shell(
            "dotnet new console --no-restore --output host; cp sample/Program.cs host; dotnet add host package Notices.Client; dotnet run --project host"
        );
        Assert.Contains("acme acknowledge 7", outcome.Error);
    }
}
