using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Shared;

/// <summary>
/// Changes one list at the top of a JSON object and leaves every other byte alone. New text takes the file's own
/// indentation and line ends. The input must be valid, and the key must be absent, null or a list.
/// </summary>
internal static class JsonListEditor
{
    public static byte[] Insert(ReadOnlySpan<byte> json, string key, JsonNode item, bool atStart = false)
    {
        var (members, close) = Entries(json, 0);
        var layout = Layout.Of(json, members);
        if (members.FindLast(member => member.Key == key) is not { } list)
        {
            var text = $"{layout.Break(1)}\"{key}\"{layout.Colon}{layout.NewList(item)}";
            return members is [.., var last]
                ? Splice(json, last.End..last.End, "," + text)
                : Splice(json, (json.IndexOf((byte)'{') + 1)..close, text + layout.Break(0));
        }

        if (json[list.ValueStart] != '[' || Entries(json, list.ValueStart).Entries is not [var first, ..] items)
        {
            return Splice(json, list.ValueStart..list.End, layout.NewList(item));
        }

        var lead = Encoding.UTF8.GetString(json[(list.ValueStart + 1)..first.Start]);
        var written = lead.Contains('\n') ? layout.Write(item, lead[(lead.LastIndexOf('\n') + 1)..]) : Layout.Compact.Write(item, "");
        var comma = "," + (lead.Contains('\n') ? layout.NewLine + lead[(lead.LastIndexOf('\n') + 1)..] : layout.Colon[1..]);
        return atStart
            ? Splice(json, first.Start..first.Start, written + comma)
            : Splice(json, items[^1].End..items[^1].End, comma + written);
    }

    public static byte[] Remove(ReadOnlySpan<byte> json, string key, Func<JsonElement, bool> unwanted)
    {
        if (Entries(json, 0).Entries.FindLast(member => member.Key == key) is not { } list || json[list.ValueStart] != '[')
        {
            return json.ToArray();
        }

        var items = Entries(json, list.ValueStart).Entries;
        var kept = new List<byte>();
        for (var i = 0; i < items.Count; i++)
        {
            if (!unwanted(JsonElement.Parse(json[items[i].Start..items[i].End])))
            {
                kept.AddRange(kept.Count == 0 ? json[(list.ValueStart + 1)..items[0].Start] : json[items[i - 1].End..items[i].Start]);
                kept.AddRange(json[items[i].Start..items[i].End]);
            }
        }

        var tail =
            items.Count == 0 ? list.ValueStart + 1
            : kept.Count == 0 ? list.End - 1
            : items[^1].End;
        return [.. json[..(list.ValueStart + 1)], .. kept, .. json[tail..]];
    }

    private static byte[] Splice(ReadOnlySpan<byte> json, Range replaced, string text) =>
        [.. json[..replaced.Start], .. Encoding.UTF8.GetBytes(text), .. json[replaced.End..]];

    private static (List<Entry> Entries, int Close) Entries(ReadOnlySpan<byte> json, int from)
    {
        var reader = new Utf8JsonReader(json[from..]);
        var entries = new List<Entry>();
        reader.Read();
        while (reader.Read() && reader.CurrentDepth > 0)
        {
            var start = from + (int)reader.TokenStartIndex;
            var key = reader.TokenType == JsonTokenType.PropertyName ? Encoding.UTF8.GetString(reader.ValueSpan) : null;
            _ = key is not null && reader.Read();
            var valueStart = from + (int)reader.TokenStartIndex;
            reader.Skip();
            entries.Add(new Entry(key, start, valueStart, from + (int)reader.BytesConsumed));
        }

        return (entries, from + (int)reader.TokenStartIndex);
    }

    private sealed record Entry(string? Key, int Start, int ValueStart, int End);

    /// <param name="Indent">One level's worth; null for a file on one line.</param>
    private sealed record Layout(string NewLine, string? Indent, string Colon)
    {
        public static Layout Compact { get; } = new("\n", null, ":");

        public static Layout Of(ReadOnlySpan<byte> json, List<Entry> members)
        {
            var newLine = json.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
            if (members is not [var first, ..])
            {
                return new Layout(newLine, "  ", ": ");
            }

            var lead = Encoding.UTF8.GetString(json[(json.IndexOf((byte)'{') + 1)..first.Start]);
            return new Layout(
                newLine,
                lead.Contains('\n') ? lead[(lead.LastIndexOf('\n') + 1)..] : null,
                json[first.ValueStart - 1] == ':' ? ":" : ": "
            );
        }

        public string Break(int depth) => Indent is null ? "" : NewLine + string.Concat(Enumerable.Repeat(Indent, depth));

        public string NewList(JsonNode item) => $"[{Break(2)}{Write(item, Indent + Indent)}{Break(1)}]";

        public string Write(JsonNode item, string margin)
        {
            var options = new JsonSerializerOptions
            {
                WriteIndented = Indent is not null,
                IndentCharacter = '\t',
                IndentSize = 1,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            };

            // A tab or line feed inside a string is escaped, so those that stand bare are layout.
            return item.ToJsonString(options)
                .Replace("\t", Indent, StringComparison.Ordinal)
                .Replace("\n", NewLine + margin, StringComparison.Ordinal);
        }
    }
}
