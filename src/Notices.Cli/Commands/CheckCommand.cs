using System.CommandLine;

namespace Notices.Cli;

internal static class CheckCommand
{
    public static Command Create(CommonOptions options, Terminal terminal)
    {
        var failOn = new Option<string>("--fail-on")
        {
            Description = "The lowest severity that fails. A notice without one counts as a warning. Default: any.",
        }.AcceptOnlyFromAmong("any", "warning", "error");
        var maxAge = new Option<string>("--max-age")
        {
            HelpName = "AGE",
            Description = "How old a cached feed may be when its source is out of reach. Default: 24h.",
        };
        var strict = new Option<bool>("--strict")
        {
            Description = "Also exit 2 if a notice depends on an unknown version of the CLI, Node.js or a bootstrap stack.",
        };
        var baseline = new Option<string>("--baseline")
        {
            HelpName = "DIR",
            Description = "The same folder in another checkout, such as a pull request's base. Fail only for new notices.",
        };
        var verbose = ListCommand.VerboseOption();
        var command = new ExampleCommand(
            "check",
            "Exit 1 if an unacknowledged notice applies, and 2 if that cannot be told.",
            "notices check --format sarif > notices.sarif"
        )
        {
            failOn,
            maxAge,
            strict,
            baseline,
            verbose,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var oldest = TypedValues.Age(parsed.GetValue(maxAge) ?? "24h");
                var gate = new Gate(ErrorsOnly: parsed.GetValue(failOn) == "error", parsed.GetValue(strict), oldest);
                var client = new NoticesClient(options.Options(parsed) with { BaselineDirectory = parsed.GetValue(baseline) });
                var report = await client.CheckAsync(cancellation);
                var (code, verdict) = gate.Judge(report, options.Environment.Time.GetUtcNow());

                var output = options.Output(parsed) with { HidesAcknowledged = true, IsVerbose = parsed.GetValue(verbose) };
                output.Print(report, isWhole: code != ExitCode.CannotTell);
                foreach (var line in Reminders(report, output.Program).Append(verdict).OfType<string>())
                {
                    terminal.Say(line);
                }

                return code;
            }
        );
        return command;
    }

    private static IEnumerable<string> Reminders(NoticeReport report, string program)
    {
        foreach (var expired in report.ExpiredAcknowledgements)
        {
            yield return $"the acknowledgement of {expired.Id} has expired ({NoticeText.Describe(expired)}).";
        }

        foreach (var unused in report.UnusedAcknowledgements)
        {
            yield return $"the acknowledgement of {unused.Id} no longer matches a notice ({NoticeText.Describe(unused)}). "
                + $"To remove it: {program} unacknowledge {unused.Id}";
        }
    }
}
