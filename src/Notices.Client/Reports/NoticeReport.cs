namespace Notices.Client;

/// <summary>What applies to a project, and how far that can be trusted.</summary>
/// <param name="Notices">In feed order.</param>
/// <param name="Feeds">How each feed was loaded. One without a <see cref="FeedState.Feed"/> has not been checked at all.</param>
public sealed record NoticeReport(IReadOnlyList<ReportedNotice> Notices, IReadOnlyList<FeedState> Feeds)
{
    /// <summary>No notices and no feeds.</summary>
    public static NoticeReport Empty { get; } = new([], []);

    /// <summary>What the feeds ask about and the client could not learn.</summary>
    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>A line for each file or entry that could not be read and was done without.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Acknowledgements past their last day.</summary>
    public IReadOnlyList<Acknowledgement> ExpiredAcknowledgements { get; init; } = [];

    /// <summary>The project's acknowledgements of notices that no longer apply.</summary>
    public IReadOnlyList<Acknowledgement> UnusedAcknowledgements { get; init; } = [];

    /// <summary>The full path of the committed file that best stands for the project's versions, if there is one.</summary>
    public string? DependencyFile { get; init; }
}

/// <summary>A notice that applies.</summary>
/// <param name="Match">The notice, and what matched it.</param>
/// <param name="Acknowledgement">What hides it, if anything does.</param>
/// <param name="Id">The shortest id that means only this notice.</param>
public sealed record ReportedNotice(NoticeMatch Match, Acknowledgement? Acknowledgement, TypedId Id);

/// <summary>Something that went unchecked.</summary>
/// <param name="Description">What, and how to have it checked.</param>
/// <param name="IsDecisive">Whether "no notices" cannot be trusted because of it.</param>
public sealed record Gap(string Description, bool IsDecisive);

/// <summary>Why the notices with one id do or do not apply.</summary>
/// <param name="Verdicts">One for each notice with the id.</param>
/// <param name="Report">The project's report, narrowed to the id.</param>
public sealed record Explanation(IReadOnlyList<Verdict> Verdicts, NoticeReport Report);
