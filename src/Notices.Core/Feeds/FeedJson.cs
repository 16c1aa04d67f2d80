using System.Text.Json;

namespace Notices.Core;

/// <summary>A feed's JSON, parsed a notice at a time. One document of a feed at the limit would hold 32 MB of pooled memory for good.</summary>
internal sealed class FeedJson
{
    private readonly ReadOnlyMemory<byte> text;
    private readonly List<Range> entries = [];

    /// <exception cref="JsonException">The text is not JSON, or is nested too deep.</exception>
    /// <exception cref="NoticesException">It holds too many notices.</exception>
    public FeedJson(ReadOnlyMemory<byte> text, string source)
    {
        this.text = text;
        var reader = new Utf8JsonReader(text.Span, new JsonReaderOptions { MaxDepth = Limits.FeedDepth });
        while (reader.Read())
        {
            var isAtNotices =
                reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && reader.ValueSpan.SequenceEqual("notices"u8);
            if (isAtNotices && reader.Read() && reader.TokenType == JsonTokenType.StartArray)
            {
                FindEntries(ref reader, source);
            }
        }

        var head = text.Span;
        if (entries is [var first, ..])
        {
            head = (byte[])[.. head[..first.Start], .. head[entries[^1].End..]];
        }

        Head = JsonElement.Parse(head);
    }

    /// <summary>The feed with its list of notices emptied.</summary>
    public JsonElement Head { get; }

    /// <summary>The members of the list. Each lasts until the next is asked for.</summary>
    public IEnumerable<JsonElement> Entries()
    {
        foreach (var range in entries)
        {
            using var entry = JsonDocument.Parse(text[range]);
            yield return entry.RootElement;
        }

        // A key that is written with escapes has kept its list.
        foreach (var entry in Head.Member("notices").Items())
        {
            yield return entry;
        }
    }

    private void FindEntries(ref Utf8JsonReader reader, string source)
    {
        // Of two lists under the key, the last counts, as in JavaScript.
        entries.Clear();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (entries.Count == Limits.FeedNotices)
            {
                throw new NoticesException($"{source}: holds more than the limit of {Limits.FeedNotices} notices.");
            }

            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            entries.Add(start..(int)reader.BytesConsumed);
        }
    }
}
