namespace Notices.Client;

/// <summary>The acknowledgements that count for one app, expired ones included.</summary>
internal sealed class AppAcknowledgements(List<Acknowledgement> all, List<string> faults, string appFolder, DateTimeOffset now)
{
    private readonly ILookup<NoticeId, Acknowledgement> byId = all.ToLookup(acknowledgement => acknowledgement.Id);

    public IReadOnlyList<Acknowledgement> All => all;

    /// <summary>A line for each file or entry that could not be read.</summary>
    public IReadOnlyList<string> Faults => faults;

    public IEnumerable<Acknowledgement> Of(NoticeId id) => byId.Count == 0 ? [] : byId[id];

    public Acknowledgement? Hiding(Notice notice) => Of(notice.Id).FirstOrDefault(entry => entry.Lapse(notice, appFolder, now) is null);

    /// <summary>
    /// Says why a notice shows although its number was acknowledged. Returns null if it never was, or the notice is hidden.
    /// </summary>
    public string? Lapse(Notice notice) => Hiding(notice) is null ? Of(notice.Id).FirstOrDefault()?.Lapse(notice, appFolder, now) : null;
}
