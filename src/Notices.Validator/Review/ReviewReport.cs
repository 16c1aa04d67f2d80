namespace Notices.Validator;

/// <summary>The Markdown that an approver reads instead of the JSON.</summary>
/// <param name="issues">What GitHub said, as far as it was asked.</param>
/// <param name="whyNotAsked">Stands in for the title of an issue that GitHub was not asked about.</param>
public sealed class ReviewReport(
    FeedChanges changes,
    Catalog catalog,
    IReadOnlyList<Diagnostic> faults,
    IEnumerable<IssueStatus> issues,
    string whyNotAsked
)
{
    private const int MostInFull = 8;
    private const int MostInALine = 60;

    private readonly ILookup<int?, Diagnostic> faultsByNotice = faults.ToLookup(fault => fault.NoticeIndex);

    /// <summary>Notices that have expired by this day do not count for the advice.</summary>
    public DateOnly Today { get; init; }

    public string Render()
    {
        var page = new ReviewPage($"# Review of notices\n\n{Verdict()}\n");
        page.AddList("Waived rules", changes.All.SelectMany(Waived));
        page.AddList("Faults of the file", faults.Where(IsOfTheFile).Select(ReviewPage.Fault));
        if (changes.Current.Root is null)
        {
            return page.ToString();
        }

        page.AddList("The feed's settings", Differences.OfSettings(changes.Old?.Root, changes.Current.Root));
        var sections = new NoticeSections(changes, catalog, issues, whyNotAsked, Today);

        // In a large change, those with faults come first, and the rest take a line each.
        var isLarge = changes.All.Count > MostInFull;
        var ordered = isLarge ? [.. changes.All.OrderByDescending(Urgency)] : changes.All;
        var inFull = isLarge ? [.. ordered.Take(MostInFull).Where(change => Urgency(change) > 0)] : ordered;
        foreach (var change in inFull)
        {
            sections.Add(page, change, FaultsOf(change));
        }

        var rest = ordered.Skip(inFull.Count).ToList();
        var lines = rest.Take(MostInALine).Select(change => sections.Line(change, FaultsOf(change))).ToList();
        if (rest.Count > MostInALine)
        {
            lines.Add($"And {rest.Count - MostInALine} more. A smaller pull request is easier to review.");
        }

        page.AddList(inFull.Count == 0 ? "The notices" : "The other notices", lines);
        return page.ToString();
    }

    private List<Diagnostic> FaultsOf(Change change) => change.New is { } index ? [.. faultsByNotice[index]] : [];

    private int Urgency(Change change) => FaultsOf(change).Select(fault => fault.Severity == Severity.Error ? 2 : 1).DefaultIfEmpty().Max();

    private bool IsOfTheFile(Diagnostic fault) =>
        !fault.IsInUnchangedNotice && (fault.NoticeIndex is not { } index || changes.At(index) is null);

    private IEnumerable<string> Waived(Change change)
    {
        if (change.New is not { } index)
        {
            yield break;
        }

        var entry = changes.Current.Entries[index];
        foreach (var waiver in entry["allow"]?.Children ?? [])
        {
            var rule = FeedValidator.Rules.FirstOrDefault(known => known.Code == waiver.Key)?.Summary ?? "There is no such rule.";
            yield return $"{entry["issueNumber"]?.Scalar} waives {waiver.Key}, because “{waiver.Scalar}” The rule: {rule}";
        }
    }

    private string Verdict()
    {
        var errors = faults.Count(fault => fault.Severity == Severity.Error);
        var warnings = faults.Count(fault => fault is { Severity: Severity.Warning, IsInUnchangedNotice: false });
        var verdict = (errors, warnings) switch
        {
            (0, 0) => "No errors.",
            (0, _) => $"No errors; read the {Words.Count(warnings, "warning")} below.",
            (_, 0) => $"**Do not approve: {Words.Count(errors, "error")}.**",
            _ => $"**Do not approve: {Words.Count(errors, "error")}.** Also read the {Words.Count(warnings, "warning")}.",
        };
        return $"{Counts()} {verdict}";
    }

    private string Counts()
    {
        if (changes.Current.Root is null)
        {
            return "The file cannot be read.";
        }

        var added = changes.All.Count(change => change.Old is null);
        var removed = changes.All.Count(change => change.New is null);
        var ended = changes.All.Count(EndsByExpiry);
        var expiries = ended == 0 ? "" : $" **{Words.Count(ended, "live notice")} will end by an expiry in the past.**";
        return changes.All.Count == 0
            ? "No notice has changed."
            : $"{added} added, {changes.All.Count - added - removed} changed, {removed} removed.{expiries}";
    }

    private bool EndsByExpiry(Change change)
    {
        bool HasExpired(FeedDocument document, int index) => document.NoticeAt(index)?.Expires < Today;
        return change is { Old: { } before, New: { } after } && !HasExpired(changes.Old!, before) && HasExpired(changes.Current, after);
    }
}
