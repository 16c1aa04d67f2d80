namespace Notices.Client;

/// <summary>Finds the notices that apply to a project or a program. It returns data and never prints.</summary>
/// <param name="options">What to read.</param>
public sealed class NoticesClient(NoticesOptions options)
{
    /// <summary>
    /// Starts fetching in the background, for notices that are shown beside a command's own output. Call it before the
    /// command's work. It obeys the off switches, trusts a cached feed for an hour, and never throws.
    /// </summary>
    /// <param name="command">The command that is about to run, where that is another program.</param>
    public PendingNotices Begin(WrappedCommand? command = null) => new(options, command);

    /// <summary>
    /// Every notice that applies to the project, or to the apps below it. Where the installed version of a package differs
    /// from the assembly's, the installed one counts.
    /// </summary>
    /// <exception cref="NoticesException">The project, its settings or its construct tree cannot be read.</exception>
    public async Task<NoticeReport> ListAsync(CancellationToken cancellation = default) =>
        Report(await Inputs.ReadAsync(options, cancellation).ConfigureAwait(false), AppVerdicts.AsInstalled);

    /// <summary>
    /// Does what <see cref="ListAsync"/> does, for a pipeline's gate: it checks the assembly's versions as well as the installed ones.
    /// </summary>
    /// <exception cref="NoticesException">The project, its settings or its tree cannot be read, or the baseline is unusable.</exception>
    public async Task<NoticeReport> CheckAsync(CancellationToken cancellation = default)
    {
        var baselineFolder = BaselineFolder.Of(options);
        var own = baselineFolder?.ForChange(options) ?? options;
        var inputs = await Inputs.ReadAsync(own, cancellation).ConfigureAwait(false);
        var baseline = baselineFolder is null ? null : new Baseline(baselineFolder, inputs, own);
        var report = new ReportBuilder(inputs, own) { Baseline = baseline }.Build(AppVerdicts.AsInstalledOrSynthesized);
        return Gaps.AppsLeftOut(inputs.Scope, options) is { } remark ? report with { Warnings = [.. report.Warnings, remark] } : report;
    }

    /// <summary>
    /// Does what <see cref="ListAsync"/> does, but <see cref="NoticeReport.Advice"/> says what one planned upgrade would clear, leave and
    /// bring.
    /// </summary>
    /// <param name="name">A package, <c>framework</c>, <c>cli</c> or a custom component.</param>
    /// <param name="version">The version to move to, or <c>latest</c> for the newest that is known.</param>
    /// <param name="cancellation">Stops the download.</param>
    /// <exception cref="NoticesException">The version is not one, or the project cannot be read.</exception>
    public async Task<NoticeReport> TryUpgradeAsync(string name, string version, CancellationToken cancellation = default)
    {
        var inputs = await Inputs.ReadAsync(options, cancellation).ConfigureAwait(false);
        var subject = name is "cdk" or Packages.Cli ? "cli" : name;
        var planned = Fact.Stated(subject, version == "latest" ? Latest(subject, inputs.Feeds) : version, "the planned upgrade");
        return new ReportBuilder(inputs, options) { Planned = planned }.Build(AppVerdicts.BeforeUpgrade);
    }

    /// <summary>Why the notices with an id do or do not apply.</summary>
    /// <exception cref="NoticesException">The id is unknown or ambiguous, or the project cannot be read.</exception>
    public async Task<Explanation> ExplainAsync(TypedId id, CancellationToken cancellation = default)
    {
        var inputs = await Inputs.ReadAsync(options, cancellation).ConfigureAwait(false);
        return Explainer.Explain(id.Resolve(inputs.Feeds.States), inputs, Report(inputs, AppVerdicts.AsInstalled));
    }

    /// <summary>Hides a notice in this project and the apps below it, or for this user.</summary>
    /// <param name="id">The notice.</param>
    /// <param name="terms">Where, why and for how long. If null: in this project, for good.</param>
    /// <param name="cancellation">Stops the download.</param>
    /// <exception cref="NoticesException">The id is unknown or ambiguous, or a file cannot be read or written.</exception>
    public async Task<Acknowledged> AcknowledgeAsync(
        TypedId id,
        AcknowledgementTerms? terms = null,
        CancellationToken cancellation = default
    )
    {
        var outcome = await AcknowledgeEachAsync([id], terms, cancellation).ConfigureAwait(false);
        return new Acknowledged(outcome.Ids[0], outcome.Files, outcome.Report);
    }

    /// <summary>Hides several notices. If one id is unknown, none is hidden.</summary>
    /// <param name="ids">If null, all that are confirmed or possible and not yet acknowledged.</param>
    /// <param name="terms">Where, why and for how long. If null: in this project, for good.</param>
    /// <param name="cancellation">Stops the download.</param>
    /// <exception cref="NoticesException">An id is unknown or ambiguous, or a file cannot be read or written.</exception>
    public async Task<AcknowledgedSeveral> AcknowledgeEachAsync(
        IReadOnlyList<TypedId>? ids,
        AcknowledgementTerms? terms = null,
        CancellationToken cancellation = default
    )
    {
        var inputs = await Inputs.ReadAsync(options, cancellation).ConfigureAwait(false);
        if (ids is null && inputs.Feeds.States.FirstOrDefault(feed => feed.Feed is null) is { } missing)
        {
            throw new NoticesException($"It is not known which notices apply. {missing.Fault}");
        }

        // Without ids, this acknowledges everything that check would fail on.
        var gate = Report(inputs, AppVerdicts.AsInstalledOrSynthesized);
        var open = gate.Notices.Where(notice => notice.Acknowledgement is null).Select(notice => notice.Match.Notice.Id);
        List<NoticeId> resolved = [.. (ids?.Select(id => id.Resolve(inputs.Feeds.States)) ?? open).Distinct()];
        var writer = new AcknowledgementWriter(inputs.Scope.Project, options.Environment);
        var files = new List<string>();
        foreach (var id in resolved)
        {
            var apps = ids is null ? AppsHit(id, gate) : null;
            files.AddRange(writer.Add(Seen(id, gate, inputs.Feeds), apps, terms ?? new AcknowledgementTerms()));
        }

        return new AcknowledgedSeveral(resolved, [.. files.Distinct()], Report(inputs, AppVerdicts.AsInstalled));
    }

    /// <summary>Undoes <see cref="AcknowledgeAsync"/>. It needs a feed only to look an alias up.</summary>
    /// <exception cref="NoticesException">The id is ambiguous, or a file cannot be read or written.</exception>
    public Unacknowledged Unacknowledge(TypedId id, AcknowledgementScope scope = AcknowledgementScope.Project)
    {
        if (id.Alias is not null)
        {
            var meant = id.Resolve(Inputs.ReadAsync(options, default).GetAwaiter().GetResult().Feeds.States);
            id = new TypedId(meant.Repository, meant.IssueNumber);
        }

        var folders = scope == AcknowledgementScope.Project ? Scope.WithAppsBelow(options) : Scope.OfProject(options);
        var removed = new AcknowledgementWriter(folders.Project, options.Environment).Remove(id, scope);

        var store = new AcknowledgementStore(folders.Project, options.Environment);
        var now = options.Environment.Time.GetUtcNow();
        var held = folders.Folders.SelectMany(folder => store.ReadFor(folder).All).Distinct();
        return new Unacknowledged(removed, [.. held.Where(other => id.Covers(other.Id) && !other.IsExpired(now))]);
    }

    /// <summary>The newest release that is built in, or a later one of its major version that a notice names as a fix.</summary>
    private static string Latest(string subject, FeedSet feeds)
    {
        var package = subject == "framework" ? Packages.CdkV2 : subject;
        bool IsAboutIt(ComponentName name) =>
            (name.Kind == ComponentKind.Framework ? Packages.CdkV2 : name.Package ?? name.Text) == package;

        var releases = ReleaseList.Of(package);
        var ranges = feeds.All.SelectMany(notice => notice.Components).Where(named => IsAboutIt(named.Name)).Select(named => named.Range);
        var later = releases.Above(releases.Newest ?? new Semver.SemVersion(0), ranges);
        var latest = later.LastOrDefault(release => releases.Newest is null || release.Major == releases.Newest.Major) ?? releases.Newest;
        return (Packages.IsAlpha(package) ? releases.Last : latest)?.ToString()
            ?? throw new NoticesException($"No release of {subject} is known, so \"latest\" means nothing. Give its version.");
    }

    /// <summary>
    /// Returns the notices to record as seen: those with this id that would stop a gate, or all with this id if none applies.
    /// </summary>
    private static List<Notice> Seen(NoticeId id, NoticeReport report, FeedSet feeds)
    {
        var applying = report.Notices.Select(hit => hit.Match.Notice).Where(notice => notice.Id == id).ToList();
        var doubtful = report.Undecided.Where(notice => notice.IsDecisive).Select(notice => notice.Verdict.Notice);
        var seen = applying.Count > 0 ? applying.Concat(doubtful) : feeds.All;
        return [.. seen.Where(notice => notice.Id == id).Distinct<Notice>(ReferenceEqualityComparer.Instance)];
    }

    private static List<string> AppsHit(NoticeId id, NoticeReport report)
    {
        var hit = report.Notices.Where(notice => notice.Match.Notice.Id == id).Select(notice => notice.Project).ToHashSet();
        return [.. report.Projects.Where(project => hit.Contains(project.Path)).Select(project => project.Folder)];
    }

    private NoticeReport Report(Inputs inputs, Func<App, List<Notice>, AppVerdicts> judge) =>
        new ReportBuilder(inputs, options).Build(judge);
}
