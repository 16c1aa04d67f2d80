using System.Text;

namespace Notices.Core;

/// <summary>Text in which <c>*</c> stands for any run of characters, and <c>\*</c> for a star.</summary>
internal sealed class Wildcard
{
    // The plain text between the stars.
    private readonly List<string> parts = [];

    public Wildcard(string text)
    {
        Text = text;
        var part = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (text.AsSpan(i).StartsWith(@"\*"))
            {
                i++;
                part.Append('*');
            }
            else if (text[i] == '*')
            {
                parts.Add(part.ToString());
                part.Clear();
            }
            else
            {
                part.Append(text[i]);
            }
        }

        parts.Add(part.ToString());
    }

    /// <summary>The pattern as the notice wrote it.</summary>
    public string Text { get; }

    /// <summary>The one text that it matches; null where it has a wildcard.</summary>
    public string? Literal => parts is [var only] ? only : null;

    public bool IsAnything => Text == "*";

    public bool Matches(string text)
    {
        if (Literal is { } literal)
        {
            return text == literal;
        }

        if (!text.StartsWith(parts[0], StringComparison.Ordinal))
        {
            return false;
        }

        var rest = text.AsSpan(parts[0].Length);
        for (var i = 1; i < parts.Count - 1; i++)
        {
            var at = rest.IndexOf(parts[i]);
            if (at < 0)
            {
                return false;
            }

            rest = rest[(at + parts[i].Length)..];
        }

        return rest.EndsWith(parts[^1]);
    }
}
