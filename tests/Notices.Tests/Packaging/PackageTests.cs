using System.Text.RegularExpressions;

namespace Notices.Tests;

public class PackageTests : PackageSandbox
{
    private static readonly string[] Check = ["check", "--no-detect", "--component", "cli@1.0.0"];

    public PackageTests() => Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(Entry(7)));

    private string Launcher => At("node_modules/.bin/notices");

    [Theory]
    [InlineData("--ignore-scripts=false", "\x7f" + "ELF")]
    [InlineData("--ignore-scripts", "#!/u")]
    public async Task With_npm_the_command_is_the_binary_itself_where_scripts_may_run(string option, string start)
    {
        await Install(option);

        Assert.StartsWith(start, Text(Launcher));
        Assert.Contains("Notice 7", (await Run(Launcher, Check)).Expect(1).Out);
        Assert.False(Directory.Exists(At($"node_modules/@{Name}/win32-x64")));

        (await Run(Checkout.Tool("npm"), "rebuild", "--ignore-scripts=false")).Expect(0);
        (await Run(Launcher, Check)).Expect(1);
    }

    [Fact]
    public async Task Npx_needs_no_install_and_hints_start_with_it()
    {
        await Pack();
        var printed = (await Run(Checkout.Tool("npx"), ["--yes", Name, .. Check])).Expect(1).Out;
        Assert.Contains("Notice 7", printed);
        Assert.Contains($"dealt with: npx {Name} acknowledge 7", printed);
    }

    [Theory]
    [InlineData("pnpm/bin/pnpm.cjs", "exec")]
    [InlineData("yarn/bin/yarn.js", "run")]
    [InlineData("@yarnpkg/cli-dist/bin/yarn.js", "run")]
    public async Task Pnpm_and_both_yarns_install_and_start_it(string manager, string verb)
    {
        await Pack();
        Write("pnpm-workspace.yaml", $"onlyBuiltDependencies: [{Name}]");
        Variables["HTTP_PROXY"] = null;
        Variables["HTTPS_PROXY"] = null;

        (await Run(Checkout.Tool("node"), Checkout.NodeTool(manager), "add", Name)).Expect(0);

        Assert.Contains(
            "Notice 7",
            (await Run(Checkout.Tool("node"), [Checkout.NodeTool(manager), verb, "notices", .. Check])).Expect(1).Out
        );
    }

    [Fact]
    public async Task The_launcher_keeps_streams_exit_code_and_signals()
    {
        await Install("--ignore-scripts");

        var piped = Start(
            Launcher,
            "run",
            "--no-notices",
            "--",
            Script("tool", "cat; printf '[%s]' \"$@\"; echo oops >&2; exit 42"),
            "a b",
            ""
        );
        await piped.Process.StandardInput.WriteAsync("in");
        piped.Process.StandardInput.Close();
        Assert.Equal(new Outcome(42, "in[a b][]", "oops\n"), await piped.Finish());

        foreach (var signal in (string[])["TERM", "INT", "USR1"])
        {
            var tool = Script("trap", $"trap 'echo caught; exit 9' {signal}; echo ready; while :; do sleep 0.05; done");
            var running = Start(Launcher, "run", "--no-notices", "--", tool);
            await running.WaitFor("ready");
            running.Signal(signal);
            Assert.Equal(new Outcome(9, "ready\ncaught\n", ""), await running.Finish());
        }

        const string Probe = """
            for (const name of ['TERM', 'INT', 'PIPE', 'KILL']) {
              console.log(child_process.spawnSync(process.argv[1], ['run', '--', 'sh', '-c', `kill -${name} $$`]).signal);
            }
            """;
        Assert.Equal("SIGTERM\nSIGINT\nSIGPIPE\nSIGKILL\n", (await Run(Checkout.Tool("node"), "-e", Probe, Launcher)).Out);
    }

    [Theory]
    [InlineData("process.report.getReport = () => ({ header: {} })", "musl")]
    [InlineData("process.report.getReport = () => ({ header: { glibcVersionRuntime: '2.9' } })", "this system has 2.9")]
    [InlineData("Object.defineProperty(process, 'arch', { value: 's390x' })", "no native build for linux-s390x")]
    public async Task A_system_that_cannot_run_the_binary_is_told_of_the_portable_build(string disguise, string cause)
    {
        await Install("--ignore-scripts");
        Variables["NODE_OPTIONS"] = $"--require \"{Write("../disguise.js", disguise)}\"";

        (await Run(Launcher, Check)).ExpectRefusal(cause, "Notices.Cli.Portable");
    }

    [Fact]
    public async Task Without_the_platforms_package_a_gate_cannot_tell_and_a_wrapped_command_still_runs()
    {
        await Install("--omit=optional");

        (await Run(Launcher, Check)).ExpectRefusal("is not installed", "optional dependencies");
        Assert.Equal("out\n", (await Run(Launcher, "run", "--", "sh", "-c", "echo out; exit 3")).Expect(3).Out);
    }

    [Fact]
    public async Task Pip_installs_the_wheel_whose_tag_is_the_glibc_that_the_binary_needs()
    {
        var symbols = (await Run(Checkout.Tool("objdump"), "--dynamic-syms", Checkout.Client)).Out;
        var needed = Regex.Matches(symbols, @"GLIBC_2\.(\d+)").Max(found => int.Parse(found.Groups[1].Value));
        (await Run(Checkout.Tool("python3"), "-m", "venv", "env")).Expect(0);
        await Pack();

        Assert.Single(Directory.GetFiles(Packages, $"*-manylinux_2_{needed}_*.whl"));
        (await Run(At("env/bin/python"), "-m", "pip", "install", "--no-index", "--find-links", Packages, Name)).Expect(0);
        Assert.Contains("Notice 7", (await Run(At("env/bin/notices"), Check)).Expect(1).Out);

        (await Run(At("env/bin/python"), "-m", "pip", "uninstall", "--yes", Name)).Expect(0);
        Assert.False(File.Exists(At("env/bin/notices")));
    }
}
