namespace Notices.Detection;

/// <summary>A value and its place on a line of a file, so that an upgrade can rewrite that line.</summary>
/// <param name="Line">The line's number, from 1.</param>
/// <param name="Column">Where the value starts in <paramref name="LineText"/>, from 0.</param>
internal sealed record Literal(string Value, string File, int Line, string LineText, int Column)
{
    private const int LongestLine = 300;

    /// <summary>Finds a value in a line, from a column on. Returns null if it is not there, or if the line is too long to show.</summary>
    public static Literal? Find(string value, string file, int line, string lineText, int from = 0)
    {
        var column = lineText.Length > LongestLine || from > lineText.Length ? -1 : lineText.IndexOf(value, from, StringComparison.Ordinal);
        return column < 0 ? null : new Literal(value, file, line, lineText, column);
    }

    public Literal Part(int start, int length) => this with { Value = Value.Substring(start, length), Column = Column + start };
}

/// <summary>The lines of a file that has been read whole.</summary>
internal sealed class SourceText(string file, string text)
{
    private readonly Lazy<string[]> lines = new(() => text.Split('\n'));

    public string File => file;

    public string Text => text;

    public static SourceText Read(string path) => new(path, TextFile.Text(path));

    public Literal? Find(string value, int? line, int from = 0) =>
        line > 0 && line <= lines.Value.Length ? Literal.Find(value, file, line.Value, lines.Value[line.Value - 1], from) : null;

    public Literal? Find(Setting setting) => Find(setting.Value, setting.Line, setting.Column);
}
