namespace Notices.Client;

/// <summary>What applies to a project, and how far that can be trusted.</summary>
/// <param name="Notices">In feed order, with an entry for each app that a notice hits.</param>
/// <param name="Feeds">How each feed was loaded. One without a <see cref="FeedState.Feed"/> has not been checked at all.</param>
public sealed record NoticeReport(IReadOnlyList<ReportedNotice> Notices, IReadOnlyList<FeedState> Feeds)
{
    /// <summary>No notices and no feeds.</summary>
    public static NoticeReport Empty { get; } = new([], []);

    /// <summary>The apps that were checked.</summary>
    public IReadOnlyList<ProjectReport> Projects { get; init; } = [];

    /// <summary>The notices that may or may not apply, in feed order, with an entry for each app.</summary>
    public IReadOnlyList<UndecidedNotice> Undecided { get; init; } = [];

    /// <summary>The upgrades that clear the unacknowledged notices, app by app.</summary>
    public IReadOnlyList<AppAdvice> Advice { get; init; } = [];

    /// <summary>A line for each app that was found but could not be read. These are among the <see cref="Gaps"/> too.</summary>
    public IReadOnlyList<string> UnreadApps { get; init; } = [];

    /// <summary>What the feeds ask about and the client could not learn.</summary>
    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>A line for each problem that did not stop the check, such as a file that could not be read.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Acknowledgements past their last day.</summary>
    public IReadOnlyList<Acknowledgement> ExpiredAcknowledgements { get; init; } = [];

    /// <summary>The project's acknowledgements of notices that no longer apply.</summary>
    public IReadOnlyList<Acknowledgement> UnusedAcknowledgements { get; init; } = [];

    /// <summary>The full path of the first app's main dependency file, if it has one.</summary>
    public string? DependencyFile { get; init; }

    /// <summary>Whether the apps were compared with a baseline.</summary>
    internal bool HasBaseline { get; init; }
}

/// <summary>A notice that applies.</summary>
/// <param name="Match">The notice, and what matched it.</param>
/// <param name="Acknowledgement">What hides it, if anything does.</param>
/// <param name="Id">The shortest id that means only this notice.</param>
public sealed record ReportedNotice(NoticeMatch Match, Acknowledgement? Acknowledgement, TypedId Id)
{
    /// <summary>The <see cref="ProjectReport.Path"/> of the app that it hits.</summary>
    public string Project { get; init; } = ".";

    /// <summary>The releases that fix the notice for this app.</summary>
    public IReadOnlyList<Fix> Fixes
    {
        get => field ?? (Verdict is null ? [] : Fix.For(Verdict));
        init;
    }

    /// <summary>The first few uses of the constructs that it hits.</summary>
    public IReadOnlyList<ConstructPlace> Places { get; init; } = [];

    /// <summary>Why it shows although its number has been acknowledged, as a sentence.</summary>
    public string? Lapse { get; init; }

    /// <summary>Whether the baseline has the notice too, at least as surely. If so, the change did not bring it.</summary>
    public bool InBaseline { get; init; }

    /// <summary>If the baseline may have the notice too, but less surely: the remedy that settles it there.</summary>
    public string? BaselineRemedy { get; init; }

    /// <summary>The index of its feed in <see cref="NoticeReport.Feeds"/>.</summary>
    internal int FeedPlace { get; init; }

    /// <summary>Gives the <see cref="Fixes"/> when they are read, which most outputs never do.</summary>
    internal Verdict? Verdict { get; init; }
}

/// <summary>A notice that asks about something which is not known.</summary>
/// <param name="Verdict">The notice, and what it <see cref="Verdict.Needs"/>.</param>
/// <param name="Acknowledgement">What hides it, if anything does.</param>
/// <param name="Id">The shortest id that means only this notice.</param>
/// <param name="Project">The <see cref="ProjectReport.Path"/> of the app.</param>
/// <param name="IsDecisive">Whether it is about an app's own library, so that a gate must not pass.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record UndecidedNotice(Verdict Verdict, Acknowledgement? Acknowledgement, TypedId Id, string Project, bool IsDecisive)
{
    /// <summary>The one thing to do that settles it.</summary>
    public string Remedy => Verdict.Needs[0].Remedy!;

    /// <summary>Whether it is not clear in the baseline either.</summary>
    public bool InBaseline { get; init; }

    /// <summary>Whether the client never tried to learn what the notice needs: that cannot be detected, or detection is off.</summary>
    internal bool IsUntried { get; init; }
}

/// <summary>An app that was checked.</summary>
/// <param name="Path">From where the search began; <c>.</c> for that folder.</param>
/// <param name="Language">Null where it is not known.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ProjectReport(string Path, Language? Language)
{
    /// <summary>Its full path.</summary>
    public string Folder { get; init; } = "";

    /// <summary>
    /// The full path of the app's main dependency file, if it has one. It is a committed file, so an alert can point at it.
    /// </summary>
    public string? DependencyFile { get; init; }

    /// <summary>What was looked at, in a few words each.</summary>
    public IReadOnlyList<string> Checked { get; init; } = [];
}

/// <summary>Something that went unchecked.</summary>
/// <param name="Description">What, and how to have it checked.</param>
/// <param name="IsDecisive">Whether "no notices" cannot be trusted because of it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Gap(string Description, bool IsDecisive)
{
    /// <summary>
    /// How many <see cref="NoticeReport.Undecided"/> notices this gap is about. It is 0 for a gap that may hide any notice.
    /// </summary>
    public int Notices { get; init; }

    /// <summary>Whether it says what could not be compared with the baseline.</summary>
    internal bool IsAboutBaseline { get; init; }
}

/// <summary>Why the notices with one id do or do not apply.</summary>
/// <param name="Verdicts">One for each notice with the id, in each app.</param>
/// <param name="Report">The project's report, narrowed to the id.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Explanation(IReadOnlyList<Verdict> Verdicts, NoticeReport Report)
{
    /// <summary>The same verdicts, app by app.</summary>
    public IReadOnlyList<AppExplanation> Apps { get; init; } = [];
}

/// <summary>One app's part of an <see cref="Explanation"/>.</summary>
/// <param name="Project">The <see cref="ProjectReport.Path"/> of the app.</param>
/// <param name="Verdicts">One for each notice with the id.</param>
/// <param name="Remarks">What else bears on them, such as a second CLI.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AppExplanation(string Project, IReadOnlyList<Verdict> Verdicts, IReadOnlyList<string> Remarks);
