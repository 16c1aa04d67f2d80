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
            var stray = parsed.GetValue(misplaced)?.FirstOrDefault();
            if (stray is not null || wrapped.Length == 0)
            {
                throw new NoticesException(
                    $"{(stray is null ? "" : $"\"{stray}\" is not an option of run. ")}Give the command after \"--\": notices run -- cdk synth"
                );
            }

            var program = new WrappedCommand(wrapped[0], wrapped[1..]) { ShowsStockNotices = parsed.GetValue(besideCdk) };
            var client = options.Client(parsed);
            var pending = parsed.GetValue(off) ? null : client.Begin(program);
            void ShowNotices() => Show(pending, options.Output(parsed));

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

    private static void Show(PendingNotices? pending, ReportOutput output)
    {
        try
        {
            if (pending?.Finish() is { Notices.Count: > 0 } report)
            {
                output.PrintBesideCommand(report);
            }
            else if (pending?.Fault is NoticesException fault)
            {
                // Not a failed download, which passes, but a setting that would keep every notice away for good.
                output.Terminal.Say(fault.Message);
            }
        }
        catch (Exception)
        {
            // The command has run, and its result stands.
        }
    }
}
