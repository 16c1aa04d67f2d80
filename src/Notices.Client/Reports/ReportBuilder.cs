namespace Notices.Client;

/// <summary>The last step: the apps' verdicts and acknowledgements, as one report.</summary>
internal sealed class ReportBuilder(Findings findings, NoticesOptions options)
{
    private const int PlacesShown = 3;

    private readonly AcknowledgementStore store = new(findings.Scope.Project, options.Environment);
    private readonly HashSet<NoticeId> ambiguous = AmbiguousIds(findings.Feeds);

    /// <summary>An upgrade to give advice on, in place of the nearest that clears the notices.</summary>
    public IReadOnlyList<Fact>? Planned { get; init; }

    public Baseline? Baseline { get; init; }

    public NoticeReport Build(Func<FoundApp, FeedSet, Judgement> judge) => Join(Background.Map(findings.Apps, app => PartOf(judge(app, findings.Feeds))));

    public NoticeReport Build(Judgement only) => Join([PartOf(only)]);

    private static HashSet<NoticeId> AmbiguousIds(FeedSet feeds)
    {
        var ids = feeds.States.Count < 2 ? [] : feeds.All.Select(notice => notice.Id).Distinct();
        return [.. ids.GroupBy(id => id.IssueNumber).Where(same => same.Count() > 1).SelectMany(same => same)];
    }

    private AppPart PartOf(Judgement judgement)
    {
        var acknowledgements = store.ReadFor(judgement.Found.App.Folder);
        var before = Baseline?.Before(judgement) ?? (_ => Earlier.Clear);
        var matched = Matched(judgement, acknowledgements, before);
        var needsAdvice = Planned is not null || matched.Exists(notice => notice.Acknowledgement is null);
        return new AppPart(
            judgement,
            acknowledgements,
            matched,
            Undecided(judgement, acknowledgements, before),
            needsAdvice ? Advise(judgement, acknowledgements) : []
        );
    }

    private List<ReportedNotice> Matched(Judgement judgement, AppAcknowledgements acknowledgements, Func<Notice, Earlier> before)
    {
        static IEnumerable<string> FirstPaths(Verdict verdict) => verdict.Match!.Found.SelectMany(fact => fact.Paths).Take(PlacesShown);

        var verdicts = judgement.Concerns.Where(verdict => verdict.Match is not null).ToList();
        var lines = CreationStacks.Find(judgement.Found.App, verdicts.SelectMany(FirstPaths));
        return verdicts.ConvertAll(verdict =>
        {
            var earlier = before(verdict.Notice);
            var isInBaseline = verdict.Outcome <= earlier.Outcome;
            return new ReportedNotice(verdict.Match!, acknowledgements.Hiding(verdict.Notice), ShortId(verdict.Notice.Id))
            {
                Project = judgement.Found.Path,
                FeedPlace = findings.Feeds.PlaceOf(verdict.Notice),
                Fixes = Fix.For(verdict),
                Places = [.. FirstPaths(verdict).Select(path => lines.GetValueOrDefault(path) ?? new ConstructPlace(path))],
                Lapse = acknowledgements.Lapse(verdict.Notice),
                InBaseline = isInBaseline,
                BaselineRemedy = isInBaseline ? null : earlier.Remedy,
            };
        });
    }

    private List<UndecidedNotice> Undecided(Judgement judgement, AppAcknowledgements acknowledgements, Func<Notice, Earlier> before)
    {
        static bool IsDetected(ComponentVerdict need) => need.Component.Name.Kind is not (ComponentKind.Bootstrap or ComponentKind.Custom);

        var (path, app, _) = judgement.Found;
        var verdicts = judgement.Concerns.Where(verdict => verdict.Match is null).ToList();
        return verdicts.ConvertAll(verdict =>
        {
            var needs = verdict.Needs;
            var isDecisive = app.IsCdkApp && needs[0].Component.Name.IsLibrary;
            return new UndecidedNotice(verdict, acknowledgements.Hiding(verdict.Notice), ShortId(verdict.Notice.Id), path, isDecisive)
            {
                InBaseline = before(verdict.Notice).Outcome != Outcome.Clear,
                IsUntried = !options.Detect || !needs.Any(IsDetected),
            };
        });
    }

    private List<AppAdvice> Advise(Judgement judgement, AppAcknowledgements acknowledgements)
    {
        bool IsOpen(Notice notice) => acknowledgements.Hiding(notice) is null;

        var advisor = new Advisor(judgement.Evidence, [.. findings.Feeds.Live(judgement.Found.Notices).Where(IsOpen)]);
        var upgrades = Planned is null ? advisor.Advise() : [advisor.Try(Planned)];
        return [.. upgrades.Select(upgrade => AppAdvice.Of(judgement.Found, upgrade, options.Environment.WorkingDirectory))];
    }

    private TypedId ShortId(NoticeId id) => new(ambiguous.Contains(id) ? id.Repository : null, id.IssueNumber);

    private NoticeReport Join(AppPart[] parts)
    {
        var now = options.Environment.Time.GetUtcNow();
        var undecided = InFeedOrder(parts, part => part.Undecided, notice => notice.Verdict.Notice);
        var held = parts.SelectMany(part => part.Acknowledgements.All).Distinct().ToList();
        var uncompared = parts.Select(part => part.Judgement.Found).Where(found => Baseline?.LacksTrees(found) == true);
        return new NoticeReport(InFeedOrder(parts, part => part.Matched, notice => notice.Match.Notice), findings.Feeds.States)
        {
            Projects = [.. parts.Select(part => Describe(part.Judgement))],
            Undecided = undecided,
            Advice = [.. parts.SelectMany(part => part.Advice)],
            Gaps =
            [
                .. Gaps.Of(findings, options),
                .. Gaps.Of(undecided, hasSeveralApps: findings.Scope.Below.Count > 0),
                .. Gaps.Uncompared([.. uncompared.Select(found => found.Path)]),
            ],
            UnreadApps = findings.Faults,
            Warnings = [.. findings.Feeds.Warnings, .. parts.SelectMany(Warnings).Distinct()],
            ExpiredAcknowledgements = held.FindAll(acknowledgement => acknowledgement.IsExpired(now)),
            UnusedAcknowledgements = Unused(held.FindAll(acknowledgement => !acknowledgement.IsExpired(now)), parts),
            DependencyFile = parts.FirstOrDefault()?.Judgement.Found.App.DependencyFile,
            HasBaseline = Baseline is not null,
        };
    }

    private List<T> InFeedOrder<T>(AppPart[] parts, Func<AppPart, List<T>> entriesOf, Func<T, Notice> noticeOf)
    {
        if (parts is [var only])
        {
            return entriesOf(only);
        }

        var byNotice = parts.SelectMany(entriesOf).ToLookup<T, Notice>(noticeOf, ReferenceEqualityComparer.Instance);
        return [.. findings.Feeds.All.SelectMany(notice => byNotice[notice])];
    }

    private IEnumerable<string> Warnings(AppPart part)
    {
        var app = part.Judgement.Found.App;
        var faults = part.Acknowledgements.Faults.Concat(app.Faults);
        if (part.Judgement.Outdated is not [var old, ..])
        {
            return faults;
        }

        var tree = findings.Scope.Project.Show(app.Assembly!.Folder);
        return faults.Append(
            $"{tree} was made with {old.Label} {old.Version}, which the app has left, so both were checked. Run cdk synth again, or give --assembly DIR."
        );
    }

    /// <summary>The project's own acknowledgements whose number concerns no app. With an app unread, that cannot be told.</summary>
    private List<Acknowledgement> Unused(List<Acknowledgement> inForce, AppPart[] parts)
    {
        // An entry and its mirror in cdk.context.json are written together, and taken back together.
        static string IdAndFolder(Acknowledgement entry) => $"{entry.Id} {Path.GetDirectoryName(entry.File)}";

        if (inForce.Count == 0 || findings.Faults.Count > 0)
        {
            return [];
        }

        var used = parts.SelectMany(part => part.Judgement.Concerns.SelectMany(verdict => part.Acknowledgements.Of(verdict.Notice.Id)));
        var repositories = findings.Feeds.States.Select(feed => feed.Feed?.Repository).ToHashSet();
        var own = inForce.Where(entry => repositories.Contains(entry.Id.Repository) && store.IsTheProjects(entry));
        return [.. own.ExceptBy(used.Select(IdAndFolder), IdAndFolder)];
    }

    private static ProjectReport Describe(Judgement judgement)
    {
        var (path, app, _) = judgement.Found;
        var evidence = judgement.Evidence;
        var facts = evidence.Facts.Concat(evidence.Open.SelectMany(open => open.Candidates));
        var named = facts.Where(fact => !IsV1Module(fact)).Select(Summary).OfType<string>();
        return new ProjectReport(path, app.Language)
        {
            Folder = app.Folder.Path,
            DependencyFile = app.DependencyFile,
            Checked = [.. named.Distinct().Concat(app.Assembly is null ? [] : ["the construct tree"])],
        };
    }

    // A v1 app has dozens, all at the version of its core.
    private static bool IsV1Module(Fact fact) =>
        fact.Name.Package is { } package and not Packages.CdkV1 && Lockstep.LeaderOf(package, fact.Version) == Packages.CdkV1;

    private static string? Summary(Fact fact) =>
        fact.Name switch
        {
            { Package: Packages.Constructs } or { Kind: ComponentKind.Language } => null,
            { Kind: ComponentKind.Bootstrap } => $"bootstrap {fact.Version.Major}",
            var name => SafeText.Line($"{name.Package ?? name.Text} {fact.Range?.ToString() ?? fact.Version.ToString()}"),
        };

    /// <summary>One app's share of the report.</summary>
    private sealed record AppPart(
        Judgement Judgement,
        AppAcknowledgements Acknowledgements,
        List<ReportedNotice> Matched,
        List<UndecidedNotice> Undecided,
        List<AppAdvice> Advice
    );
}
