using Notices.Cli;
using Notices.Client;

namespace Notices.Tests;

public class RunTests : Sandbox
{
    private const string Bucket = "aws-cdk-lib.aws_s3.Bucket";

    public RunTests() => CdkProject("2.0.0", Entry(1, "framework", "2.0.0"), Entry(2, Bucket, "2.x"));

    [Fact]
    public async Task Input_output_arguments_and_exit_code_stay_the_commands()
    {
        var running = Start(
            Checkout.Client,
            "run",
            "--",
            Script("tool", "cat; printf '[%s]' \"$@\"; echo oops >&2; exit 42"),
            "a b",
            "",
            "--help",
            "--",
            "@x",
            "$HOME"
        );
        await running.Process.StandardInput.WriteAsync("yaml: 1\n");
        running.Process.StandardInput.Close();
        var outcome = (await running.Finish()).Expect(42);

        Assert.Equal("yaml: 1\n[a b][][--help][--][@x][$HOME]", outcome.Out);
        Assert.StartsWith("oops\n\nNOTICES\n\n1\tNotice 1", outcome.Error);
        Assert.DoesNotContain("Notice 2", outcome.Error);
    }

    [Theory]
    [InlineData("-o out")]
    [InlineData("--output=out")]
    public async Task The_tree_is_read_afterwards_from_the_commands_own_output_and_taken_at_its_word(string option)
    {
        Write("made.json", TreeOf("2.5.0", Bucket));
        var shown = (await Cli(["run", "--", Script("synth", "mkdir out; cp made.json out/tree.json"), .. option.Split(' ')]))
            .Expect(0)
            .Error;

        Assert.Contains($"{Bucket} 2.5.0 (out/tree.json)", shown);
        Assert.DoesNotContain("Notice 1", shown);
    }

    [Fact]
    public async Task The_fetch_overlaps_the_command()
    {
        var server = Own(
            new LoopbackServer(context =>
            {
                Write("asked", "");
                return LoopbackServer.Sending(FeedOf(Entry(7, "framework", "*")))(context);
            })
        );
        var outcome = await Cli(
            "run",
            "--feed",
            server.FeedUrl,
            "--timeout",
            "30",
            "--",
            Script("wait", "until [ -e asked ]; do sleep 0.05; done")
        );

        Assert.Contains("Notice 7", outcome.Expect(0).Error);
    }

    [Theory]
    [InlineData("../feed.json", "<html>")]
    [InlineData("cdk.out/tree.json", "{")]
    [InlineData("cdk.json", "{")]
    [InlineData(".notices.json", "{")]
    [InlineData("../state", "not a folder")]
    public async Task No_fault_of_ours_changes_the_result(string file, string content)
    {
        Write(file, content);
        var outcome = (await Cli("run", "--", Script("tool", "echo out; exit 3"))).Expect(3);

        Assert.Equal("out\n", outcome.Out);
        Assert.Equal(file == "../feed.json", outcome.Error.Length == 0);
    }

    [Theory]
    [InlineData("--no-notices")]
    [InlineData("NOTICES_DISABLE")]
    [InlineData("TF_BUILD")]
    [InlineData("TEAMCITY_VERSION")]
    [InlineData("cdk.json")]
    [InlineData("../home/.cdk.json")]
    public async Task When_notices_are_off_nothing_is_fetched_or_printed(string off)
    {
        var server = Own(new LoopbackServer(LoopbackServer.Sending(Text("../feed.json"))));
        Variables["NOTICES_FEED"] = server.FeedUrl;
        _ = off.EndsWith(".json", StringComparison.Ordinal) ? Write(off, """{"notices": false}""") : Variables[off] = "1";

        Assert.Equal(
            new Outcome(0, "", ""),
            await Cli(["run", .. off[0] == '-' ? [off] : Array.Empty<string>(), "--", Script("tool", "sleep 0.2")])
        );
        Assert.Empty(server.Requests);
        Assert.Contains(1, await Listed("--timeout", "30"));
    }

    [Fact]
    public async Task A_command_that_cannot_start_gives_the_shells_codes()
    {
        Script("local-tool", "exit 0");
        Assert.Contains("command not found", (await Cli("run", "--", "local-tool")).Expect(127).Error);
        (await Cli("run", "--", "./cdk.json")).Expect(126);
        (await Cli("run", "echo")).ExpectRefusal("after \"--\"");
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    [InlineData("USR1")]
    public async Task A_signal_reaches_the_command_which_decides_what_it_means(string signal)
    {
        // Under nohup the tests inherit an ignored SIGHUP, which no shell can trap.
        var running = Start(
            Checkout.Tool("env"),
            $"--default-signal={signal}",
            Checkout.Client,
            "run",
            "--",
            Script("tool", $"trap 'echo caught; exit 9' {signal}; echo ready; while :; do sleep 0.05; done")
        );
        await running.WaitFor("ready");
        running.Signal(signal);

        Assert.Equal("ready\ncaught\n", (await running.Finish()).Expect(9).Out);
    }

    [Fact]
    public async Task Under_nohup_the_command_ignores_a_hang_up_too()
    {
        var outcome = await Run(
            Checkout.Tool("nohup"),
            Checkout.Client,
            "run",
            "--",
            Script("tool", "kill -HUP $PPID $$; sleep 0.2; echo alive")
        );

        Assert.Equal("alive\n", outcome.Expect(0).Out);
    }

    [Fact]
    public async Task Ctrl_c_reaches_the_command_once_and_the_terminal_is_its_own()
    {
        Script(
            "tool",
            "trap 'echo caught; n=1' INT; [ -t 0 ] && [ -t 1 ] && echo ready; until [ \"$n\" ]; do sleep 0.05; done; sleep 0.5; exit 5"
        );
        var running = Start(
            Checkout.Tool("script"),
            "-qec",
            $"exec env --default-signal=INT '{Checkout.Client}' run -- ./tool",
            "/dev/null"
        );
        await running.WaitFor("ready");
        await running.Process.StandardInput.WriteAsync('\x03');

        Assert.Equal("ready\r\n^Ccaught\r\n", (await running.Finish()).Expect(5).Out);
    }

    [Fact]
    public async Task Death_by_a_signal_and_broken_pipes_work_as_without_us()
    {
        const string Probe =
            "const r = child_process.spawnSync(process.argv[1], ['run', '--', 'sh', '-c', 'yes | head -1; kill -TERM $$']); console.log(r.signal, `${r.stdout}${r.stderr}`)";
        Assert.Equal("SIGTERM y\n\n", (await Run(Checkout.Tool("node"), "-e", Probe, Checkout.Client)).Out);
    }

    [Fact]
    public void On_windows_cdk_is_a_batch_file_whose_arguments_stay_text()
    {
        Script("bin/cdk", "");
        Script("bin/cdk.cmd", "");
        (Variables["PATH"], Variables["PATHEXT"]) = (At("bin"), ".EXE;.CMD");
        Assert.Equal(At("bin/cdk.cmd"), new WrappedCommand("cdk", []).Locate(Options.Environment));

        Assert.Equal(
            """"""/d /e:on /v:off /s /c ""cdk.cmd" "a&b" "say ""hi""" "%%cd:~,%PATH%%cd:~,%" "dir\\"" """""".TrimEnd(),
            WindowsProcess.StartInfo("cdk.cmd", ["a&b", "say \"hi\"", "%PATH%", "dir\\"], Options.Environment).Arguments
        );
    }
}
