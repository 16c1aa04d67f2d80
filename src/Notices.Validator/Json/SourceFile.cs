using System.Text;

namespace Notices.Validator;

/// <summary>A decoded file, which turns byte offsets into lines and columns.</summary>
public sealed class SourceFile
{
    private readonly List<int> lineStarts = [0];

    // A minified feed is one line. Counting on from the last place keeps many faults in it linear.
    private (int Offset, int Column) last = (0, 1);

    public SourceFile(string name, Utf8Text text)
    {
        Name = name;
        Text = text;
        var bytes = text.Bytes.Span;
        var length = bytes.IndexOf((byte)'\n');
        while (length >= 0)
        {
            var start = lineStarts[^1] + length + 1;
            lineStarts.Add(start);
            length = bytes[start..].IndexOf((byte)'\n');
        }
    }

    public string Name { get; }

    public Utf8Text Text { get; }

    /// <summary>A line's text without its end. Lines count from 1.</summary>
    public string Line(int number)
    {
        var start = lineStarts[number - 1];
        var end = number < lineStarts.Count ? lineStarts[number] : Text.Bytes.Length;
        return Encoding.UTF8.GetString(Text.Bytes.Span[start..end]).TrimEnd('\r', '\n');
    }

    public int LineOf(Node node) => LineIndex(node.Start) + 1;

    public Diagnostic Report(Rule rule, Node node, string message) => Report(rule, node.Start, node.JsonPointer, message);

    internal Diagnostic Report(Rule rule, int offset, string pointer, string message)
    {
        var line = LineIndex(offset);
        var lineStart = lineStarts[line];
        var isLastNearer = last.Offset >= lineStart && (last.Offset <= offset || last.Offset - offset < offset - lineStart);
        var (from, column) = isLastNearer ? last : (lineStart, 1);
        var between = Encoding.UTF8.GetCharCount(Text.Bytes.Span[Math.Min(from, offset)..Math.Max(from, offset)]);
        last = (offset, from <= offset ? column + between : column - between);
        return new Diagnostic(rule.Code, rule.Severity, SafeText.Line(message), line + 1, last.Column, pointer);
    }

    internal int Offset(long lineIndex, long bytesInLine) => (int)Math.Min(lineStarts[(int)lineIndex] + bytesInLine, Text.Bytes.Length);

    private int LineIndex(int offset)
    {
        var found = lineStarts.BinarySearch(offset);
        return found >= 0 ? found : ~found - 1;
    }
}
