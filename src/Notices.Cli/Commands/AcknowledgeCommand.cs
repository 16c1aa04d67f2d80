using System.CommandLine;

namespace Notices.Cli;

internal static class AcknowledgeCommand
{
    public static Command Create(CommonOptions options)
    {
        var ids = TypedValues.IdsArgument(ArgumentArity.ZeroOrMore);
        var all = new Option<bool>("--all")
        {
            Description = "Hide every notice that is confirmed or possible now, but only in the apps that it affects now.",
        };
        var reason = new Option<string>("--reason") { HelpName = "TEXT", Description = "Why the notice may be ignored." };
        var until = new Option<string>("--until")
        {
            HelpName = "DATE",
            Description = "The last day (UTC) on which to hide it, as YYYY-MM-DD.",
        };
        var global = new Option<bool>("--global") { Description = "Hide it for this user in every project." };
        var command = new ExampleCommand(
            "acknowledge",
            "Hide notices, then name those that remain.",
            "notices acknowledge 37013 --reason \"we do not use cdk watch\""
        )
        {
            ids,
            all,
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
                var given = (parsed.GetValue(ids) ?? []).Select(TypedId.Parse).ToList();
                var hasIds = given.Count > 0;
                if (parsed.GetValue(all) == hasIds)
                {
                    throw new NoticesException("Give either the ids of notices or --all. See notices acknowledge --help.");
                }

                var outcome = await options.Client(parsed).AcknowledgeEachAsync(hasIds ? given : null, terms, cancellation);
                Print(outcome, terms, options.Output(parsed) with { HidesAcknowledged = true });
            }
        );
        return command;
    }

    private static void Print(AcknowledgedSeveral outcome, AcknowledgementTerms terms, ReportOutput output)
    {
        var (ids, files, report) = outcome;
        var until = terms.Until is { } last ? $" until {Dates.Format(last)}" : "";
        output.Confirm(
            ids.Count == 0
                ? "There was nothing to acknowledge."
                : $"Acknowledged {Words.List(ids.Select(id => id.ToString()))}{until} in {Words.List(files)}."
        );

        var concerning = report
            .Notices.Select(notice => notice.Match.Notice.Id)
            .Concat(report.Undecided.Select(notice => notice.Verdict.Notice.Id));
        foreach (var id in ids.Except(concerning))
        {
            var explain = $"{output.Program} explain {id}{output.HintOptions}";
            output.Terminal.Say(
                $"notice {id.IssueNumber} does not apply here now, and will stay hidden if it ever does. To see why: {explain}"
            );
        }

        output.Print(report, text => text.Remaining(report, ReportOutput.IsWhole(report)));
    }
}
