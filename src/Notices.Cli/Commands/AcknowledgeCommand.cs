using System.CommandLine;

namespace Notices.Cli;

internal static class AcknowledgeCommand
{
    public static Command Create(CommonOptions options)
    {
        var id = TypedValues.IdArgument();
        var reason = new Option<string>("--reason") { HelpName = "TEXT", Description = "Why the notice may be ignored." };
        var until = new Option<string>("--until")
        {
            HelpName = "DATE",
            Description = "The last day (UTC) on which to hide it, as YYYY-MM-DD.",
        };
        var global = new Option<bool>("--global") { Description = "Hide it for this user in every project." };
        var command = new ExampleCommand(
            "acknowledge",
            "Hide a notice, then show those that remain.",
            "notices acknowledge 37013 --reason \"we do not use cdk watch\""
        )
        {
            id,
            reason,
            until,
            global,
        };
        command.Aliases.Add("ack");
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var terms = new AcknowledgementTerms(
                    parsed.GetValue(global) ? AcknowledgementScope.User : AcknowledgementScope.Project,
                    parsed.GetValue(reason),
                    parsed.GetValue(until) is { } day ? TypedValues.Day(day) : null
                );
                var (notice, files, report) = await options
                    .Client(parsed)
                    .AcknowledgeAsync(TypedId.Parse(parsed.GetRequiredValue(id)), terms, cancellation);

                var output = options.Output(parsed);
                output.Confirm(
                    $"Acknowledged {notice}{(terms.Until is { } last ? $" until {Dates.Format(last)}" : "")} in {Words.List(files)}."
                );
                (output with { HidesAcknowledged = true }).Print(report, ReportOutput.IsWhole(report));
                return ExitCode.Success;
            }
        );
        return command;
    }
}
