using System.Text;

namespace Notices.Core;

/// <summary>Takes out the characters that could drive a terminal or reorder what it shows.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SafeText
{
    /// <summary>Whether this is a control character other than tab and line feed, a bidirectional control, or a noncharacter.</summary>
    public static bool IsUnsafe(char c) =>
        (char.IsControl(c) && c is not ('\n' or '\t'))
        || c is '\u061C' or '\u200E' or '\u200F' or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';

    /// <summary>The text without unsafe characters. Line feeds and tabs stay.</summary>
    public static string Block(string text)
    {
        // Most text is printable ASCII, which this search skips many characters at a time.
        var firstOther = text.AsSpan().IndexOfAnyExceptInRange(' ', '~');
        if (firstOther < 0)
        {
            return text;
        }

        StringBuilder? clean = null;
        for (var i = firstOther; i < text.Length; i++)
        {
            if (IsUnsafe(text[i]))
            {
                clean ??= new StringBuilder().Append(text, 0, i);
            }
            else
            {
                clean?.Append(text[i]);
            }
        }

        return clean?.ToString() ?? text;
    }

    /// <summary>The text without unsafe characters, on one line.</summary>
    public static string Line(string text) => Block(text).Replace('\n', ' ');

    /// <summary>
    /// Escapes "##" in JSON, so that a CI system sees no command in it. It can only occur in a string, whose value stays the same.
    /// </summary>
    public static string JsonForBuildLog(string json) => json.Replace("##", "#\\u0023", StringComparison.Ordinal);

    /// <summary>Breaks the sequences that GitHub Actions, Azure Pipelines and TeamCity obey as commands when a job prints them.</summary>
    public static string ForBuildLog(string text)
    {
        var mayHaveCommand = text.Contains("::", StringComparison.Ordinal) || text.Contains("##", StringComparison.Ordinal);
        return mayHaveCommand ? string.Join('\n', text.Split('\n').Select(WithoutCommand)) : text;
    }

    private static string WithoutCommand(string line)
    {
        if (line.TrimStart().StartsWith("::", StringComparison.Ordinal))
        {
            line = line.Insert(line.IndexOf(':') + 1, " ");
        }

        return line.Replace("##[", "## [", StringComparison.Ordinal)
            .Replace("##vso[", "## vso[", StringComparison.OrdinalIgnoreCase)
            .Replace("##teamcity[", "## teamcity[", StringComparison.OrdinalIgnoreCase);
    }
}
