namespace Notices.Validator;

/// <summary>Applies the rules to the notices of one file.</summary>
internal sealed class NoticeChecks
{
    private readonly FeedDocument document;
    private readonly DateOnly today;
    private readonly ComponentRules components;
    private readonly SubclassRules subclasses;
    private readonly ILookup<int?, Diagnostic> schemaFaults;
    private readonly Dictionary<string, VersionRange> ranges = [];
    private readonly Lazy<MeaningRules> meanings;

    public NoticeChecks(FeedDocument document, Catalog catalog, DateOnly today)
    {
        this.document = document;
        this.today = today;
        components = new ComponentRules(catalog, document.CustomComponents, document.IsAboutCdk);
        subclasses = new SubclassRules(catalog);
        schemaFaults = document.Faults.Where(fault => !StrictJson.IsAboutSyntax(fault)).ToLookup(fault => fault.NoticeIndex);
        var live = Enumerable.Range(0, document.Entries.Count).Select(Entry).Where(notice => !notice.HasExpired(today));
        meanings = new(() => new MeaningRules([.. live], catalog));
    }

    public MeaningRules Meanings => meanings.Value;

    public NoticeEntry Entry(int index) =>
        new(document.File, document.Entries[index], schemaFaults[index].Select(fault => fault.JsonPointer), RangeOf);

    /// <summary>The faults that a notice has whatever came before it, those of the schema included.</summary>
    public List<Diagnostic> Of(NoticeEntry notice, int index)
    {
        List<Diagnostic> faults = [.. schemaFaults[index]];
        if (notice.Node.IsObject)
        {
            faults.AddRange(ShapeRules.Check(notice));
            faults.AddRange(components.Check(notice));
            faults.AddRange(ConditionRules.Check(notice));
            faults.AddRange(TextRules.Check(notice));
            faults.AddRange(FeedRules.Dates(notice, today, document.IsAboutCdk));
            faults.AddRange(LeftoverRules.Check(notice, document.Repository));
            faults.AddRange(subclasses.Check(notice));
            if (!document.IsAboutCdk)
            {
                faults.AddRange(FeedRules.OwnCli(notice, document.CustomComponents.First()));
            }
        }

        // What a notice means is asked only of one that is otherwise sound and still live.
        var hasUnwaivedError = faults.Exists(fault => fault.Severity == Severity.Error && notice["allow"]?[fault.Code] is null);
        if (hasUnwaivedError || notice.HasExpired(today))
        {
            return faults;
        }

        faults.AddRange(LogicRules.Check(notice));
        if (notice.VersionsInText.Count > 0)
        {
            faults.AddRange(Meanings.Check(notice));
        }

        return faults;
    }

    /// <summary>Those of its faults that need no catalog.</summary>
    public IEnumerable<Diagnostic> OfCharactersAndShape(int index)
    {
        var notice = Entry(index);
        return schemaFaults[index].Concat(notice.Node.IsObject ? ShapeRules.Check(notice).Concat(TextRules.Check(notice)) : []);
    }

    private VersionRange RangeOf(string text)
    {
        ranges.TryAdd(text, new VersionRange(text));
        return ranges[text];
    }
}
