using System.CommandLine;

namespace Notices.Cli;

internal static class AdviseCommand
{
    public static Command Create(CommonOptions options)
    {
        var to = new Option<string>("--to")
        {
            HelpName = "[NAME@]VERSION|latest",
            Description = "Say which notices this upgrade would clear, leave and bring. NAME defaults to the framework.",
        };
        var command = new ExampleCommand(
            "advise",
            "Name the nearest upgrade that clears the notices. It changes no file.",
            "notices advise --to 2.200.0"
        )
        {
            to,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var client = options.Client(parsed);
                var planned = parsed.GetValue(to);
                var report = planned is null ? await client.ListAsync(cancellation) : await TryUpgradeAsync(client, planned, cancellation);
                var isWhole = ReportOutput.IsWhole(report);
                var output = options.Output(parsed) with { HidesAcknowledged = true };
                if (planned is null)
                {
                    output.Print(report, text => text.Advice(report, isWhole));
                }
                else
                {
                    output.PrintPlan(report);
                }

                return isWhole ? ExitCode.Success : ExitCode.CannotTell;
            }
        );
        return command;
    }

    private static Task<NoticeReport> TryUpgradeAsync(NoticesClient client, string planned, CancellationToken cancellation)
    {
        var at = planned.LastIndexOf('@');
        var name = at > 0 ? planned[..at] : "framework";
        return client.TryUpgradeAsync(name, planned[(at + 1)..], cancellation);
    }
}
