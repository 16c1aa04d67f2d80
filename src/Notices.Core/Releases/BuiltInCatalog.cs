using System.Collections.Concurrent;
using System.Text.Json;

namespace Notices.Core;

/// <summary>
/// What this release knows of the CDK's classes, from <c>data/catalog.json</c>. To parse the whole file would cost a
/// tenth of the client's run, so each part is found by its first line and read when it is first asked for.
/// </summary>
public static class BuiltInCatalog
{
    private static readonly Lazy<Dictionary<string, int>> SubclassLists = new(FindSubclassLists);
    private static readonly ConcurrentDictionary<string, string[]> Descendants = new();

    /// <summary>The full names of the constructs that extend one, directly or not.</summary>
    public static IReadOnlyList<string> SubclassesOf(string construct) =>
        SubclassLists.Value.ContainsKey(construct) ? Descendants.GetOrAdd(construct, FindDescendants) : [];

    private static string[] FindDescendants(string construct)
    {
        var descendants = new List<string>();
        var seen = new HashSet<string> { construct };
        var pending = new Queue<string>([construct]);
        while (pending.TryDequeue(out var parent))
        {
            if (!SubclassLists.Value.TryGetValue(parent, out var offset))
            {
                continue;
            }

            var reader = new Utf8JsonReader(CatalogResource.Bytes[offset..]);
            reader.Read();
            foreach (var child in CatalogResource.ReadList(ref reader).Where(seen.Add))
            {
                descendants.Add(child);
                pending.Enqueue(child);
            }
        }

        return [.. descendants];
    }

    /// <summary>Where the list of each base class's direct subclasses starts.</summary>
    private static Dictionary<string, int> FindSubclassLists()
    {
        var lists = new Dictionary<string, int>();
        var start = CatalogResource.StartOfSubclasses();
        var reader = new Utf8JsonReader(CatalogResource.Bytes[start..]);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            lists[reader.GetString()!] = start + (int)reader.BytesConsumed;
            reader.Skip();
        }

        return lists;
    }
}
