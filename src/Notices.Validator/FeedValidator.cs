namespace Notices.Validator;

/// <summary>Finds every fault of a feed in one run: syntax, schema, then the rules.</summary>
public sealed class FeedValidator(Catalog catalog, DateOnly today)
{
    /// <summary>The table of rules.</summary>
    public static IReadOnlyList<Rule> Rules { get; } =
    [
        StrictJson.Syntax,
        StrictJson.Comment,
        StrictJson.TrailingComma,
        StrictJson.DuplicateKey,
        SchemaMessages.MissingKey,
        SchemaMessages.UnknownKey,
        SchemaMessages.WrongType,
        SchemaMessages.WrongValue,
        SchemaMessages.WrongLength,
        SchemaMessages.NestedList,
        ShapeRules.NoComponents,
        ShapeRules.BothLists,
        ShapeRules.WrongSchema,
        ShapeRules.EmptyGroup,
        ShapeRules.LanguageAlone,
        ShapeRules.Contradiction,
        ShapeRules.OnlyOldClis,
        ShapeRules.SecondCli,
        ShapeRules.Repeated,
        NameRules.Unknown,
        NameRules.UnknownLanguage,
        NameRules.NoSuchConstruct,
        NameRules.NotAConstruct,
        NameRules.EmptyPrefix,
        NameRules.UnknownPackage,
        NameRules.NewerThanCatalog,
        RangeRules.NotARange,
        RangeRules.Blank,
        RangeRules.Pinned,
        RangeRules.Empty,
        RangeRules.NoUpperBound,
        RangeRules.LanguageVersion,
        RangeRules.AlsoV1,
        ReleaseRules.PlainVersions,
        ReleaseRules.NoRelease,
        ReleaseRules.NotInThoseReleases,
        ReleaseRules.FutureReleases,
        TextRules.Control,
        TextRules.Bidirectional,
        TextRules.UnknownPlaceholder,
        TextRules.Unfilled,
        TextRules.UnusedValue,
        TextRules.StuckPunctuation,
        FeedRules.Duplicate,
        FeedRules.ExpiresEarly,
        FeedRules.BornExpired,
        IssueRules.Missing,
        IssueRules.Deleted,
        IssueRules.PullRequest,
    ];

    /// <summary>The faults in the file's order. Those in notices that have not changed are warnings.</summary>
    /// <param name="issues">What GitHub said, as far as it was asked.</param>
    public IReadOnlyList<Diagnostic> Check(FeedChanges changes, IEnumerable<IssueStatus> issues)
    {
        var document = changes.Current;
        var components = new ComponentRules(
            catalog,
            (document.Root?["customComponents"]?.Items ?? []).Select(item => item.Text).OfType<string>().ToHashSet()
        );
        var faulted = document
            .Faults.Where(fault => !StrictJson.IsAboutSyntax(fault))
            .ToLookup(fault => fault.NoticeIndex, fault => fault.JsonPointer);
        var statuses = issues.ToDictionary(issue => issue.Id);
        var ranges = new Dictionary<string, VersionRange>();
        VersionRange RangeOf(string text) => ranges.TryGetValue(text, out var range) ? range : ranges[text] = new VersionRange(text);

        List<Diagnostic> found = [.. document.Faults, .. FeedRules.Duplicates(document)];
        if (document.Root?["name"] is { Text: not null } name)
        {
            found.AddRange(TextRules.Characters(name).Select(finding => document.File.Report(finding.Rule, name, finding.Message)));
        }

        foreach (var (index, node) in document.Entries.Index().Where(entry => entry.Item.IsObject))
        {
            var (notice, change) = (new NoticeEntry(document.File, node, faulted[index], RangeOf), changes.At(index));
            found.AddRange([.. ShapeRules.Check(notice), .. components.Check(notice), .. TextRules.Check(notice)]);
            found.AddRange(FeedRules.Expiry(notice, changes.Old is not null && change is { Old: null } ? today : null));
            if (
                change is not null
                && document.IdAt(index) is { } id
                && statuses.TryGetValue(id, out var status)
                && IssueRules.Check(status) is { } finding
            )
            {
                found.Add(notice.Report(finding.Rule, node["issueNumber"]!, finding.Message));
            }
        }

        // Bad syntax costs readers the whole feed, whichever notice it stands in.
        return
        [
            .. found
                .Select(fault =>
                    fault.NoticeIndex is { } i && changes.At(i) is null && !StrictJson.IsAboutSyntax(fault)
                        ? fault with
                        {
                            Severity = Severity.Warning,
                        }
                        : fault
                )
                .OrderBy(fault => (fault.Line, fault.Column)),
        ];
    }
}
