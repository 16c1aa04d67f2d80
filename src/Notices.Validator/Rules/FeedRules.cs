namespace Notices.Validator;

/// <summary>Dates, and a notice among the others.</summary>
internal static class FeedRules
{
    public static readonly Rule Duplicate = new(
        "N070",
        Severity.Error,
        "A notice is an exact copy of another, so users would see it twice."
    );
    public static readonly Rule ExpiresEarly = new("N071", Severity.Error, "`expires` is before `published`.");
    public static readonly Rule BornExpired = new("N072", Severity.Warning, "A notice that `--base` lacks has expired already.");

    public static IEnumerable<Diagnostic> Duplicates(FeedDocument document)
    {
        var first = new Dictionary<string, Node>();
        foreach (var entry in document.Entries.Where(entry => entry is { IsObject: true, Children.Count: > 0 }))
        {
            if (entry.Canonical is var content && !first.TryAdd(content, entry))
            {
                yield return document.File.Report(
                    Duplicate,
                    entry,
                    $"This notice is the same as the one on line {document.File.LineOf(first[content])}, so users would see it twice. Remove one."
                );
            }
        }
    }

    /// <param name="today">Given for a notice that is being added.</param>
    public static IEnumerable<Diagnostic> Expiry(NoticeEntry notice, DateOnly? today)
    {
        if (notice["expires"] is not { } node || Dates.Parse(node.Text) is not { } expires)
        {
            yield break;
        }

        if (Dates.Parse(notice["published"]?.Text) is { } published && expires < published)
        {
            yield return notice.Report(
                ExpiresEarly,
                node,
                $"\"expires\" ({node.Text}) is before \"published\" ({Dates.Format(published)}). Correct one of them."
            );
        }
        else if (expires < today)
        {
            yield return notice.Report(
                BornExpired,
                node,
                $"This new notice expired on {node.Text}, so it reaches nobody. Give a later day, or remove \"expires\"."
            );
        }
    }
}
