using System.Text;

namespace Notices.Core;

/// <summary>The <c>{resolve:NAME}</c> marks in a notice's text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Placeholders
{
    private const string Opening = "{resolve:";

    /// <summary>The names of the placeholders in a text, in order.</summary>
    public static IEnumerable<string> In(string text) => Find(text).Select(found => found.Name);

    /// <summary>Replaces each placeholder that <paramref name="valueOf"/> has a value for. Values are not searched again.</summary>
    public static string Fill(string text, Func<string, string?> valueOf)
    {
        var filled = new StringBuilder();
        var copied = 0;
        foreach (var (start, name) in Find(text))
        {
            if (valueOf(name) is { } value)
            {
                filled.Append(text, copied, start - copied).Append(value);
                copied = start + Opening.Length + name.Length + 1;
            }
        }

        return copied == 0 ? text : filled.Append(text, copied, text.Length - copied).ToString();
    }

    private static IEnumerable<(int Start, string Name)> Find(string text)
    {
        var start = text.IndexOf(Opening, StringComparison.Ordinal);
        while (start >= 0)
        {
            var from = start + Opening.Length;
            var length = text.AsSpan(from).IndexOfAny('{', '}');
            if (length >= 0 && text[from + length] == '}')
            {
                yield return (start, text.Substring(from, length));
            }

            start = text.IndexOf(Opening, from, StringComparison.Ordinal);
        }
    }
}
