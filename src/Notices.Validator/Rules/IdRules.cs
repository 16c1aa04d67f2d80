using System.Text.RegularExpressions;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Users acknowledge an id, so a new notice under an old id is hidden from all who acknowledged the old one.</summary>
internal sealed partial class IdRules(FeedChanges changes)
{
    public static readonly Rule Reused = new("N073", Severity.Warning, "A notice has the id of another one, in the feed or in `--base`.");

    private const double LeastLikeness = 0.3;

    private readonly ILookup<string?, Node> inFeed = ById(changes.Current);
    private readonly ILookup<string?, Node> inBase = ById(changes.Old?.Repository == changes.Current.Repository ? changes.Old : null);

    public IEnumerable<Diagnostic> Check(NoticeEntry notice, Change? change)
    {
        if (notice["issueNumber"] is { } id && Rival(notice.Node, id.Scalar, change) is { } rival)
        {
            yield return notice.Report(
                Reused,
                id,
                $"{id.Scalar} is also the id of {Quote(rival["title"]?.Scalar ?? "")}. Whoever has acknowledged that one will never see this. Give it an issue of its own."
            );
        }
    }

    private static ILookup<string?, Node> ById(FeedDocument? document) =>
        (document?.Entries ?? []).ToLookup(entry => entry["issueNumber"]?.Scalar);

    private static bool AreAlike(Node one, Node other, string key)
    {
        HashSet<string> WordsOf(Node entry) => [.. Word().Matches(entry[key]?.Scalar ?? "").Select(word => word.Value.ToLowerInvariant())];
        var first = WordsOf(one);
        var second = WordsOf(other);
        return first.Intersect(second).Count() >= LeastLikeness * first.Union(second).Count();
    }

    private static bool HaveSameComponents(Node one, Node other) =>
        one["components"]?.Canonical == other["components"]?.Canonical
        && one["componentsV2"]?.Canonical == other["componentsV2"]?.Canonical;

    private Node? Rival(Node entry, string id, Change? change)
    {
        var was = change is { Old: { } index } ? changes.Old!.Entries[index] : null;
        if (was is not null && was["issueNumber"]?.Scalar == id)
        {
            // A notice may be reworded, or its range corrected. With both changed, it is another notice.
            return inBase.Contains(id) && !AreAlike(entry, was, "title") && !HaveSameComponents(entry, was) ? was : null;
        }

        if (change is not null && inBase[id].FirstOrDefault() is { } earlier)
        {
            return earlier;
        }

        // One issue may need several notices, as for two ranges, and then they read alike.
        var first = inFeed[id].First();
        return first == entry || AreAlike(entry, first, "title") || AreAlike(entry, first, "overview") ? null : first;
    }

    [GeneratedRegex(@"\p{L}{3,}")]
    private static partial Regex Word();
}
