namespace Notices.Client;

/// <summary>A user's word that they have seen a notice.</summary>
/// <param name="Id">The notice.</param>
/// <param name="Reason">Why it may be ignored.</param>
/// <param name="Until">The last day (UTC) on which it is hidden; null for good.</param>
/// <param name="File">The full path of the file that holds it.</param>
public sealed record Acknowledgement(NoticeId Id, string? Reason, DateOnly? Until, string File)
{
    /// <summary>Whether its last day is over.</summary>
    public bool IsExpired(DateTimeOffset now) => Until < Dates.Utc(now);
}

/// <summary>Whom an acknowledgement is for.</summary>
public enum AcknowledgementScope
{
    /// <summary>Everyone who works on the project.</summary>
    Project,

    /// <summary>This user, in every project.</summary>
    User,
}

/// <summary>How a notice is to be acknowledged.</summary>
/// <param name="Scope">For whom.</param>
/// <param name="Reason">Why. If null, an earlier reason stays.</param>
/// <param name="Until">The last day (UTC); null for good.</param>
public sealed record AcknowledgementTerms(
    AcknowledgementScope Scope = AcknowledgementScope.Project,
    string? Reason = null,
    DateOnly? Until = null
);

/// <summary>The outcome of acknowledging.</summary>
/// <param name="Id">The notice.</param>
/// <param name="Files">The files that now hold the acknowledgement.</param>
/// <param name="Report">The project's notices afterwards.</param>
public sealed record Acknowledged(NoticeId Id, IReadOnlyList<string> Files, NoticeReport Report);

/// <summary>The outcome of acknowledging several notices at once.</summary>
/// <param name="Ids">The notices.</param>
/// <param name="Files">The files that now hold the acknowledgements.</param>
/// <param name="Report">The project's notices afterwards.</param>
public sealed record AcknowledgedSeveral(IReadOnlyList<NoticeId> Ids, IReadOnlyList<string> Files, NoticeReport Report);

/// <summary>The outcome of undoing an acknowledgement.</summary>
/// <param name="Removed">What was removed; empty if there was nothing.</param>
/// <param name="Remaining">What still hides the notice, in other files.</param>
public sealed record Unacknowledged(IReadOnlyList<Acknowledgement> Removed, IReadOnlyList<Acknowledgement> Remaining);
