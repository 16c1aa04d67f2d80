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

    /// <summary>Every notice that applies. Where the installed version of a package differs from the assembly's, the installed one counts.</summary>
    /// <exception cref="NoticesException">The project, its settings or its construct tree cannot be read.</exception>
    public async Task<NoticeReport> ListAsync(CancellationToken cancellation = default) =>
        (await AssessAsync(cancellation).ConfigureAwait(false)).Report(alsoAsSynthesized: false);

    /// <summary>As <see cref="ListAsync"/>, for a gate: both the installed version and the assembly's count.</summary>
    /// <exception cref="NoticesException">The project, its settings or its construct tree cannot be read.</exception>
    public async Task<NoticeReport> CheckAsync(CancellationToken cancellation = default) =>
        (await AssessAsync(cancellation).ConfigureAwait(false)).Report(alsoAsSynthesized: true);

    /// <summary>Why the notices with an id do or do not apply.</summary>
    /// <exception cref="NoticesException">The id is unknown or ambiguous, or the project cannot be read.</exception>
    public async Task<Explanation> ExplainAsync(TypedId id, CancellationToken cancellation = default) =>
        (await AssessAsync(cancellation).ConfigureAwait(false)).Explain(id);

    /// <summary>Hides a notice in this project, or for this user.</summary>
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
        var assessment = await AssessAsync(cancellation).ConfigureAwait(false);
        var notice = id.Resolve(assessment.Feeds);
        var files = new AcknowledgementStore(assessment.Project, options.Environment).Add(notice, terms ?? new AcknowledgementTerms());
        return new Acknowledged(notice, files, assessment.Report(alsoAsSynthesized: false));
    }

    /// <summary>Undoes <see cref="AcknowledgeAsync"/>. It needs no feed.</summary>
    /// <exception cref="NoticesException">The id is ambiguous, or a file cannot be read or written.</exception>
    public Unacknowledged Unacknowledge(TypedId id, AcknowledgementScope scope = AcknowledgementScope.Project) =>
        new AcknowledgementStore(Project.Find(options), options.Environment).Remove(id, scope);

    private async Task<Assessment> AssessAsync(CancellationToken cancellation)
    {
        var project = Project.Find(options);
        var sources = FeedSource.All(options, project);
        var reading = Background.Run(() => CloudAssembly.Find(options, project));
        var feeds = await new FeedLoader(options, trustRecentCopies: false).LoadAsync(sources, cancellation).ConfigureAwait(false);
        var inventory = new Inventory(options, project, feeds, command: null);
        return new Assessment(options, project, feeds, new Survey(inventory, reading.GetAwaiter().GetResult()));
    }
}
