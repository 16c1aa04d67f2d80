namespace Notices.Cli;

/// <summary>Decides whether a pipeline may go on. It passes only on what it knows.</summary>
/// <param name="ErrorsOnly">Whether notices below the severity "error" are let through.</param>
/// <param name="IsStrict">Whether the versions of tools and bootstrap stacks must be known too.</param>
/// <param name="OldestCopy">How old a cached feed may be when its source is out of reach.</param>
internal sealed record Gate(bool ErrorsOnly, bool IsStrict, TimeSpan OldestCopy)
{
    /// <summary>Returns the exit code and a line with the reason. The line is null if the report already says it all.</summary>
    public (int Code, string? Reason) Judge(NoticeReport report, DateTimeOffset now)
    {
        if (report.Feeds.Any(feed => feed.Feed is null))
        {
            return (ExitCode.CannotTell, null);
        }

        if (report.Feeds.FirstOrDefault(feed => IsTooOld(feed, now)) is { } old)
        {
            return (ExitCode.CannotTell, $"cannot tell: the copy of {old.Source} is past --max-age ({Words.Duration(OldestCopy)}).");
        }

        var open = report.Notices.Where(notice => notice is { Acknowledgement: null, InBaseline: false }).ToList();
        var stopping = open.FindAll(notice => Stops(notice.Match.Notice));
        if (NoticeHits.Of(stopping.Where(notice => notice.BaselineRemedy is null)).Count is > 0 and var failing)
        {
            return (ExitCode.Notices, $"check failed on {Words.Count(failing, report.HasBaseline ? "new notice" : "notice")}.");
        }

        if (stopping is [var unsure, ..])
        {
            var place = unsure.Project == "." ? "the baseline" : $"the baseline's {unsure.Project}";
            return (ExitCode.CannotTell, $"cannot tell whether the change brings notice {unsure.Id}. In {place}, {unsure.BaselineRemedy}.");
        }

        var unsettled = report.Undecided.Where(notice => notice is { Acknowledgement: null, InBaseline: false }).ToList();
        var undecided = unsettled.FindAll(notice => Stops(notice.Verdict.Notice));
        if (report.Gaps.Any(gap => gap is { IsDecisive: true, Notices: 0 }) || undecided.Exists(notice => notice.IsDecisive))
        {
            return (ExitCode.CannotTell, "cannot tell whether a notice applies, given what was not checked.");
        }

        if (IsStrict && undecided.Count > 0)
        {
            var remedies = Words.List(undecided.Select(notice => notice.Remedy).Distinct());
            return (ExitCode.CannotTell, $"cannot tell, and --strict allows no undecided notice. To settle it, {remedies}.");
        }

        var doubtful = unsettled.Where(notice => notice.IsDecisive).Select(notice => notice.Id);
        var milder = open.Select(notice => notice.Id).Union(doubtful).Count();
        return (ExitCode.Success, milder > 0 ? $"check passed: --fail-on error lets {Words.Count(milder, "notice")} through." : null);
    }

    private bool Stops(Notice notice) => !ErrorsOnly || notice.Severity == Severity.Error;

    // A copy from the future was stored under a wrong clock, and may be of any age.
    private bool IsTooOld(FeedState feed, DateTimeOffset now) =>
        feed.IsStale && (now - feed.FetchedAt > OldestCopy || feed.FetchedAt > now.AddMinutes(5));
}
