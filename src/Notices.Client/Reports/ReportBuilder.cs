namespace Notices.Client;

/// <summary>The last step: the apps' verdicts and acknowledgements, as one report.</summary>
internal sealed class ReportBuilder(Inputs inputs, NoticesOptions options)
{
    private const int PlacesShown = 3;

    private readonly AcknowledgementStore store = new(inputs.Scope.Project, options.Environment);
    private readonly HashSet<NoticeId> ambiguous = AmbiguousIds(inputs.Feeds);
    private NoticeIndex? lastIndex;

    /// <summary>An upgrade to give advice on, in place of the nearest that clears the notices.</summary>
    public IReadOnlyList<Fact>? Planned { get; init; }

    public Baseline? Baseline { get; init; }

    public NoticeReport Build(Func<App, List<Notice>, AppVerdicts> judge) =>
        Join(Background.Map(inputs.Apps, app => PartOf(judge(app, inputs.LiveNoticesFor(app)))));

    public NoticeReport Build(AppVerdicts only) => Join([PartOf(only)]);

    private static HashSet<NoticeId> AmbiguousIds(FeedSet feeds)
    {
        var ids = feeds.States.Count < 2 ? [] : feeds.All.Select(notice => notice.Id).Distinct();
        return [.. ids.GroupBy(id => id.IssueNumber).Where(same => same.Count() > 1).SelectMany(same => same)];
    }

    private AppReport PartOf(AppVerdicts verdicts)
    {
        var acknowledgements = store.ReadFor(verdicts.App.Folder);
        var before = Baseline?.Before(verdicts) ?? (_ => BaselineVerdict.Clear);
        var matched = Matched(verdicts, acknowledgements, before);
        var needsAdvice = Planned is not null || matched.Exists(notice => notice.Acknowledgement is null);
        return new AppReport(
            verdicts,
            acknowledgements,
            matched,
            Undecided(verdicts, acknowledgements, before),
            needsAdvice ? Advise(verdicts, acknowledgements) : []
        );
    }

    private List<ReportedNotice> Matched(AppVerdicts verdicts, AppAcknowledgements acknowledgements, Func<Notice, BaselineVerdict> before)
    {
        static IEnumerable<string> FirstPaths(Verdict verdict) => verdict.Match!.Found.SelectMany(fact => fact.Paths).Take(PlacesShown);

        var path = inputs.PathOf(verdicts.App);
        var matching = verdicts.Concerns.Where(verdict => verdict.Match is not null).ToList();
        var lines = CreationStacks.Find(verdicts.App, matching.SelectMany(FirstPaths));
        return matching.ConvertAll(verdict =>
        {
            var earlier = before(verdict.Notice);
            var isInBaseline = verdict.Outcome <= earlier.Outcome;
            return new ReportedNotice(verdict.Match!, acknowledgements.Hiding(verdict.Notice), ShortId(verdict.Notice.Id))
            {
                Project = path,
                FeedPlace = inputs.Feeds.PlaceOf(verdict.Notice),
                Verdict = verdict,
                Places = [.. FirstPaths(verdict).Select(use => lines.GetValueOrDefault(use) ?? new ConstructPlace(use))],
                Lapse = acknowledgements.Lapse(verdict.Notice),
                InBaseline = isInBaseline,
                BaselineRemedy = isInBaseline ? null : earlier.Remedy,
            };
        });
    }

    private List<UndecidedNotice> Undecided(
        AppVerdicts verdicts,
        AppAcknowledgements acknowledgements,
        Func<Notice, BaselineVerdict> before
    )
    {
        static bool IsDetected(ComponentVerdict need) => need.Component.Name.Kind is not (ComponentKind.Bootstrap or ComponentKind.Custom);

        var app = verdicts.App;
        var path = inputs.PathOf(app);
        var undecided = verdicts.Concerns.Where(verdict => verdict.Match is null).ToList();
        return undecided.ConvertAll(verdict =>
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

    private List<AppAdvice> Advise(AppVerdicts verdicts, AppAcknowledgements acknowledgements)
    {
        bool IsOpen(Notice notice) => acknowledgements.Hiding(notice) is null;

        var open = inputs.LiveNoticesFor(verdicts.App).FindAll(IsOpen);
        var advisor = new Advisor(verdicts.Matcher, IndexOf(open));
        var concerns = verdicts.Outdated.Count == 0
            ? verdicts.Concerns.Where(verdict => IsOpen(verdict.Notice))
            : verdicts.Matcher.Concerns(open);
        var upgrades = Planned is null ? advisor.Advise(concerns, CancellationToken.None) : [advisor.Try(Planned)];
        var path = inputs.PathOf(verdicts.App);
        return upgrades.ConvertAll(upgrade => AppAdvice.Of(verdicts.App, path, upgrade, options.Environment.WorkingDirectory));
    }

    // The last index is reused, since the apps of a repository mostly have the same unacknowledged notices.
    private NoticeIndex IndexOf(List<Notice> open)
    {
        var last = lastIndex;
        var index = last?.Notices.SequenceEqual(open, ReferenceEqualityComparer.Instance) == true ? last : new NoticeIndex(open);
        lastIndex = index;
        return index;
    }

    private TypedId ShortId(NoticeId id) => new(ambiguous.Contains(id) ? id.Repository : null, id.IssueNumber);

    private NoticeReport Join(AppReport[] parts)
    {
        var now = options.Environment.Time.GetUtcNow();
        var undecided = InFeedOrder(parts, part => part.Undecided, notice => notice.Verdict.Notice);
        var held = parts.SelectMany(part => part.Acknowledgements.All).Distinct().ToList();
        var uncompared = parts.Select(part => part.Verdicts.App).Where(app => Baseline?.LacksTrees(app) == true);
        return new NoticeReport(InFeedOrder(parts, part => part.Matched, notice => notice.Match.Notice), inputs.Feeds.States)
        {
            Projects = [.. parts.Select(part => Describe(part.Verdicts))],
            Undecided = undecided,
            Advice = [.. parts.SelectMany(part => part.Advice)],
            Gaps =
            [
                .. Gaps.Of(inputs, options),
                .. Gaps.Of(undecided, hasSeveralApps: inputs.Scope.Below.Count > 0),
                .. Gaps.Uncompared([.. uncompared.Select(inputs.PathOf)]),
            ],
            UnreadApps = inputs.Faults,
            Warnings = [.. inputs.Feeds.Warnings, .. parts.SelectMany(Warnings).Distinct()],
            ExpiredAcknowledgements = held.FindAll(acknowledgement => acknowledgement.IsExpired(now)),
            UnusedAcknowledgements = Unused(held.FindAll(acknowledgement => !acknowledgement.IsExpired(now)), parts),
            DependencyFile = parts.FirstOrDefault()?.Verdicts.App.DependencyFile,
            HasBaseline = Baseline is not null,
        };
    }

    private List<T> InFeedOrder<T>(AppReport[] parts, Func<AppReport, List<T>> entriesOf, Func<T, Notice> noticeOf)
    {
        if (parts is [var only])
        {
            return entriesOf(only);
        }

        var byNotice = parts.SelectMany(entriesOf).ToLookup<T, Notice>(noticeOf, ReferenceEqualityComparer.Instance);
        return [.. inputs.Feeds.All.SelectMany(notice => byNotice[notice])];
    }

    private IEnumerable<string> Warnings(AppReport part)
    {
        var app = part.Verdicts.App;
        var faults = part.Acknowledgements.Faults.Concat(app.Faults);
        if (part.Verdicts.Outdated is not [var old, ..])
        {
            return faults;
        }

        var tree = inputs.Scope.Project.Show(app.Assembly!.Folder);
        return faults.Append(
            $"{tree} was made with {old.Label} {old.Version}, but the app now has another version, so both were checked. "
                + "Run cdk synth again, or give --assembly DIR."
        );
    }

    /// <summary>
    /// Returns the project's acknowledgements whose notice is clear in every app. Returns none if an app could not be read, since that
    /// app may need them.
    /// </summary>
    private List<Acknowledgement> Unused(List<Acknowledgement> inForce, AppReport[] parts)
    {
        // An entry in .notices.json and its copy in cdk.context.json count as one, since they are written and removed together.
        static string IdAndFolder(Acknowledgement entry) => $"{entry.Id} {Path.GetDirectoryName(entry.File)}";

        if (inForce.Count == 0 || inputs.Faults.Count > 0)
        {
            return [];
        }

        var used = parts.SelectMany(part => part.Verdicts.Concerns.SelectMany(verdict => part.Acknowledgements.Of(verdict.Notice.Id)));
        var repositories = inputs.Feeds.States.Select(feed => feed.Feed?.Repository).ToHashSet();
        var own = inForce.Where(entry => repositories.Contains(entry.Id.Repository) && store.IsTheProjects(entry));
        return [.. own.ExceptBy(used.Select(IdAndFolder), IdAndFolder)];
    }

    private ProjectReport Describe(AppVerdicts verdicts)
    {
        var app = verdicts.App;
        var path = inputs.PathOf(app);
        var evidence = verdicts.Evidence;
        var facts = evidence.Facts.Concat(evidence.Open.SelectMany(open => open.Candidates));
        var named = facts.Where(fact => !IsV1Module(fact)).Select(Summary).OfType<string>();
        return new ProjectReport(path, app.Language)
        {
            Folder = app.Folder.Path,
            DependencyFile = app.DependencyFile,
            Checked = [.. named.Distinct().Concat(app.Assembly is null ? [] : ["the construct tree"])],
        };
    }

    // The summary leaves v1 modules out: an app has dozens, all at the version of @aws-cdk/core.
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
    private sealed record AppReport(
        AppVerdicts Verdicts,
        AppAcknowledgements Acknowledgements,
        List<ReportedNotice> Matched,
        List<UndecidedNotice> Undecided,
        List<AppAdvice> Advice
    );
}
