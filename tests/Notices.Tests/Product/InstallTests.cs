using System.Text.RegularExpressions;

namespace Notices.Tests;

public class InstallTests : SourceSandbox
{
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

        await Start(At("../home/.local/bin/notices-api"), "--feed", "notices.json").WaitFor("Serving notices.json at");
        await UseTheOtherPackages();
        await UseTheAction();
        await UseTheLibrary();
    }

    private async Task FollowTheReadme()
    {
        var commands = Regex
            .Matches(Readme, "```sh\n(.*?)```", RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.TrimEnd().Split('\n'))
            .ToList();
        Variables["ASPNETCORE_URLS"] = "http://127.0.0.1:0";
        var service = Start(Checkout.Tool("bash"), "-c", $"cd clone; {commands[0]}");
        var address = await service.WaitFor(@"http://127\.0\.0\.1:\d+(?=/notices.json)");
        Variables["NOTICES_FEED"] = $"{address}/notices.json";

        Write("project/cdk.json", """{"app": "python3 app.py"}""");
        Write("project/requirements.txt", "aws-cdk-lib==2.278.0");
        Write("project/node_modules/aws-cdk/package.json", """{"version": "2.1104.0"}""");
        Script("../home/.local/bin/node", "echo v24.0.0");
        PutOnPath("../home/.local/bin");

        // scripts/test is what runs this test, and the npm package is installed from its file further on.
        var printed = "";
        foreach (var command in commands.Skip(1).Where(command => !Regex.IsMatch(command, "^(scripts/test|npm install)")))
        {
            printed += (
                await Shell(
                    $"cd {(command.StartsWith("notices ", StringComparison.Ordinal) ? "project" : "clone")}; {command.Replace("http://localhost:5080", address)}"
                )
            ).Out;
        }

        Assert.Contains(
            Regex.Match(Readme, "```text\n(.*?)```", RegexOptions.Singleline).Groups[1].Value,
            printed.Replace(address, "http://localhost:5080")
        );
        service.Process.Kill(entireProcessTree: true);
    }

    private async Task UseTheOtherPackages()
    {
        Assert.Contains($"npm install --global {PackageSandbox.Name}\n", Readme);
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

        (await this.RunStep("action.yml", "Check")).Expect(0);
        Write("project/requirements.txt", "aws-cdk-lib==2.255.0");
        Assert.Contains("37949", (await this.RunStep("action.yml", "Check")).Expect(1).Out);
        Assert.Contains("37949", Text("out.sarif"));
        Assert.Contains("aws-cdk-lib==2.256.1", Text("../runner/summary.md"));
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
