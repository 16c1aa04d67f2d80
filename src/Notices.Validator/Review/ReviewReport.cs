using System.Text;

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
    private readonly Dictionary<NoticeId, IssueStatus> statuses = issues.ToDictionary(issue => issue.Id);
    private readonly ILookup<int?, Diagnostic> faultsByNotice = faults.ToLookup(fault => fault.NoticeIndex);
    private readonly AdvicePreview advice = new(changes.Current);

    /// <summary>Notices that have expired by this day do not count for the advice.</summary>
    public DateOnly Today { get; init; }

    public string Render()
    {
        var page = new StringBuilder($"# Review of notices\n\n{Verdict()}\n");
        AddList(
            page,
            "Faults of the file",
            faults.Where(f => f.Severity == Severity.Error && (f.NoticeIndex is not { } i || changes.At(i) is null)).Select(Fault)
        );
        if (changes.Current.Root is null)
        {
            return page.ToString();
        }

        AddList(page, "The feed's settings", Differences.OfSettings(changes.Old?.Root, changes.Current.Root));
        foreach (var change in changes.All)
        {
            AddNotice(page, change);
        }

        return page.ToString();
    }

    private static void AddList(StringBuilder page, string heading, IEnumerable<string> items)
    {
        if (items.Distinct().ToList() is { Count: > 0 } lines)
        {
            page.Append($"\n**{heading}**\n\n").AppendJoin("", lines.Select(line => $"- {Markdown.Text(line)}\n"));
        }
    }

    private static string Fault(Diagnostic fault) => $"Line {fault.Line}, {fault.Severity.Word()} {fault.Code}: {fault.Message}";

    private string Verdict()
    {
        var errors = faults.Count(fault => fault.Severity == Severity.Error);
        var warnings = faults.Count(fault => fault.Severity == Severity.Warning && fault.NoticeIndex is { } i && changes.At(i) is not null);
        var counts =
            changes.Current.Root is null ? "The file cannot be read."
            : changes.All.Count == 0 ? "No notice has changed."
            : $"{changes.All.Count(c => c.Old is null)} added, {changes.All.Count(c => c is { Old: not null, New: not null })} changed, {changes.All.Count(c => c.New is null)} removed.";
        return counts
            + (
                errors > 0 ? $" **Do not approve: {Words.Count(errors, "error")}.**"
                : warnings > 0 ? $" No errors; read the {Words.Count(warnings, "warning")} below."
                : " No errors."
            );
    }

    private void AddNotice(StringBuilder page, Change change)
    {
        var (document, index) = change.New is { } i ? (changes.Current, i) : (changes.Old!, change.Old!.Value);
        var (notice, entry) = (document.NoticeAt(index), document.Entries[index]);
        var verb =
            change.Old is null ? "Added"
            : change.New is null ? "Removed"
            : "Changed";
        page.Append(
            $"\n## {verb}: {(notice is null ? $"the entry on line {document.File.LineOf(entry)}" : $"{notice.Id.IssueNumber}, {Markdown.Text(notice.Title)}")}\n"
        );
        AddList(page, "Faults", change.New is null ? [] : faultsByNotice[index].Select(Fault));
        if (notice is null)
        {
            page.Append("\nClients cannot read this entry, and skip it.\n");
            return;
        }

        if (change is { Old: { } was, New: not null })
        {
            var differences = changes.Old!.NoticeAt(was) is { } old
                ? Differences.Between(old, notice, changes.Old.Entries[was], entry)
                : ["Clients could not read it before."];
            AddList(page, "What changed", differences.DefaultIfEmpty("Only how it is written; it reaches the same people."));
        }

        page.Append(
                $"\n**In the terminal** ({notice.Severity switch { Severity.Error => "error, in red", Severity.Warning => "warning, in yellow", _ => "no severity" }}"
            )
            .Append(notice.Expires is { } last ? $"; until {Dates.Format(last)}" : "")
            .Append($")\n\n{Markdown.Block(NoticeBlock.Format(notice))}\n")
            .Append(
                Placeholders.In(notice.Title + notice.Overview).Any() ? "\nEach `{resolve:…}` is replaced by the user's own values.\n" : ""
            );
        AddList(page, change.New is null ? "Who will no longer see it" : "Who will see it", Audience.Of(notice));
        AddList(
            page,
            change.New is null ? "Releases that it hit" : "Releases that it hits",
            notice.Components.Select(c => ReleaseSummary.Of(c, catalog)).OfType<string>()
        );
        AddList(page, "The advice that its users will get", change.New is null ? [] : advice.For(notice, Today));
        AddList(page, "Stock CLIs", change.New is null ? [] : StockCliGaps.Of(notice, entry, catalog).DefaultIfEmpty("All can read it."));
        AddList(page, "Its issue", [$"{notice.Id.Url} {(change.New is null ? "" : Issue(notice.Id))}"]);
    }

    private string Issue(NoticeId id) =>
        statuses.GetValueOrDefault(id) switch
        {
            null => $"was not looked up: {whyNotAsked}",
            { State: IssueState.Exists } issue =>
                $"{(issue.MovedTo is { } moved ? $"is now `{moved}`, and " : "")}has the title “{SafeText.Line(issue.Title)}”. Is that what this notice is about?",
            { State: IssueState.PullRequest } => "is a pull request.",
            _ => "does not exist.",
        };
}
