namespace Notices.Cli;

internal enum Format
{
    Text,
    Json,
    Sarif,
}

/// <summary>Prints a report in the chosen format. What qualifies it goes to standard error in every format.</summary>
internal sealed class ReportOutput(Terminal terminal, Format format, UserEnvironment environment)
{
    /// <param name="isWhole">Whether an empty list means that no notice applies.</param>
    public void Print(NoticeReport report, bool hideAcknowledged, bool isWhole)
    {
        var shown = report with { Notices = [.. report.Notices.Where(notice => !hideAcknowledged || notice.Acknowledgement is null)] };
        var hidden = report.Notices.Count - shown.Notices.Count;
        if (format == Format.Text && shown.Notices.Count == 0 && isWhole)
        {
            terminal.Out.Write(
                hidden > 0 ? $"No notices apply, apart from {hidden} acknowledged.\n"
                : report.Gaps.Any(gap => gap.IsDecisive) ? "Nothing applies among what could be checked.\n"
                : "No notices apply.\n"
            );
        }
        else if (report.Feeds.Any(feed => feed.Feed is not null))
        {
            terminal.Out.Write(Render(shown, terminal.Out, isWhole));
        }

        Qualify(report);
    }

    public void Print(Explanation explanation)
    {
        terminal.Out.Write(
            format switch
            {
                Format.Text => terminal.Guard(ExplanationText.Format(explanation, environment.Time.GetUtcNow())),
                Format.Json => JsonOutput.Format(explanation.Report, explanation.Verdicts),
                _ => Render(explanation.Report, terminal.Out, isWhole: true),
            }
        );
        Qualify(explanation.Report);
    }

    public void PrintBesideCommand(NoticeReport report) => terminal.Error.Write(Render(report, terminal.Error, isWhole: true));

    /// <summary>Says what was done, without getting into JSON.</summary>
    public void Confirm(string line) =>
        (format == Format.Text ? terminal.Out : terminal.Error).Write(terminal.Guard(SafeText.Line(line) + "\n"));

    private string Render(NoticeReport report, Channel channel, bool isWhole) =>
        format switch
        {
            Format.Json => JsonOutput.Format(report),
            Format.Sarif => SarifOutput.Format(report, isWhole, environment),
            _ => terminal.Guard(NoticeText.Format(report.Notices, "notices", channel.HasColour)),
        };

    private void Qualify(NoticeReport report)
    {
        foreach (var feed in report.Feeds.Where(feed => feed.IsStale))
        {
            var age = environment.Time.GetUtcNow() - feed.FetchedAt;
            terminal.Say(
                feed.Fault
                    + (
                        age >= TimeSpan.Zero ? $" Using a cached copy, {Words.Duration(age.Value)} old."
                        : age is not null ? " Using a cached copy of unknown age."
                        : feed.Source.StartsWith("http", StringComparison.OrdinalIgnoreCase) ? " There is no cached copy."
                        : ""
                    )
            );
        }

        if (report.Feeds.Any(feed => feed.Feed is not null))
        {
            foreach (var line in report.Warnings.Concat(report.Gaps.Select(gap => $"not checked: {gap.Description}")))
            {
                terminal.Say(line);
            }
        }
    }
}
