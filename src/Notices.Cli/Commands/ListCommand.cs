using System.CommandLine;

namespace Notices.Cli;

internal static class ListCommand
{
    public static Command Create(CommonOptions options) =>
        Define(
            new ExampleCommand("list", "List every notice that applies to the project.", "notices list --unacknowledged --format json"),
            options
        );

    public static Option<bool> VerboseOption() =>
        new("--verbose", "-v") { Description = "Print possible notices in full, and name every app and all that was not checked." };

    /// <summary>
    /// Gives a command the options and the action of <c>list</c>. The root command gets them too, since listing is the default.
    /// </summary>
    public static Command Define(Command command, CommonOptions options)
    {
        var unacknowledged = new Option<bool>("--unacknowledged", "-u") { Description = "Leave acknowledged notices out." };
        var verbose = VerboseOption();
        command.Add(unacknowledged);
        command.Add(verbose);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var report = await options.Client(parsed).ListAsync(cancellation);
                var output = options.Output(parsed) with
                {
                    HidesAcknowledged = parsed.GetValue(unacknowledged),
                    IsVerbose = parsed.GetValue(verbose),
                };
                var isWhole = ReportOutput.IsWhole(report);
                output.Print(report, isWhole);
                return isWhole ? ExitCode.Success : ExitCode.CannotTell;
            }
        );
        return command;
    }
}
