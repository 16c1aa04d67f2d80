using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>
/// A build script that is simplified step by step, so that regular expressions can search it. Its lines keep their numbers.
/// </summary>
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

    /// <summary>
    /// Finds a group of a match in <see cref="Code"/> in the original file. Returns null if the simplifying has changed its text.
    /// </summary>
    public Literal? Find(Group part)
    {
        if (!part.Success)
        {
            return null;
        }

        var place = Array.BinarySearch(lineEnds.Value, part.Index);
        var linesBefore = place < 0 ? ~place : place;
        var column = part.Index - (linesBefore == 0 ? 0 : lineEnds.Value[linesBefore - 1] + 1);

        // Simplifying moves text to the left, so in the original line the value stands at this column or after it.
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
