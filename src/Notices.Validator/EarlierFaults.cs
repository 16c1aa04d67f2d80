namespace Notices.Validator;

/// <summary>Keeps a notice's old faults from blocking a change that makes it no worse.</summary>
internal sealed class EarlierFaults(FeedChanges changes, Catalog catalog, DateOnly today)
{
    private readonly Lazy<NoticeChecks> oldChecks = new(() => new NoticeChecks(changes.Old!, catalog, today));

    /// <summary>A notice's faults, with those as warnings that it had before.</summary>
    /// <param name="change">Null for a notice that is unchanged.</param>
    public IEnumerable<Diagnostic> Excuse(List<Diagnostic> faults, Change? change)
    {
        if (change is null)
        {
            return faults.Select(fault => fault with { Severity = Severity.Warning, IsInUnchangedNotice = true });
        }

        if (change is not { Old: { } was, New: { } now } || !faults.Exists(fault => fault.Severity == Severity.Error))
        {
            return faults;
        }

        var old = oldChecks.Value.Entry(was);
        var unmatched = Waivers.Apply(old, oldChecks.Value.Of(old, was)).Select(fault => Identity(fault, changes.Old!)).ToList();
        var onlyExpires = FeedChanges.WithoutLastDay(old.Node) == FeedChanges.WithoutLastDay(changes.Current.Entries[now]);
        var keepsIssue = changes.Old!.IdAt(was) == changes.Current.IdAt(now);

        bool WasThere(Diagnostic fault)
        {
            if (IssueRules.IsTheirs(fault.Code))
            {
                return keepsIssue;
            }

            // What publish would refuse must not be merged.
            if (!onlyExpires && ReaderHarm.Codes.Contains(fault.Code))
            {
                return false;
            }

            // Each old fault excuses one new one.
            return unmatched.Remove(Identity(fault, changes.Current));
        }

        return faults.ConvertAll(fault =>
            fault.Severity == Severity.Error && WasThere(fault) ? fault with { Severity = Severity.Warning } : fault
        );
    }

    // A wrong name, range or pattern is the same fault only with the same value. A text's is the same after other words changed.
    private static string Identity(Diagnostic fault, FeedDocument document)
    {
        var node = document.Root!.At(fault.JsonPointer);
        var isOfValue = node?.Key is "name" or "version" || fault.JsonPointer.Split('/').Contains("where");
        var value = isOfValue ? node?.Canonical : "";
        return $"{fault.Code} {node?.Key} {value}";
    }
}
