using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>A build script that is simplified step by step for patterns to search. Its lines keep their numbers.</summary>
internal sealed class ScriptText(SourceText source, string code)
{
    private readonly Lazy<int[]> lineEnds = new(() => LineEnds(code));

    public string Code => code;

    public static ScriptText Read(string path)
    {
        var source = SourceText.Read(path);
        return new ScriptText(source, source.Text);
    }

    public ScriptText Replace(Regex pattern, MatchEvaluator replacement)
    {
        string KeepingLines(Match found)
        {
            var text = replacement(found);
            return text + new string('\n', Math.Max(0, found.ValueSpan.Count('\n') - text.AsSpan().Count('\n')));
        }

        return new ScriptText(source, pattern.Replace(code, KeepingLines));
    }

    /// <summary>Where the file has a part of a match in <see cref="Code"/>. Null where the simplifying has changed that part.</summary>
    public Literal? Find(Group part)
    {
        if (!part.Success)
        {
            return null;
        }

        var place = Array.BinarySearch(lineEnds.Value, part.Index);
        var linesBefore = place < 0 ? ~place : place;
        var column = part.Index - (linesBefore == 0 ? 0 : lineEnds.Value[linesBefore - 1] + 1);

        // What is taken out of a line moves the rest of it to the left.
        return source.Find(part.Value, linesBefore + 1, column);
    }

    private static int[] LineEnds(string text)
    {
        var ends = new List<int>();
        for (var end = text.IndexOf('\n'); end >= 0; end = text.IndexOf('\n', end + 1))
        {
            ends.Add(end);
        }

        return [.. ends];
    }
}
