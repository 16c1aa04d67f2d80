using System.Text;

namespace Notices.Core;

/// <summary>
/// Reads the built-in catalog straight from the program's image. Parsing all of it would double the client's run, so each part is found
/// by searching the text. That relies on the layout that <c>catalog add</c> writes.
/// </summary>
internal static partial class CatalogResource
{
    /// <summary>The build writes this from <c>data/catalog.json</c>.</summary>
    public static partial ReadOnlySpan<byte> Bytes { get; }

    /// <summary>Where each package's entry starts.</summary>
    public static Dictionary<string, int> StartsOfPackages()
    {
        var starts = new Dictionary<string, int>();
        var end = StartOfSubclasses();
        var at = 0;
        while (Bytes[at..end].IndexOf("\n    \""u8) is >= 0 and var distance)
        {
            var nameStart = at + distance + "\n    \"".Length;
            var nameEnd = nameStart + Bytes[nameStart..].IndexOf((byte)'"');
            at = nameEnd + "\": ".Length;
            starts[Encoding.UTF8.GetString(Bytes[nameStart..nameEnd])] = at;
        }

        return starts;
    }

    /// <summary>Returns where the object of subclasses starts. It is the last object in the file.</summary>
    public static int StartOfSubclasses() => Bytes.LastIndexOf((byte)'{');

    /// <summary>
    /// Finds a key's list by binary search, in JSON whose keys are sorted. Returns the text from the list's opening bracket on, or
    /// nothing if the key is missing.
    /// </summary>
    public static ReadOnlySpan<byte> ListAmong(ReadOnlySpan<byte> lists, string key)
    {
        var wanted = Encoding.UTF8.GetBytes(key);
        var start = 0;
        var end = lists.Length;
        while (start < end)
        {
            var middle = (start + end) / 2;
            var distance = lists[middle..end].IndexOf((byte)'[');
            if (distance < 0)
            {
                end = middle;
                continue;
            }

            var bracket = middle + distance;
            var order = KeyAtEndOf(lists[..bracket]).SequenceCompareTo(wanted);
            if (order == 0)
            {
                return lists[bracket..];
            }

            if (order < 0)
            {
                start = bracket + 1;
            }
            else
            {
                end = middle;
            }
        }

        return default;
    }

    private static ReadOnlySpan<byte> KeyAtEndOf(ReadOnlySpan<byte> text)
    {
        var upToClosingQuote = text[..text.LastIndexOf((byte)'"')];
        return upToClosingQuote[(upToClosingQuote.LastIndexOf((byte)'"') + 1)..];
    }
}
