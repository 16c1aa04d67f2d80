namespace Notices.Client;

/// <summary>Loaded feeds, held against one project.</summary>
internal sealed class Assessment
{
    private readonly NoticesOptions options;
    private readonly DateTimeOffset now;
    private readonly List<Notice> all;
    private readonly List<Notice> live;

    public Assessment(NoticesOptions options, Project project, IReadOnlyList<FeedState> feeds, Survey survey)
    {
        (this.options, Project, Feeds, now) = (options, project, feeds, options.Environment.Time.GetUtcNow());
        all = Merge(feeds);
        live = all.FindAll(notice => !notice.IsExpired(now));
        Survey = survey;
    }

    public Project Project { get; }

    public IReadOnlyList<FeedState> Feeds { get; }

    private Survey Survey { get; }

    /// <param name="alsoAsSynthesized">Whether the assembly's own versions count beside the installed ones.</param>
    public NoticeReport Report(bool alsoAsSynthesized)
    {
        var (installed, synthesized) = (Survey.AsInstalled(), alsoAsSynthesized ? Survey.AsSynthesized() : null);
        NoticeMatch? Surest(Notice notice) =>
            installed.Match(notice) is var match && match?.Certainty == Certainty.Confirmed ? match : synthesized?.Match(notice) ?? match;
        var matches = live.Select(Surest).OfType<NoticeMatch>().ToList();

        var warnings = new List<string>(Survey.Inventory.Warnings);
        var store = new AcknowledgementStore(Project, options.Environment);
        var acknowledgements = store.Read(warnings);
        var inForce = acknowledgements.Where(a => !a.IsExpired(now)).ToLookup(a => a.Id);
        var repositories = Feeds.Select(feed => feed.Feed?.Repository).OfType<Repository>().ToHashSet();
        var shared =
            repositories.Count < 2
                ? []
                : all.Select(n => n.Id)
                    .Distinct()
                    .GroupBy(id => id.IssueNumber)
                    .Where(ids => ids.Count() > 1)
                    .SelectMany(ids => ids)
                    .ToHashSet();
        var settled =
            inForce.Count == 0
                ? []
                : matches.Select(match => match.Notice).Concat(live.Where(Survey.CannotJudge)).Select(notice => notice.Id).ToHashSet();

        ReportedNotice Reported(NoticeMatch match) =>
            new(
                match,
                inForce[match.Notice.Id].FirstOrDefault(),
                new TypedId(shared.Contains(match.Notice.Id) ? match.Notice.Id.Repository : null, match.Notice.Id.IssueNumber)
            );

        return new NoticeReport([.. matches.Select(Reported)], Feeds)
        {
            Gaps = [.. Survey.Gaps(), .. Feeds.SelectMany(Skipped)],
            Warnings = warnings,
            ExpiredAcknowledgements = [.. acknowledgements.Where(a => a.IsExpired(now))],
            UnusedAcknowledgements =
            [
                .. inForce
                    .Where(same => repositories.Contains(same.Key.Repository) && !settled.Contains(same.Key))
                    .Select(same => same.FirstOrDefault(store.IsTheProjects))
                    .OfType<Acknowledgement>(),
            ],
            DependencyFile = Survey.Inventory.DependencyFile,
        };
    }

    /// <exception cref="NoticesException">The id is unknown or ambiguous.</exception>
    public Explanation Explain(TypedId typed)
    {
        var id = typed.Resolve(Feeds);
        var report = Report(alsoAsSynthesized: false);
        return new Explanation(
            [.. all.Where(notice => notice.Id == id).Select(Survey.AsInstalled().Explain)],
            report with
            {
                Notices = [.. report.Notices.Where(notice => notice.Match.Notice.Id == id)],
            }
        );
    }

    private static IEnumerable<Gap> Skipped(FeedState feed)
    {
        const int Named = 3;
        var skipped = feed.Feed?.Skipped ?? [];
        return skipped
            .Take(Named)
            .Select(notice => $"{notice} ({feed.Source})")
            .Concat(skipped.Count > Named ? [$"{Words.Count(skipped.Count - Named, "more broken notice")} ({feed.Source})"] : [])
            .Select(description => new Gap(description, IsDecisive: true));
    }

    // A company's feed may mirror the public one. What an earlier feed has already said is not said again.
    private static List<Notice> Merge(IReadOnlyList<FeedState> feeds)
    {
        static string Identity(Notice notice) => $"{notice.Severity?.Word()}{notice.Expires?.DayNumber}\n{NoticeBlock.Format(notice)}";

        var merged = new List<Notice>();
        foreach (var notices in feeds.Select(feed => feed.Feed?.Notices ?? []))
        {
            var earlier = merged.Select(Identity).ToHashSet();
            merged.AddRange(earlier.Count == 0 ? notices : notices.Where(notice => !earlier.Contains(Identity(notice))));
        }

        return merged;
    }
}
