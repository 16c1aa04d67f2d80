using System.Text.Json;

namespace Notices.Tests;

/// <summary>The client for Windows, under Wine. scripts/test-platforms prepares and runs these.</summary>
[Trait("Platform", "Windows")]
public class WindowsTests : Sandbox
{
    private static readonly string? Prepared = Environment.GetEnvironmentVariable("NOTICES_WINDOWS");

    public WindowsTests()
    {
        Assert.SkipWhen(Prepared is null, "Needs Wine and the client for Windows, which scripts/test-platforms prepares.");
        Variables["WINEPREFIX"] = Path.Combine(Prepared, "wine");
        Variables["WINEPATH"] = $"{OnWindows(At("bin"))};{OnWindows(Path.GetDirectoryName(Node)!)}";
        Variables["WINEDEBUG"] = "-all";
        Variables["LC_ALL"] = "C.UTF-8";
        Variables["DOTNET_ROOT"] = null;
        Variables["NOTICES_HOME"] = OnWindows(At("../state"));
        Variables["NOTICES_FEED"] = OnWindows(Write("../feed.json", FeedOf(Entry(1, "framework", "2.1.0"))));
        Write(".git/HEAD", "");
    }

    private static string Client => Path.Combine(Prepared!, "client/notices.exe");

    private static string Node => Path.Combine(Prepared!, "node/node.exe");

    [Fact]
    public async Task Apps_are_found_through_backslashes_virtual_environments_and_any_letter_case()
    {
        Write("apps/py/cdk.json", """{"app": "my-env\\Scripts\\python.exe app.py"}""");
        Write("apps/py/my-env/pyvenv.cfg", "");
        Write("apps/py/my-env/Lib/site-packages/aws_cdk_lib-2.1.0.dist-info/METADATA", "");
        Write("apps/net/cdk.json", """{"app": "dotnet run --project Src\\App\\App.csproj"}""");
        Write(
            "apps/net/src/app/app.csproj",
            """<Project><ItemGroup><PackageReference Include="Amazon.CDK.Lib" Version="2.1.0" /></ItemGroup></Project>"""
        );
        Write("package.json", """{"workspaces": ["apps/*"]}""");
        Write("package-lock.json", """{"packages": {"apps/ts": {}, "apps/ts/node_modules/aws-cdk-lib": {"version": "2.1.0"}}}""");
        Write("apps/ts/package.json", """{"dependencies": {"aws-cdk-lib": "^2.0.0"}}""");
        Write("apps/ts/cdk.json", """{"app": "npx.cmd ts-node bin\\app.ts"}""");

        var all = (await Notices("check", "--format", "json")).Expect(1).Json["notices"]!.AsArray();
        Assert.Equal(
            ["apps/net confirmed", "apps/py confirmed", "apps/ts confirmed"],
            all.Select(notice => $"{notice!["project"]} {notice["certainty"]}")
        );
        Assert.Equal(
            [1],
            (await Notices("check", "--project", OnWindows(At("apps/ts")).ToUpperInvariant(), "--format", "json")).Expect(1).Numbers
        );
        Assert.Contains("\"uri\": \"apps/py/cdk.json\"", (await Notices("check", "--project", @".\apps\py\", "--format", "sarif")).Out);
    }

    [Fact]
    public async Task Run_hands_awkward_arguments_to_cdk_cmd_and_keeps_its_exit_code()
    {
        App();
        Write("bin/cdk", "#!/bin/sh");
        Write("bin/cdk.cmd", "@node \"%~dp0cdk.js\" %*\r\n");
        Write("bin/cdk.js", "require('fs').writeFileSync('arguments.json', JSON.stringify(process.argv.slice(2))); process.exit(42);");

        // No percent sign is among them, since Wine's cmd.exe expands a batch file's arguments a second time.
        string[] awkward = ["a b", "", "a&b|c", "say \"hi\"", "x^y", "!PATH!", "<in>", @"dir\", @"a\""b", "é", "-c", "key=[1,2];3"];

        var outcome = (await Notices(["run", "--", "cdk", .. awkward])).Expect(42);

        Assert.Equal(awkward, JsonSerializer.Deserialize<string[]>(Text("arguments.json")));
        Assert.Contains("Notice 1", outcome.Error);
        (await Notices(["run", "--", "node", "bin/cdk.js", "%PATH%", .. awkward])).Expect(42);
        Assert.Equal(awkward.Prepend("%PATH%"), JsonSerializer.Deserialize<string[]>(Text("arguments.json")));
        (await Notices("run", "--", "missing")).Expect(127);
    }

    [Fact]
    public async Task Parallel_acknowledgements_all_stay()
    {
        App();
        var numbers = Enumerable.Range(1, 8).ToList();
        Write("../feed.json", FeedOf([.. numbers.Select(number => Entry(number, "framework", "2.1.0"))]));

        var outcomes = await Task.WhenAll(numbers.Select(number => Notices("ack", $"{number}")));

        Assert.All(outcomes, outcome => outcome.Expect(0));
        Assert.Equal(
            numbers,
            JsonNode.Parse(Text(".notices.json"))!["acknowledged"]!.AsArray().Select(entry => (int)entry!["issueNumber"]!).Order()
        );
        Assert.Equal(numbers, JsonNode.Parse(Text("cdk.context.json"))!["acknowledged-issue-numbers"]!.AsArray().GetValues<int>().Order());
        Assert.Empty(Directory.GetFiles(Folder, "*.tmp").Concat(Directory.GetFiles(Folder, "*.lock")));
    }

    [Fact]
    public async Task The_cache_outlives_the_server()
    {
        App();
        var server = Own(new LoopbackServer(LoopbackServer.Sending(Text("../feed.json"))));
        Variables["NOTICES_FEED"] = server.FeedUrl;
        Assert.Contains("Notice 1", (await Notices("list", "--timeout", "30")).Expect(0).Out);

        server.Answer = LoopbackServer.Sending("", 500);
        var stale = (await Notices("list", "--timeout", "30")).Expect(0);

        Assert.Contains("Notice 1", stale.Out);
        Assert.Contains("Using a cached copy", stale.Error);
    }

    [Theory]
    [InlineData("O_RDONLY")]
    [InlineData("O_RDONLY | 0x10000000")] // libuv's flag for a file that is shared with nobody
    public async Task A_file_that_another_program_holds_is_tried_again(string flags)
    {
        App();
        Write(".notices.json", """{"version": 1}""");
        var asked = new TaskCompletionSource();
        var held = new TaskCompletionSource();
        var server = Own(
            new LoopbackServer(async context =>
            {
                asked.SetResult();
                await held.Task;
                await LoopbackServer.Sending(Text("../feed.json"))(context);
            })
        );

        // The holder opens the file while the client waits for its feed, and lets go a second after the client goes on.
        var acknowledging = Notices("ack", "1", "--feed", server.FeedUrl, "--timeout", "60");
        await Eventually(() => Task.FromResult(asked.Task.IsCompleted));
        Write(
            "hold.js",
            $"const fs = require('fs'); fs.openSync('.notices.json', fs.constants.{flags}); fs.writeFileSync('held', ''); setTimeout(() => {{}}, 1500);"
        );
        var holding = Run(Checkout.Tool("wine"), Node, "hold.js");
        await Eventually(() => Task.FromResult(File.Exists(At("held"))));
        held.SetResult();

        (await acknowledging).Expect(0);
        (await holding).Expect(0);
        Assert.Contains("issueNumber", Text(".notices.json"));
    }

    private static string OnWindows(string path) => "Z:" + path.Replace('/', '\\');

    private Task<Outcome> Notices(params string[] arguments) => Run(Checkout.Tool("wine"), [Client, .. arguments]);

    private void App()
    {
        Write("cdk.json", """{"app": "node app.js"}""");
        Write("node_modules/aws-cdk-lib/package.json", """{"version": "2.1.0"}""");
    }
}
