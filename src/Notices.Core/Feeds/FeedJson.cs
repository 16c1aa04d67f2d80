using System.Text.Json;

namespace Notices.Core;

/// <summary>
/// A feed's JSON. A large one is parsed a notice at a time: as one document, a feed at the limit would hold 32 MB of pooled memory.
/// </summary>
internal sealed class FeedJson
{
    private const int LargeFeed = 1 << 20;

    private readonly string source;
    private readonly ReadOnlyMemory<byte> text;
    private readonly List<Range> entries = [];

    /// <exception cref="JsonException">The text is not JSON, or is nested too deep.</exception>
    /// <exception cref="NoticesException">It holds too many notices.</exception>
    public FeedJson(ReadOnlyMemory<byte> text, string source)
    {
        this.text = text;
        this.source = source;
        var head = text.Length < LargeFeed ? text : WithoutEntries();

        // Not disposed: the element lives as long as its caller needs it.
        Head = JsonDocument.Parse(head, new JsonDocumentOptions { MaxDepth = Limits.FeedDepth }).RootElement;
        if (Head.Member("notices") is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() > Limits.FeedNotices)
        {
            throw TooMany();
        }
    }

    /// <summary>
    /// The feed's top-level object. In a large feed its list of notices is empty, so read those from <see cref="Entries"/>.
    /// </summary>
    public JsonElement Head { get; }

    /// <summary>Returns the items of the list of notices. Each is valid only until the next is read.</summary>
    public IEnumerable<JsonElement> Entries()
    {
        foreach (var range in entries)
        {
            using var entry = JsonDocument.Parse(text[range]);
            yield return entry.RootElement;
        }

        foreach (var entry in Head.Member("notices").Items())
        {
            yield return entry;
        }
    }

    private ReadOnlyMemory<byte> WithoutEntries()
    {
        var reader = new Utf8JsonReader(text.Span, new JsonReaderOptions { MaxDepth = Limits.FeedDepth });
        while (reader.Read())
        {
            var isAtNotices =
                reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && reader.ValueSpan.SequenceEqual("notices"u8);
            if (isAtNotices && reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
                FindEntries(ref reader);
            }
        }

        if (entries.Count == 0)
        {
            return text;
        }

        byte[] head = [.. text.Span[..entries[0].Start], .. text.Span[entries[^1].End..]];
        return head;
    }

    private void FindEntries(ref Utf8JsonReader reader)
    {
        // If the key "notices" occurs twice, the last one counts, as in JavaScript.
        entries.Clear();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (entries.Count == Limits.FeedNotices)
            {
                throw TooMany();
            }

            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            entries.Add(start..(int)reader.BytesConsumed);
        }
    }

    private NoticesException TooMany() => new($"{source}: holds more than the limit of {Limits.FeedNotices} notices.");
}
