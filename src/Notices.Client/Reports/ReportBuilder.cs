namespace Notices.Client;

/// <summary>The last step: the apps' verdicts and acknowledgements, as one report.</summary>
internal sealed class ReportBuilder
{
    private const int PlacesShown = 3;

    private readonly Findings findings;
    private readonly IReadOnlyList<Fact>? planned;
    private readonly NoticesOptions options;
    private readonly AcknowledgementStore store;
    private readonly DateTimeOffset now;
    private readonly HashSet<NoticeId> ambiguous;
    private readonly List<ReportedNotice> matched = [];
    private readonly List<UndecidedNotice> undecided = [];
    private readonly List<AdviceRequest> toAdvise = [];
    private readonly List<string> warnings = [];
    private readonly HashSet<Acknowledgement> held = [];
    private readonly HashSet<Acknowledgement> used = [];

    private ReportBuilder(Findings findings, NoticesOptions options, IReadOnlyList<Fact>? planned)
    {
        this.planned = planned;
        this.findings = findings;
        this.options = options;
        store = new AcknowledgementStore(findings.Scope.Project, options.Environment);
        now = options.Environment.Time.GetUtcNow();
        var ids = findings.Feeds.States.Count < 2 ? [] : findings.Feeds.All.Select(notice => notice.Id).Distinct();
        ambiguous = [.. ids.GroupBy(id => id.IssueNumber).Where(same => same.Count() > 1).SelectMany(same => same)];
    }

    /// <param name="planned">An upgrade to give advice on, in place of the nearest that clears the notices.</param>
    public static NoticeReport Build(
        Findings findings,
        IReadOnlyList<Judgement> judgements,
        NoticesOptions options,
        IReadOnlyList<Fact>? planned = null
    )
    {
        var builder = new ReportBuilder(findings, options, planned);
        foreach (var judgement in judgements)
        {
            builder.Add(judgement);
        }

        return builder.Finish(judgements);
    }

    private static ProjectReport Describe(Judgement judgement)
    {
        var (path, app, _) = judgement.Found;
        var evidence = judgement.Evidence;
        var named = evidence.Facts.Concat(evidence.Open.SelectMany(open => open.Candidates)).Select(Summary).OfType<string>();
        return new ProjectReport(path, app.Language)
        {
            Folder = app.Folder.Path,
            DependencyFile = app.DependencyFile,
            Checked = [.. named.Distinct().Concat(app.Assembly is null ? [] : ["the construct tree"])],
        };
    }

    private static string? Summary(Fact fact) =>
        fact.Name switch
        {
            { Package: Packages.Constructs } or { Kind: ComponentKind.Language } => null,
            { Kind: ComponentKind.Bootstrap } => $"bootstrap {fact.Version.Major}",
            var name => SafeText.Line($"{name.Package ?? name.Text} {fact.Range?.ToString() ?? fact.Version.ToString()}"),
        };

    private void Add(Judgement judgement)
    {
        var (path, app, _) = judgement.Found;
        var acknowledgements = store.ReadFor(app.Folder, warnings);
        var inForce = acknowledgements
            .Where(acknowledgement => !acknowledgement.IsExpired(now))
            .ToLookup(acknowledgement => acknowledgement.Id);
        held.UnionWith(acknowledgements);
        warnings.AddRange(app.Faults);
        if (judgement.Outdated is [var old, ..])
        {
            var tree = findings.Scope.Project.Show(app.Assembly!.Folder);
            warnings.Add(
                $"{tree} was made with {old.Label} {old.Version}, which the app has left, so both were checked. Run cdk synth again, or give --assembly DIR."
            );
        }

        var lines = CreationStacks.Find(app, judgement.Concerns.SelectMany(FirstPaths));
        foreach (var verdict in judgement.Concerns)
        {
            var id = verdict.Notice.Id;
            var typed = new TypedId(ambiguous.Contains(id) ? id.Repository : null, id.IssueNumber);
            used.UnionWith(inForce[id]);
            if (verdict.Match is { } match)
            {
                var places = FirstPaths(verdict).Select(place => lines.GetValueOrDefault(place) ?? new ConstructPlace(place));
                matched.Add(
                    new ReportedNotice(match, inForce[id].FirstOrDefault(), typed)
                    {
                        Project = path,
                        Fixes = Fix.For(verdict),
                        Places = [.. places],
                    }
                );
            }
            else
            {
                var isDecisive = app.IsCdkApp && verdict.Needs[0].Component.Name.IsLibrary;
                undecided.Add(new UndecidedNotice(verdict, inForce[id].FirstOrDefault(), typed, path, isDecisive));
            }
        }

        var hasOpenMatch = judgement.Concerns.Any(verdict => verdict.Match is not null && !inForce.Contains(verdict.Notice.Id));
        if (planned is not null || hasOpenMatch)
        {
            toAdvise.Add(new AdviceRequest(judgement, inForce));
        }
    }

    private List<AppAdvice> Advise(AdviceRequest request)
    {
        var (judgement, inForce) = request;
        var (path, app, notices) = judgement.Found;
        var open = findings.Feeds.Live(notices).Where(notice => !inForce.Contains(notice.Id));
        var advisor = new Advisor(judgement.Evidence, [.. open]);
        var upgrades = planned is null ? advisor.Advise() : [advisor.Try(planned)];
        return [.. upgrades.Select(upgrade => new AppAdvice(path, upgrade, Upgrade.Steps(app, upgrade.Changes)))];
    }

    private static IEnumerable<string> FirstPaths(Verdict verdict) =>
        (verdict.Match?.Found ?? []).SelectMany(fact => fact.Paths).Take(PlacesShown);

    private NoticeReport Finish(IReadOnlyList<Judgement> judgements)
    {
        if (judgements.Count > 1)
        {
            var place = new Dictionary<Notice, int>(ReferenceEqualityComparer.Instance);
            foreach (var (index, notice) in findings.Feeds.All.Index())
            {
                place.Add(notice, index);
            }

            SortStably(matched, notice => place[notice.Match.Notice]);
            SortStably(undecided, notice => place[notice.Verdict.Notice]);
        }

        // One that is further up may be there for another app.
        var repositories = findings.Feeds.States.Select(feed => feed.Feed?.Repository).OfType<Repository>().ToHashSet();
        var needed = used.Select(IdAndFolder).ToHashSet();
        var unused = held.Where(acknowledgement => !acknowledgement.IsExpired(now) && findings.Faults.Count == 0)
            .Where(acknowledgement => !needed.Contains(IdAndFolder(acknowledgement)))
            .Where(acknowledgement => repositories.Contains(acknowledgement.Id.Repository) && store.IsTheProjects(acknowledgement));
        return new NoticeReport(matched, findings.Feeds.States)
        {
            Projects = [.. judgements.Select(Describe)],
            Undecided = undecided,
            Advice = [.. Background.Map(toAdvise, Advise).SelectMany(advice => advice)],
            Gaps = [.. Gaps.Of(findings, options), .. Gaps.Of(undecided, hasSeveralApps: findings.Scope.Below.Count > 0)],
            UnreadApps = findings.Faults,
            Warnings = [.. warnings.Distinct()],
            ExpiredAcknowledgements = [.. held.Where(acknowledgement => acknowledgement.IsExpired(now))],
            UnusedAcknowledgements = [.. unused.DistinctBy(IdAndFolder)],
            DependencyFile = judgements.Select(judgement => judgement.Found.App.DependencyFile).FirstOrDefault(),
        };
    }

    // Those that share both are written together, and taken back together.
    private static string IdAndFolder(Acknowledgement acknowledgement) =>
        $"{acknowledgement.Id} {Path.GetDirectoryName(acknowledgement.File)}";

    private static void SortStably<T>(List<T> items, Func<T, int> key)
    {
        var sorted = items.OrderBy(key).ToList();
        items.Clear();
        items.AddRange(sorted);
    }

    private sealed record AdviceRequest(Judgement Judgement, ILookup<NoticeId, Acknowledgement> InForce);
}
