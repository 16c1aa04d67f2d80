using System.CommandLine;

namespace Notices.Cli;

/// <summary>Wraps a command. Once its arguments are understood, nothing of ours changes the command's result.</summary>
internal static class RunCommand
{
    public static Command Create(CommonOptions options, Terminal terminal, string[] wrapped)
    {
        var off = new Option<bool>("--no-notices") { Description = "Only run the command." };
        var besideCdk = new Option<bool>("--beside-cdk")
        {
            Description = "The command is cdk with its own notices on: leave out those that it prints.",
        };
        var misplaced = new Argument<string[]>("COMMAND")
        {
            HelpName = "-- COMMAND",
            Description = "The command and its arguments, after \"--\".",
        };
        var command = new ExampleCommand(
            "run",
            "Run a command untouched, then print unacknowledged notices to stderr.",
            "notices run -- cdk synth --no-notices"
        )
        {
            off,
            besideCdk,
            misplaced,
        };
        command.SetAction(parsed =>
        {
            const string Usage = "Give the command after \"--\": notices run -- cdk synth";
            if (parsed.GetValue(misplaced) is [var stray, ..])
            {
                throw new NoticesException($"\"{stray}\" is not an option of run. {Usage}");
            }

            if (wrapped.Length == 0)
            {
                throw new NoticesException(Usage);
            }

            // The plugin is silenced only if it would show the same notices. With other feeds or another project, it would not.
            var output = options.Output(parsed);
            if (output.HintOptions.Length == 0)
            {
                PluginMark.Set(options.Environment);
            }

            var program = new WrappedCommand(wrapped[0], wrapped[1..]) { ShowsStockNotices = parsed.GetValue(besideCdk) };
            var pending = parsed.GetValue(off) ? null : options.Client(parsed).Begin(program);
            void ShowNotices() => output.PrintBesideCommand(pending);
            var code = OperatingSystem.IsWindows()
                ? WindowsProcess.Run(program, options.Environment, terminal, ShowNotices)
                : PosixProcess.Run(wrapped, terminal, ShowNotices);
            if (code == ExitCode.CommandNotFound && IsOnlyInNodeModules(program, options.Environment))
            {
                terminal.Say(
                    $"{program.Program} is installed only in node_modules. Start it through npx: notices run -- npx {program.Program} ..."
                );
            }

            return code;
        });
        return command;
    }

    private static bool IsOnlyInNodeModules(WrappedCommand command, UserEnvironment environment)
    {
        var folders = Paths.Upward(environment.WorkingDirectory);
        return Path.GetFileName(command.Program) == command.Program
            && command.Locate(environment) is null
            && folders.Any(folder => File.Exists(Path.Combine(folder, "node_modules", ".bin", command.Program)));
    }
}
