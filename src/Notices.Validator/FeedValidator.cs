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
        SubclassRules.Missed,
        NameRules.MayLackJsii,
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
        BoundRules.Foreign,
        TextRules.Control,
        TextRules.Bidirectional,
        TextRules.UnknownPlaceholder,
        TextRules.Unfilled,
        TextRules.UnusedValue,
        TextRules.StuckPunctuation,
        LeftoverRules.Template,
        LeftoverRules.WrittenEscape,
        LeftoverRules.NearlyItsIssue,
        FeedRules.Duplicate,
        FeedRules.ExpiresEarly,
        FeedRules.BornExpired,
        IdRules.Reused,
        FeedRules.ImpossibleDate,
        Waivers.NotWaivable,
        Waivers.Unused,
        FeedRules.NoRepository,
        FeedRules.NotItsCli,
        IssueRules.Missing,
        IssueRules.Deleted,
        IssueRules.PullRequest,
        MeaningRules.AdvisedIsAffected,
        MeaningRules.AdvisedIsHit,
        MeaningRules.AffectedIsLeftOut,
        MeaningRules.HitsAdvised,
        LogicRules.MeantAsAnd,
        LogicRules.MeantAsOr,
        MeaningRules.StartsEarlier,
        MeaningRules.AdvisedIsImpossible,
        LogicRules.OtherLanguage,
        ConditionRules.Misplaced,
        ConditionRules.WrongShape,
        ConditionRules.UnknownOperator,
        ConditionRules.UnknownType,
        ConditionRules.UnknownProperty,
        ConditionRules.NoType,
        ConditionRules.WrongPath,
        ConditionRules.UnknownRegion,
        ConditionRules.NeverFits,
        ConditionRules.NotOfEveryType,
        ConditionRules.UnknownValue,
    ];

    /// <summary>The subclasses of a construct that none of a notice's components covers.</summary>
    public static IReadOnlyList<string> MissedSubclasses(Catalog catalog, Component construct, IEnumerable<Component> all) =>
        new SubclassRules(catalog).Uncovered(construct.Name, construct.Range, [.. all.Select(component => component.Name)]);

    /// <summary>The faults in the file's order. Those that a notice had before the change are warnings.</summary>
    /// <param name="issues">What GitHub said, as far as it was asked.</param>
    public IReadOnlyList<Diagnostic> Check(FeedChanges changes, IEnumerable<IssueStatus> issues)
    {
        var document = changes.Current;
        var checks = new NoticeChecks(document, catalog, today);
        var earlier = new EarlierFaults(changes, catalog, today);
        var ids = new IdRules(changes);
        var statuses = issues.ToDictionary(issue => issue.Id);
        var copies = FeedRules.Duplicates(document).ToLookup(fault => fault.NoticeIndex);

        // Bad syntax costs readers the whole feed, whichever notice it stands in.
        List<Diagnostic> found =
        [
            .. document.Faults.Where(fault => fault.NoticeIndex is null || StrictJson.IsAboutSyntax(fault)),
            .. OfTheFeed(document),
        ];
        for (var index = 0; index < document.Entries.Count; index++)
        {
            var notice = checks.Entry(index);
            var change = changes.At(index);
            List<Diagnostic> faults = [.. checks.Of(notice, index), .. copies[index]];
            if (!copies.Contains(index))
            {
                faults.AddRange(ids.Check(notice, change));
            }

            if (changes.Old is not null && change is not null)
            {
                if (change.Old is null)
                {
                    faults.AddRange(FeedRules.Expired(notice, today));
                }

                if (!notice.HasExpired(today))
                {
                    faults.AddRange(checks.Meanings.CheckChanged(notice));
                }
            }

            var status = change is not null && document.IdAt(index) is { } id ? statuses.GetValueOrDefault(id) : null;
            if (status is not null && IssueRules.Check(status) is { } finding)
            {
                faults.Add(notice.Report(finding.Rule, notice.Node["issueNumber"]!, finding.Message));
            }

            found.AddRange(earlier.Excuse([.. Waivers.Apply(notice, faults)], change));
        }

        return [.. found.OrderBy(fault => fault.Line).ThenBy(fault => fault.Column)];
    }

    private static IEnumerable<Diagnostic> OfTheFeed(FeedDocument document)
    {
        var texts = new[] { document.Root?["name"], document.Root?["acknowledgeCommand"] }
            .OfType<Node>()
            .Where(node => node.Text is not null);
        return texts
            .SelectMany(node => TextRules.Characters(node).Select(finding => document.File.Report(finding.Rule, node, finding.Message)))
            .Concat(FeedRules.OfOwnFeed(document));
    }
}
