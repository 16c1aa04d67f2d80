using System.Text.Json;

namespace Notices.Core;

/// <summary>What this release knows of the CDK's classes, from <c>data/catalog.json</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BuiltInCatalog
{
    private const int MostRemembered = 10_000;

    private static readonly int StartOfSubclasses = CatalogResource.StartOfSubclasses();
    private static readonly Dictionary<string, string[]> Descendants = [];

    /// <summary>The full names of the constructs that extend one, directly or not.</summary>
    public static IReadOnlyList<string> SubclassesOf(string construct)
    {
        lock (Descendants)
        {
            if (Descendants.TryGetValue(construct, out var known))
            {
                return known;
            }

            // The cache is bounded, since a long-running service may keep meeting new names in its feeds.
            if (Descendants.Count == MostRemembered)
            {
                Descendants.Clear();
            }

            var found = ListOf(construct).IsEmpty ? [] : FindDescendants(construct);
            Descendants[construct] = found;
            return found;
        }
    }

    private static ReadOnlySpan<byte> ListOf(string baseClass) =>
        CatalogResource.ListAmong(CatalogResource.Bytes[StartOfSubclasses..], baseClass);

    private static string[] FindDescendants(string construct)
    {
        List<string> family = [construct];
        var seen = new HashSet<string>(family);
        for (var index = 0; index < family.Count; index++)
        {
            var reader = new Utf8JsonReader(ListOf(family[index]), isFinalBlock: false, state: default);
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                if (reader.TokenType == JsonTokenType.String && reader.GetString() is { } child && seen.Add(child))
                {
                    family.Add(child);
                }
            }
        }

        return [.. family[1..]];
    }
}
