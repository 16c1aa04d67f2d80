using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Core;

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
            var text = $"{layout.Break(1)}\"{key}\":{layout.Space}{layout.NewList(item)}";
            return members is [.., var last]
                ? Splice(json, last.End..last.End, "," + text)
                : Splice(json, (json.IndexOf((byte)'{') + 1)..close, text + layout.Break(0));
        }

        var items = json[list.ValueStart] == '[' ? Entries(json, list.ValueStart).Entries : [];
        if (items is not [var first, ..])
        {
            return Splice(json, list.ValueStart..list.End, layout.NewList(item));
        }

        var margin = Margin(json[(list.ValueStart + 1)..first.Start]);
        var written = margin is null ? Layout.Compact.Write(item, "") : layout.Write(item, margin);
        var comma = margin is null ? $",{layout.Space}" : $",{layout.NewLine}{margin}";
        return atStart
            ? Splice(json, first.Start..first.Start, written + comma)
            : Splice(json, items[^1].End..items[^1].End, comma + written);
    }

    public static byte[] Remove(ReadOnlySpan<byte> json, string key, Func<JsonElement, bool> unwanted)
    {
        var list = Entries(json, 0).Entries.FindLast(member => member.Key == key);
        if (list is null || json[list.ValueStart] != '[')
        {
            return json.ToArray();
        }

        var items = Entries(json, list.ValueStart).Entries;
        if (items.Count == 0)
        {
            return json.ToArray();
        }

        var afterOpening = list.ValueStart + 1;
        var kept = new List<byte>();
        for (var i = 0; i < items.Count; i++)
        {
            var item = json[items[i].Start..items[i].End];
            if (unwanted(JsonElement.Parse(item)))
            {
                continue;
            }

            // Each item is copied with the comma and space before it. The first one kept needs no comma, so it gets the space that
            // followed the opening bracket.
            var lead = kept.Count == 0 ? json[afterOpening..items[0].Start] : json[items[i - 1].End..items[i].Start];
            kept.AddRange(lead);
            kept.AddRange(item);
        }

        var closing = list.End - 1;
        var tail = kept.Count == 0 ? closing : items[^1].End;
        return [.. json[..afterOpening], .. kept, .. json[tail..]];
    }

    /// <summary>Returns an entry's indentation from the white space before it, or null if the entry does not start a line.</summary>
    private static string? Margin(ReadOnlySpan<byte> lead)
    {
        var lineEnd = lead.LastIndexOf((byte)'\n');
        return lineEnd < 0 ? null : Encoding.UTF8.GetString(lead[(lineEnd + 1)..]);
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
            string? key = null;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = Encoding.UTF8.GetString(reader.ValueSpan);
                reader.Read();
            }

            var valueStart = from + (int)reader.TokenStartIndex;
            reader.Skip();
            entries.Add(new Entry(key, start, valueStart, from + (int)reader.BytesConsumed));
        }

        return (entries, from + (int)reader.TokenStartIndex);
    }

    private sealed record Entry(string? Key, int Start, int ValueStart, int End);

    /// <param name="Indent">One level of indentation, or null for a file on one line.</param>
    /// <param name="Space">What follows a colon or a comma within a line.</param>
    private sealed record Layout(string NewLine, string? Indent, string Space)
    {
        public static Layout Compact { get; } = new("\n", null, "");

        public static Layout Of(ReadOnlySpan<byte> json, List<Entry> members)
        {
            var newLine = json.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
            if (members is not [var first, ..])
            {
                return new Layout(newLine, "  ", " ");
            }

            var afterOpening = json.IndexOf((byte)'{') + 1;
            var indent = Margin(json[afterOpening..first.Start]);
            var space = json[first.ValueStart - 1] == ':' ? "" : " ";
            return new Layout(newLine, indent, space);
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
