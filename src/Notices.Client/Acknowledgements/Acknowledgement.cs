namespace Notices.Client;

/// <summary>A user's word that they have seen a notice.</summary>
/// <param name="Id">The notice.</param>
/// <param name="Reason">Why it may be ignored.</param>
/// <param name="Until">The last day (UTC) on which it is hidden; null for good.</param>
/// <param name="File">The full path of the file that holds it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Acknowledgement(NoticeId Id, string? Reason, DateOnly? Until, string File)
{
    /// <summary>The notices as they were when acknowledged. If null, the entry covers every notice with this number.</summary>
    internal IReadOnlyList<SeenNotice>? Seen { get; init; }

    /// <summary>The apps that it is for, as paths from its file. If null, it is for all.</summary>
    internal IReadOnlyList<string>? Projects { get; init; }

    /// <summary>Whether its last day is over.</summary>
    public bool IsExpired(DateTimeOffset now) => Until < Dates.Utc(now);

    /// <summary>Returns a sentence on why this entry does not hide the notice in this app, or null if it does hide it.</summary>
    internal string? Lapse(Notice notice, string appFolder, DateTimeOffset now)
    {
        if (IsExpired(now))
        {
            return $"It was acknowledged until {Dates.Format(Until!.Value)}.";
        }

        var home = Path.GetDirectoryName(File)!;
        if (Projects?.Any(project => Paths.Resolve(project, home) == appFolder) == false)
        {
            return "It was acknowledged only for other apps.";
        }

        var current = Seen is null ? null : SeenNotice.Of(notice);
        return Seen?.Where(seen => seen.IsSameNotice(current!)).ToList() switch
        {
            [] => "Another notice with this number was acknowledged.",
            { } same when same.TrueForAll(current!.IsGraverThan) => "It has become an error since it was acknowledged.",
            _ => null,
        };
    }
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
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Acknowledged(NoticeId Id, IReadOnlyList<string> Files, NoticeReport Report);

/// <summary>The outcome of acknowledging several notices at once.</summary>
/// <param name="Ids">The notices.</param>
/// <param name="Files">The files that now hold the acknowledgements.</param>
/// <param name="Report">The project's notices afterwards.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AcknowledgedSeveral(IReadOnlyList<NoticeId> Ids, IReadOnlyList<string> Files, NoticeReport Report);

/// <summary>The outcome of undoing an acknowledgement.</summary>
/// <param name="Removed">What was removed; empty if there was nothing.</param>
/// <param name="Remaining">What still hides the notice, in other files.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Unacknowledged(IReadOnlyList<Acknowledgement> Removed, IReadOnlyList<Acknowledgement> Remaining);
