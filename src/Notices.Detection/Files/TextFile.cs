using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace Notices.Detection;

/// <summary>Reads a dependency file whole, however it was saved. Every failure is a <see cref="NoticesException"/> that names it.</summary>
internal static class TextFile
{
    private const int XmlDepth = 200;

    public static string Text(string path)
    {
        var text = Utf8Text.Decode(Bytes(path), path).ToString().ReplaceLineEndings("\n");
        MergeConflict.Refuse(text, path);
        return text;
    }

    public static string[] Lines(string path) => Text(path).Split('\n');

    public static JsonElement Json(string path) => JsonFile.Parse(Bytes(path), path).Root;

    public static JsonElement JsonWithComments(string path)
    {
        try
        {
            var options = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            return JsonDocument.Parse(Text(path), options).RootElement;
        }
        catch (JsonException e)
        {
            throw JsonFault.In(path, e);
        }
    }

    public static XElement Xml(string path)
    {
        var source = SourceText.Read(path);
        var text = source.Text.TrimStart();
        var linesSkipped = source.Text.AsSpan(0, source.Text.Length - text.Length).Count('\n');
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, LineNumberOffset = linesSkipped };
        XmlReader Open() => XmlReader.Create(new StringReader(text), settings);
        try
        {
            // Check the depth first, since an XElement takes time and stack in proportion to it.
            using var probe = Open();
            while (probe.Read())
            {
                if (probe.Depth > XmlDepth)
                {
                    throw new XmlException($"It is nested deeper than the limit of {XmlDepth} levels.");
                }
            }

            using var reader = Open();
            var root = XElement.Load(reader, LoadOptions.SetLineInfo);
            root.AddAnnotation(source);
            return root;
        }
        catch (XmlException e)
        {
            throw new NoticesException($"{path}: not valid XML: {e.Message}", e);
        }
    }

    /// <summary>The elements of a name, in any namespace.</summary>
    public static IEnumerable<XElement> Named(this IEnumerable<XElement> elements, string name) =>
        elements.Where(element => element.Name.LocalName == name);

    public static string? Child(this XElement element, string name) => element.Elements().Named(name).LastOrDefault()?.Value.Trim();

    /// <summary>Where the file has the value of an attribute, or of an element that holds only text.</summary>
    public static Literal? Literal(this XObject holder)
    {
        var (start, value) = holder switch
        {
            XAttribute attribute => (attribute, attribute.Value),
            XElement { FirstNode: XText { NextNode: null } text } => (text, text.Value),
            _ => ((IXmlLineInfo?)null, ""),
        };
        var source = holder.Parent?.AncestorsAndSelf().Last().Annotation<SourceText>();
        var linesDown = value.AsSpan(0, value.Length - value.TrimStart().Length).Count('\n');
        return start is null ? null : source?.Find(value.Trim(), start.LineNumber + linesDown, linesDown > 0 ? 0 : start.LinePosition - 1);
    }

    private static ReadOnlyMemory<byte> Bytes(string path)
    {
        var bytes = RegularFile.Read(path, JsonFile.Limit);

        // A file that is not Unicode is read as Latin-1. Names and versions are ASCII, so its real code page does not matter.
        var isCodePage = !Utf8.IsValid(bytes.Span) && !bytes.Span.Contains((byte)0) && !bytes.Span.StartsWith(Encoding.UTF8.Preamble);
        return isCodePage ? Encoding.Convert(Encoding.Latin1, Encoding.UTF8, bytes.ToArray()) : bytes;
    }
}
