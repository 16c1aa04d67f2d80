using System.Text;

namespace Notices.Core;

/// <summary>A notice's terminal text, byte for byte as the stock CDK CLI prints it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NoticeBlock
{
    private const int Width = 60;

    /// <summary>The block with placeholders not yet filled: the stock CLI wraps first and fills afterwards.</summary>
    public static string Format(Notice notice)
    {
        var overview = Wrap(notice.Overview).Replace("\n", "\n\t          ", StringComparison.Ordinal);
        var block = new StringBuilder();
        block.Append(notice.Id.IssueNumber).Append('\t').Append(notice.Title).Append("\n\n");
        block.Append("\tOverview: ").Append(overview).Append("\n\n");
        block.Append("\tAffected versions: ").Append(AffectedVersions(notice)).Append("\n\n");
        block.Append("\tMore information at: ").Append(notice.Id.Url).Append('\n');
        return block.ToString();
    }

    internal static string AffectedVersions(Notice notice) =>
        string.Join(", ", notice.Alternatives.Select(all => string.Join(" AND ", all)));

    // A line ends at the last white space that leaves it at most 60 characters. Where there is none, the count starts
    // one character later, so that a long word is never cut. What fits on the last line is left alone.
    internal static string Wrap(string text)
    {
        var wrapped = new StringBuilder(text.Length);
        var rest = text.AsSpan();
        while (rest.Length > Width || rest.Contains('\n'))
        {
            var end = EndOfLine(rest);
            if (end == 0)
            {
                wrapped.Append(rest[0]);
            }
            else
            {
                wrapped.Append(rest[..end]).Append('\n');
            }

            rest = rest[(end + 1)..];
        }

        return wrapped.Append(rest).ToString();
    }

    private static int EndOfLine(ReadOnlySpan<char> text)
    {
        var lineFeed = text[..Math.Min(text.Length, Width + 1)].IndexOf('\n');
        if (lineFeed >= 0)
        {
            return lineFeed;
        }

        var end = Width;
        while (end > 0 && !IsSpace(text[end]))
        {
            end--;
        }

        return end;
    }

    // The stock CLI runs on JavaScript, which counts the zero-width no-break space as white space.
    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c == '\uFEFF';
}
