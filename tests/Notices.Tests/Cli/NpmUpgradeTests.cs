namespace Notices.Tests;

/// <summary>The commands that <c>advise</c> prints, carried out by the real package managers on stand-ins for the CDK's packages.</summary>
public class NpmUpgradeTests : Sandbox
{
    private const string Manifest = """
        {"name": "infra", "version": "1.0.0", "dependencies": {"aws-cdk-lib": "^2.200.0", "constructs": "10.3.0"},
         "devDependencies": {"aws-cdk": "~2.1000.0"}}
        """;

    [Theory]
    [InlineData("npm", null, true, "2.240.0")]
    [InlineData("npm", null, false, "2.240.0")]
    [InlineData("pnpm", "pnpm/bin/pnpm.cjs", true, "2.240.0")]
    [InlineData("yarn", "yarn/bin/yarn.js", true, "2.250.0")]
    [InlineData("yarn", "@yarnpkg/cli-dist/bin/yarn.js", true, "2.240.0")]
    [InlineData("bun", "bun/bin/bun.exe", true, "2.240.0")]
    public async Task The_printed_commands_clear_the_notices_and_keep_each_ranges_style(string manager, string? path, bool isMember, string installed)
    {
        const string Root = """{"name": "shop", "private": true, "workspaces": ["apps/*"]}""";
        var root = isMember ? Root : """{"name": "shop", "private": true}""";
        await Install(manager, path, root, isMember ? "." : "apps/infra");
        var rootBefore = Text("package.json");

        // Published after the install, so that the caret has not taken them.
        Publish("aws-cdk-lib", "2.240.0", constructs: "^10.5.0");
        Publish("aws-cdk-lib", "2.250.0", constructs: "^10.5.0");
        Publish("constructs", "10.5.0");
        Publish("aws-cdk", "2.1149.0");
        Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(Entry(1, "framework", "<2.240.0"), Entry(2, "cli", "<2.1149.0")));
        (await Cli("check")).Expect(1);
        if (manager == "bun")
        {
            Directory.Delete(At("../home/.bun"), recursive: true);
        }

        var commands = (await Cli("advise")).Expect(0).Out.Split('\n').Where(line => line.StartsWith("  ", StringComparison.Ordinal));
        (await Run(Checkout.Tool("sh"), "-e", "-c", string.Join('\n', commands))).Expect(0);

        Assert.Contains($"aws-cdk-lib {installed}", (await Cli("check")).Expect(0).Out);
        var moved = Manifest.Replace("2.200.0", "2.240.0").Replace("10.3.0", "10.5.0").Replace("2.1000.0", "2.1149.0");
        Assert.Equal(JsonNode.Parse(moved)!.ToString(), JsonNode.Parse(Text("apps/infra/package.json"))!.ToString());
        Assert.Equal(rootBefore, Text("package.json"));
    }

    private async Task Install(string manager, string? path, string root, string folder)
    {
        Publish("aws-cdk-lib", "2.200.0", constructs: "^10.0.0");
        Publish("constructs", "10.3.0");
        Publish("aws-cdk", "2.1000.0");
        NpmRegistry.Serve(this, At("../packages"));
        if (path is not null)
        {
            Directory.CreateDirectory(At("../bin"));
            File.CreateSymbolicLink(At($"../bin/{manager}"), Checkout.NodeTool(path));
            PutOnPath("../bin");
        }

        Write(".git/HEAD", "");
        Write("package.json", root);
        Write("apps/infra/package.json", Manifest);
        Write("apps/infra/cdk.json", """{"app": "node app.js"}""");
        if (manager == "pnpm")
        {
            Write("pnpm-workspace.yaml", "packages: [apps/*]");
        }

        (await Run(Checkout.Tool("sh"), "-c", $"cd {folder} && {manager} install")).Expect(0);
    }

    private void Publish(string name, string version, string? constructs = null)
    {
        var peers = constructs is null ? [] : new JsonObject { ["constructs"] = constructs };
        NpmRegistry.AddStandIn(At("../packages"), On(name, version).With("peerDependencies", peers));
    }
}
