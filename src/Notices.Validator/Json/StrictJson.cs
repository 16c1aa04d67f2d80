using System.Text;
using System.Text.Json;

namespace Notices.Validator;

/// <summary>Parses a file into nodes. It reports all that is not plain JSON, and reads on wherever the meaning is clear.</summary>
internal sealed class StrictJson(SourceFile file, List<Diagnostic> faults)
{
    public static readonly Rule Syntax = new("N001", Severity.Error, "The file is not JSON.");
    public static readonly Rule Comment = new("N002", Severity.Error, "The file has a comment.");
    public static readonly Rule TrailingComma = new("N003", Severity.Error, "A comma stands before a closing bracket.");
    public static readonly Rule DuplicateKey = new("N004", Severity.Error, "An object has a key twice.");

    public static bool IsAboutSyntax(Diagnostic fault) => string.CompareOrdinal(fault.Code, DuplicateKey.Code) <= 0;

    /// <summary>The root, or null where the syntax is past understanding.</summary>
    public Node? Parse()
    {
        var json = file.Text.Bytes.ToArray();
        var blanked = NonStandardJson.Blank(json);
        Node? root = null;
        try
        {
            var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = Limits.FeedDepth });
            reader.Read();
            var value = ReadValue(ref reader, null, null, (int)reader.TokenStartIndex);
            reader.Read();
            root = value;
        }
        catch (JsonException e)
        {
            var offset = file.Offset(e.LineNumber ?? 0, e.BytePositionInLine ?? 0);
            faults.Add(file.Report(Syntax, offset, "", $"The file cannot be read: {JsonFault.Cause(e)}"));
        }

        foreach (var (offset, isComment) in blanked)
        {
            var pointer = root is null ? "" : Around(root, offset).JsonPointer;
            faults.Add(
                isComment
                    ? file.Report(Comment, offset, pointer, "JSON has no comments, and a client may drop the whole feed. Remove it.")
                    : file.Report(TrailingComma, offset, pointer, "JSON allows no comma before a closing bracket. Remove it.")
            );
        }

        return root;
    }

    private static Node Around(Node node, int offset)
    {
        var low = 0;
        var high = node.Children.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (node.Children[middle].End <= offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < node.Children.Count && node.Children[low].Start <= offset ? Around(node.Children[low], offset) : node;
    }

    private Node ReadValue(ref Utf8JsonReader reader, Node? parent, string? key, int keyStart)
    {
        var node = new Node(parent, key, keyStart, reader.TokenType, (int)reader.TokenStartIndex)
        {
            Scalar = reader.TokenType switch
            {
                JsonTokenType.StartArray or JsonTokenType.StartObject => "",
                JsonTokenType.String => ReadString(ref reader, parent),
                _ => Encoding.UTF8.GetString(reader.ValueSpan),
            },
        };
        if (node.IsList)
        {
            ReadItems(ref reader, node);
        }
        else if (node.IsObject)
        {
            ReadMembers(ref reader, node);
        }

        node.End = (int)reader.BytesConsumed;
        return node;
    }

    private void ReadItems(ref Utf8JsonReader reader, Node list)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            list.Add(ReadValue(ref reader, list, null, (int)reader.TokenStartIndex));

            // Refused here, before a list of millions has been built.
            if (list is { Key: "notices", Parent.Parent: null, Children.Count: > Limits.FeedNotices })
            {
                throw new NoticesException($"{file.Name}: holds more than the limit of {Limits.FeedNotices} notices.");
            }
        }
    }

    private void ReadMembers(ref Utf8JsonReader reader, Node parent)
    {
        var seen = new HashSet<string>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var start = (int)reader.TokenStartIndex;
            var name = ReadString(ref reader, parent);
            reader.Read();
            var member = ReadValue(ref reader, parent, name, start);
            parent.Add(member);
            if (!seen.Add(name))
            {
                var message = $"{Quoting.Quote(name)} stands twice, and readers see only one. Keep one.";
                faults.Add(file.Report(DuplicateKey, start, member.JsonPointer, message));
            }
        }
    }

    private string ReadString(ref Utf8JsonReader reader, Node? parent)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            faults.Add(
                file.Report(
                    Syntax,
                    (int)reader.TokenStartIndex,
                    parent?.JsonPointer ?? "",
                    "This text has half of a \\u surrogate pair. Write the character itself."
                )
            );
            return Encoding.UTF8.GetString(reader.ValueSpan);
        }
    }
}
