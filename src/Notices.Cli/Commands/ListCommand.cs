using System.CommandLine;

namespace Notices.Cli;

internal static class ListCommand
{
    public static Command Create(CommonOptions options, Terminal terminal) =>
        Define(
            new ExampleCommand("list", "List every notice that applies to the project.", "notices list --unacknowledged --format json"),
            options,
            terminal
        );

    /// <summary>Makes a command list notices. The root is one, since listing is the default.</summary>
    public static Command Define(Command command, CommonOptions options, Terminal terminal)
    {
        var unacknowledged = new Option<bool>("--unacknowledged", "-u") { Description = "Leave acknowledged notices out." };
        command.Add(unacknowledged);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var report = await options.Client(parsed).ListAsync(cancellation);
                var output = new ReportOutput(terminal, options.Format(parsed), options.Environment);
                var isWhole = report.Feeds.All(feed => feed.Feed is not null);
                output.Print(report, hideAcknowledged: parsed.GetValue(unacknowledged), isWhole);
                return isWhole ? ExitCode.Success : ExitCode.CannotTell;
            }
        );
        return command;
    }
}
