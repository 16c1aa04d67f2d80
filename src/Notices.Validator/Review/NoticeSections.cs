namespace Notices.Validator;

/// <summary>The review's part on each notice that a change adds, changes or removes.</summary>
internal sealed class NoticeSections(
    FeedChanges changes,
    Catalog catalog,
    IEnumerable<IssueStatus> issues,
    string whyNotAsked,
    DateOnly today
)
{
    private static readonly string[] DeadNames =
    [
        NameRules.Unknown.Code,
        NameRules.UnknownLanguage.Code,
        NameRules.NoSuchConstruct.Code,
        NameRules.NotAConstruct.Code,
        NameRules.EmptyPrefix.Code,
    ];

    private readonly Dictionary<NoticeId, IssueStatus> statuses = issues.ToDictionary(issue => issue.Id);
    private readonly AdvicePreview advice = new(changes.Current);

    public string Line(Change change, List<Diagnostic> faults)
    {
        var (document, index) = Side(change);
        static string Named(Component component) => component.Where is null ? $"`{component}`" : $"`{component}` with {component.Where}";
        var components = document.NoticeAt(index)?.Components.Select(Named).Distinct().ToList() ?? [];
        var codes = faults.Count == 0 ? "" : $" Faults: {Words.List(faults.Select(fault => fault.Code).Distinct())}.";
        return $"{Heading(change)}. For {Words.FirstFew(components, 2)}.{codes}";
    }

    public void Add(ReviewPage page, Change change, List<Diagnostic> faults)
    {
        var (document, index) = Side(change);
        page.AddMarkdown($"\n## {Markdown.Text(Heading(change))}\n");
        page.AddList("Faults", faults.Select(ReviewPage.Fault));
        if (document.NoticeAt(index) is not { } notice)
        {
            page.AddMarkdown("\nClients cannot read this entry, and skip it.\n");
            return;
        }

        var entry = document.Entries[index];
        if (change is { Old: { } was, New: not null })
        {
            var differences = changes.Old!.NoticeAt(was) is { } old
                ? Differences.Between(old, notice, changes.Old.Entries[was], entry)
                : ["Clients could not read it before."];
            page.AddMarkedList("What changed", differences.DefaultIfEmpty("Only how it is written; it reaches the same people."));
        }

        page.AddMarkdown(InTheTerminal(notice));
        var dead = faults
            .Where(fault => DeadNames.Contains(fault.Code))
            .Select(fault => document.Root!.At(fault.JsonPointer)?.Scalar)
            .OfType<string>()
            .ToList();
        var reaching = notice with
        {
            Alternatives = [.. notice.Alternatives.Where(all => !all.Any(component => dead.Contains(component.Name.Text)))],
        };
        var nobody = dead.Select(name => $"Nobody through `{name}`, which matches nothing.");
        var reached = reaching.Alternatives.Count == 0 && dead.Count > 0 ? [] : Audience.Of(reaching);
        var audience = reached.Concat(nobody);
        var releases = reaching.Components.Select(component => ReleaseSummary.Of(component, catalog)).OfType<string>();
        if (change.New is null)
        {
            page.AddList("Who will no longer see it", audience);
            page.AddList("Releases that it hit", releases);
            page.AddList("Its issue", [notice.Id.Url]);
            return;
        }

        if (notice.Expires < today)
        {
            page.AddList("Who will see it", [$"Nobody: it expired on {Dates.Format(notice.Expires.Value)}."]);
            page.AddList("Whom it was for", audience);
            page.AddList("Its issue", [notice.Id.Url]);
            return;
        }

        page.AddList("Who will see it", audience);
        page.AddList("Releases that it hits", releases);
        page.AddList("The advice that its users will get", advice.For(reaching, today));
        if (changes.Current.IsAboutCdk)
        {
            page.AddList("Stock CLIs", StockCliGaps.Of(notice, entry, catalog).DefaultIfEmpty("All can read it."));
        }

        page.AddList("Its issue", [$"{notice.Id.Url} {Issue(notice.Id)}"]);
    }

    private static string InTheTerminal(Notice notice)
    {
        var colour = notice.Severity switch
        {
            Severity.Error => "error, in red",
            Severity.Warning => "warning, in yellow",
            _ => "no severity",
        };
        var until = notice.Expires is { } last ? $"; until {Dates.Format(last)}" : "";
        var filled = Placeholders.In(notice.Title + notice.Overview).Any()
            ? "\nEach `{resolve:…}` is replaced by the user's own values.\n"
            : "";
        return $"\n**In the terminal** ({colour}{until})\n\n{Markdown.Block(NoticeBlock.Format(notice))}\n{filled}";
    }

    private (FeedDocument Document, int Index) Side(Change change) =>
        change.New is { } index ? (changes.Current, index) : (changes.Old!, change.Old!.Value);

    private string Heading(Change change)
    {
        var verb = change switch
        {
            { Old: null } => "Added",
            { New: null } => "Removed",
            _ => "Changed",
        };
        var (document, index) = Side(change);
        return document.NoticeAt(index) is { } notice
            ? $"{verb}: {notice.Id.IssueNumber}, {notice.Title}"
            : $"{verb}: the entry on line {document.File.LineOf(document.Entries[index])}";
    }

    private string Issue(NoticeId id) =>
        statuses.GetValueOrDefault(id) switch
        {
            null => $"was not looked up: {whyNotAsked}",
            { State: IssueState.Exists, MovedTo: { } moved } issue => $"is now `{moved}`, and {HasTitle(issue)}",
            { State: IssueState.Exists } issue => HasTitle(issue),
            { State: IssueState.PullRequest } => "is a pull request.",
            _ => "does not exist.",
        };

    private static string HasTitle(IssueStatus issue) =>
        $"has the title “{SafeText.Line(issue.Title)}”. Is that what this notice is about?";
}
