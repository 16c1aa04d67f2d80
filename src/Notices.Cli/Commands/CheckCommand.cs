using System.CommandLine;

namespace Notices.Cli;

/// <summary>The pipeline gate. It passes only on what it knows.</summary>
internal static class CheckCommand
{
    public static Command Create(CommonOptions options, Terminal terminal)
    {
        var failOn = new Option<string>("--fail-on")
        {
            Description = "The lowest severity that fails. No severity counts as warning. Default: any.",
        }.AcceptOnlyFromAmong("any", "warning", "error");
        var maxAge = new Option<string>("--max-age")
        {
            HelpName = "AGE",
            Description = "How old a cached feed may be when its source is out of reach. Default: 24h.",
        };
        var command = new ExampleCommand(
            "check",
            "Exit 1 if an unacknowledged notice applies, and 2 if that cannot be told.",
            "notices check --format sarif > notices.sarif"
        )
        {
            failOn,
            maxAge,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var oldest = TypedValues.Age(parsed.GetValue(maxAge) ?? "24h");
                var report = await options.Client(parsed).CheckAsync(cancellation);
                var (code, verdict) = Judge(
                    report,
                    errorsOnly: parsed.GetValue(failOn) == "error",
                    oldest,
                    options.Environment.Time.GetUtcNow()
                );
                new ReportOutput(terminal, options.Format(parsed), options.Environment).Print(
                    report,
                    hideAcknowledged: true,
                    isWhole: code != ExitCode.CannotTell
                );
                foreach (var line in Reminders(report).Append(verdict).OfType<string>())
                {
                    terminal.Say(line);
                }

                return code;
            }
        );
        return command;
    }

    private static (int Code, string? Verdict) Judge(NoticeReport report, bool errorsOnly, TimeSpan oldest, DateTimeOffset now)
    {
        var open = report.Notices.Where(notice => notice.Acknowledgement is null).Select(notice => notice.Match.Notice.Severity).ToList();
        var failing = open.Count(severity => !errorsOnly || severity == Severity.Error);

        // A copy from the future was stored under a wrong clock, and may be of any age.
        var tooOld = report.Feeds.FirstOrDefault(feed =>
            feed.IsStale && (now - feed.FetchedAt > oldest || feed.FetchedAt > now.AddMinutes(5))
        );
        return report switch
        {
            _ when report.Feeds.Any(feed => feed.Feed is null) => (ExitCode.CannotTell, null),
            _ when tooOld is not null => (
                ExitCode.CannotTell,
                $"cannot tell: the copy of {tooOld.Source} is past --max-age ({Words.Duration(oldest)})."
            ),
            _ when failing > 0 => (ExitCode.Notices, $"check failed on {Words.Count(failing, "notice")}."),
            _ when report.Gaps.Any(gap => gap.IsDecisive) => (
                ExitCode.CannotTell,
                "cannot tell whether a notice applies, given what was not checked."
            ),
            _ when open.Count > 0 => (ExitCode.Success, $"check passed: --fail-on error lets {Words.Count(open.Count, "notice")} through."),
            _ => (ExitCode.Success, null),
        };
    }

    private static IEnumerable<string> Reminders(NoticeReport report) =>
        report
            .ExpiredAcknowledgements.Select(a => $"the acknowledgement of {a.Id} has expired ({NoticeText.Describe(a)}).")
            .Concat(
                report.UnusedAcknowledgements.Select(a =>
                    $"the acknowledgement of {a.Id} no longer matches a notice ({NoticeText.Describe(a)}). To remove it: notices unacknowledge {a.Id}"
                )
            );
}
