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
        Report(await Findings.GatherAsync(options, cancellation).ConfigureAwait(false), Judgement.AsInstalled);

    /// <summary>As <see cref="ListAsync"/>, for a gate: both the installed version and the assembly's count.</summary>
    /// <exception cref="NoticesException">The project, its settings or its construct tree cannot be read.</exception>
    public async Task<NoticeReport> CheckAsync(CancellationToken cancellation = default) =>
        Report(await Findings.GatherAsync(options, cancellation).ConfigureAwait(false), Judgement.AsInstalledOrSynthesized);

    /// <summary>Why the notices with an id do or do not apply.</summary>
    /// <exception cref="NoticesException">The id is unknown or ambiguous, or the project cannot be read.</exception>
    public async Task<Explanation> ExplainAsync(TypedId id, CancellationToken cancellation = default)
    {
        var findings = await Findings.GatherAsync(options, cancellation).ConfigureAwait(false);
        return Explainer.Explain(id.Resolve(findings.Feeds.States), findings, Report(findings, Judgement.AsInstalled));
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
        var findings = await Findings.GatherAsync(options, cancellation).ConfigureAwait(false);
        var notice = id.Resolve(findings.Feeds.States);
        var files = new AcknowledgementWriter(findings.Scope.Project, options.Environment).Add(notice, terms ?? new AcknowledgementTerms());
        return new Acknowledged(notice, files, Report(findings, Judgement.AsInstalled));
    }

    /// <summary>Undoes <see cref="AcknowledgeAsync"/>. It needs no feed.</summary>
    /// <exception cref="NoticesException">The id is ambiguous, or a file cannot be read or written.</exception>
    public Unacknowledged Unacknowledge(TypedId id, AcknowledgementScope scope = AcknowledgementScope.Project)
    {
        var folders = scope == AcknowledgementScope.Project ? Scope.WithAppsBelow(options) : Scope.OfProject(options);
        var removed = new AcknowledgementWriter(folders.Project, options.Environment).Remove(id, scope);

        var store = new AcknowledgementStore(folders.Project, options.Environment);
        var now = options.Environment.Time.GetUtcNow();
        var held = folders.Folders.SelectMany(folder => store.ReadFor(folder, faults: [])).Distinct();
        return new Unacknowledged(removed, [.. held.Where(other => id.Covers(other.Id) && !other.IsExpired(now))]);
    }

    private NoticeReport Report(Findings findings, Func<FoundApp, FeedSet, Judgement> judge) =>
        ReportBuilder.Build(findings, [.. findings.Apps.Select(app => judge(app, findings.Feeds))], options);
}
