namespace Notices.Validator;

/// <summary>The faults that harm a feed's readers, and not only its notice: they are never waived, and never published.</summary>
public static class ReaderHarm
{
    internal static readonly string[] Codes =
    [
        SchemaMessages.NestedList.Code,
        ShapeRules.EmptyGroup.Code,
        TextRules.Control.Code,
        TextRules.Bidirectional.Code,
    ];

    /// <summary>Those of the notices that would be served and are not served yet. A change of the last day alone does not count.</summary>
    /// <param name="live">What is being served; null where nothing is.</param>
    public static IReadOnlyList<Diagnostic> In(FeedDocument feed, FeedDocument? live, DateOnly today)
    {
        var served = (live?.Entries ?? []).Select(FeedChanges.WithoutLastDay).ToHashSet();
        bool IsNew(Node entry) => !(Dates.Parse(entry["expires"]?.Text) < today) && !served.Contains(FeedChanges.WithoutLastDay(entry));

        var checks = new NoticeChecks(feed, Catalog.Empty, today);
        var found = feed.Entries.Index().Where(entry => IsNew(entry.Item)).SelectMany(entry => checks.OfCharactersAndShape(entry.Index));
        return [.. found.Where(fault => Codes.Contains(fault.Code))];
    }
}
