namespace Notices.Cli;

internal enum Format
{
    Text,
    Json,
    Sarif,
    Markdown,
}

/// <summary>Prints a report in the chosen format. Warnings and gaps go to standard error in every format.</summary>
internal sealed record ReportOutput(Terminal Terminal, Format Format, UserEnvironment Environment)
{
    public bool HidesAcknowledged { get; init; }

    public bool IsVerbose { get; init; }

    /// <inheritdoc cref="RepeatedOptions"/>
    public string HintOptions { get; init; } = "";

    /// <summary>What a command in a hint starts with.</summary>
    public string Program { get; init; } = TypedName.Of(Environment);

    private ReportText Text => new(Terminal.Out.HasColour, IsVerbose, HintOptions, Program);

    /// <summary>Whether every feed and every app could be read.</summary>
    public static bool IsWhole(NoticeReport report) => report.Feeds.All(feed => feed.Feed is not null) && report.UnreadApps.Count == 0;

    /// <param name="isWhole">Whether an empty list means that no notice applies.</param>
    public void Print(NoticeReport report, bool isWhole) => Print(report, isWhole, (shown, hidden) => Text.Format(shown, hidden, isWhole));

    /// <summary>Prints a report, with the caller's own text if the format is text.</summary>
    public void Print(NoticeReport report, Func<ReportText, string> text) => Print(report, IsWhole(report), (_, _) => text(Text));

    /// <summary>Prints what a planned upgrade would do.</summary>
    public void PrintPlan(NoticeReport report)
    {
        if (Format != Format.Markdown)
        {
            Print(report, text => PlanText.Format(report) + text.Undecided(report));
            return;
        }

        Terminal.Out.Write(Terminal.Guard(MarkdownOutput.FormatPlan(report)));
        Qualify(report, report.Gaps.Where(gap => gap.IsDecisive));
    }

    public void Print(Explanation explanation)
    {
        Terminal.Out.Write(
            Format switch
            {
                Format.Text => Terminal.Guard(ExplanationText.Format(explanation, Environment.Time.GetUtcNow())),
                Format.Json => JsonOutput.Format(explanation.Report, explanation.Apps),
                Format.Markdown => Terminal.Guard(Markdown.Block(ExplanationText.Format(explanation, Environment.Time.GetUtcNow())) + "\n"),
                _ => Render(explanation.Report, hidden: 0, isWhole: true),
            }
        );
        Qualify(explanation.Report, explanation.Report.Gaps.Where(gap => gap.Notices == 0));
    }

    /// <summary>Prints the notices after a wrapped command has ended. It never throws.</summary>
    public void PrintBesideCommand(PendingNotices? pending)
    {
        try
        {
            if (pending?.Finish() is { Notices.Count: > 0 } report)
            {
                var text =
                    Format == Format.Text
                        ? Terminal.Guard(NoticeText.WithAdvice(report, Program, Terminal.Error.HasColour, HintOptions))
                        : Render(report, hidden: 0, isWhole: true);
                Terminal.Error.Write(text);
            }

            if (pending?.Fault is NoticesException fault)
            {
                // This is never a passing download failure, but a fault such as a wrong setting, which would hide notices for good.
                Terminal.Say(fault.Message);
            }
        }
        catch (Exception)
        {
            // A failure to print notices must not change the wrapped command's result.
        }
    }

    /// <summary>
    /// Says what was done. Unless the format is text, the line goes to standard error, so that the output stays parsable.
    /// </summary>
    public void Confirm(string line)
    {
        var channel = Format == Format.Text ? Terminal.Out : Terminal.Error;
        channel.Write(Terminal.Guard(SafeText.Line(line) + "\n"));
    }

    private void Print(NoticeReport report, bool isWhole, Func<NoticeReport, int, string> text)
    {
        var shown = report with { Notices = [.. report.Notices.Where(notice => !HidesAcknowledged || notice.Acknowledgement is null)] };
        var hidden = NoticeHits.Of(report.Notices).Count - NoticeHits.Of(shown.Notices).Count;

        // SARIF and Markdown are written even without a feed: a pipeline expects the file, and it must say why it is empty.
        if (report.Feeds.Any(feed => feed.Feed is not null) || Format is Format.Sarif or Format.Markdown)
        {
            Terminal.Out.Write(Format == Format.Text ? Terminal.Guard(text(shown, hidden)) : Render(shown, hidden, isWhole));
        }

        Qualify(report, report.Gaps.Where(gap => gap.IsDecisive || (IsVerbose && !gap.IsAboutBaseline)));
    }

    private string Render(NoticeReport report, int hidden, bool isWhole) =>
        Format switch
        {
            Format.Json => JsonOutput.Format(report),
            Format.Markdown => Terminal.Guard(MarkdownOutput.Format(report, hidden, isWhole)),
            _ => SarifOutput.Format(report, isWhole, Environment),
        };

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
