namespace Notices.Cli;

internal enum Format
{
    Text,
    Json,
    Sarif,
}

/// <summary>Prints a report in the chosen format. What qualifies it goes to standard error in every format.</summary>
internal sealed record ReportOutput(Terminal Terminal, Format Format, UserEnvironment Environment)
{
    public bool HidesAcknowledged { get; init; }

    public bool IsVerbose { get; init; }

    /// <summary>Whether every feed and every app could be read.</summary>
    public static bool IsWhole(NoticeReport report) => report.Feeds.All(feed => feed.Feed is not null) && report.UnreadApps.Count == 0;

    /// <param name="isWhole">Whether an empty list means that no notice applies.</param>
    public void Print(NoticeReport report, bool isWhole)
    {
        var shown = report with { Notices = [.. report.Notices.Where(notice => !HidesAcknowledged || notice.Acknowledgement is null)] };
        var hidden = NoticeHits.Of(report.Notices).Count - NoticeHits.Of(shown.Notices).Count;
        if (report.Feeds.Any(feed => feed.Feed is not null))
        {
            var text = new ReportText(Terminal.Out.HasColour, IsVerbose);
            Terminal.Out.Write(Format == Format.Text ? Terminal.Guard(text.Format(shown, hidden, isWhole)) : ForMachines(shown, isWhole));
        }

        Qualify(report, report.Gaps.Where(gap => gap.IsDecisive || IsVerbose));
    }

    public void Print(Explanation explanation)
    {
        Terminal.Out.Write(
            Format switch
            {
                Format.Text => Terminal.Guard(ExplanationText.Format(explanation, Environment.Time.GetUtcNow())),
                Format.Json => JsonOutput.Format(explanation.Report, explanation.Apps),
                _ => ForMachines(explanation.Report, isWhole: true),
            }
        );
        Qualify(explanation.Report, explanation.Report.Gaps.Where(gap => gap.Notices == 0));
    }

    public void PrintBesideCommand(NoticeReport report) =>
        Terminal.Error.Write(
            Format == Format.Text
                ? Terminal.Guard(NoticeText.Format(report.Notices, "notices", Terminal.Error.HasColour))
                : ForMachines(report, isWhole: true)
        );

    /// <summary>Says what was done, without getting into JSON.</summary>
    public void Confirm(string line) =>
        (Format == Format.Text ? Terminal.Out : Terminal.Error).Write(Terminal.Guard(SafeText.Line(line) + "\n"));

    private string ForMachines(NoticeReport report, bool isWhole) =>
        Format == Format.Json ? JsonOutput.Format(report) : SarifOutput.Format(report, isWhole, Environment);

    private void Qualify(NoticeReport report, IEnumerable<Gap> gaps)
    {
        foreach (var feed in report.Feeds.Where(feed => feed.IsStale))
        {
            Terminal.Say(feed.Fault + WhatWasUsed(feed));
        }

        if (report.Feeds.Count == 0 || report.Feeds.Any(feed => feed.Feed is not null))
        {
            foreach (var line in report.Warnings.Concat(gaps.Select(gap => $"not checked: {gap.Description}")))
            {
                Terminal.Say(line);
            }
        }
    }

    private string WhatWasUsed(FeedState feed)
    {
        if (Environment.Time.GetUtcNow() - feed.FetchedAt is { } age)
        {
            return age >= TimeSpan.Zero ? $" Using a cached copy, {Words.Duration(age)} old." : " Using a cached copy of unknown age.";
        }

        return feed.Source.StartsWith("http", StringComparison.OrdinalIgnoreCase) ? " There is no cached copy." : "";
    }
}
