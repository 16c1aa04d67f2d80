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
        (Name, Text) = (name, text);
        var bytes = text.Bytes.Span;
        while (bytes[lineStarts[^1]..].IndexOf((byte)'\n') is >= 0 and var length)
        {
            lineStarts.Add(lineStarts[^1] + length + 1);
        }
    }

    public string Name { get; }

    public Utf8Text Text { get; }

    /// <summary>A line's text without its end. Lines count from 1.</summary>
    public string Line(int number) =>
        Encoding
            .UTF8.GetString(Text.Bytes.Span[lineStarts[number - 1]..(number < lineStarts.Count ? lineStarts[number] : ^0)])
            .TrimEnd('\r', '\n');

    public int LineOf(Node node) => LineIndex(node.Start) + 1;

    public Diagnostic Report(Rule rule, Node node, string message) => Report(rule, node.Start, node.JsonPointer, message);

    internal Diagnostic Report(Rule rule, int offset, string pointer, string message)
    {
        var line = LineIndex(offset);
        var (from, column) =
            last.Offset >= lineStarts[line] && (last.Offset <= offset || last.Offset - offset < offset - lineStarts[line])
                ? last
                : (lineStarts[line], 1);
        var between = Encoding.UTF8.GetCharCount(Text.Bytes.Span[Math.Min(from, offset)..Math.Max(from, offset)]);
        last = (offset, from <= offset ? column + between : column - between);
        return new Diagnostic(rule.Code, rule.Severity, SafeText.Line(message), line + 1, last.Column, pointer);
    }

    internal int Offset(long lineIndex, long bytesInLine) => (int)Math.Min(lineStarts[(int)lineIndex] + bytesInLine, Text.Bytes.Length);

    private int LineIndex(int offset) => lineStarts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;
}
