using System.Text;

namespace Notices.Core;

/// <summary>A notice's terminal text, byte for byte as the stock CDK CLI prints it.</summary>
public static class NoticeBlock
{
    private const int Width = 60;

    /// <summary>The block with placeholders not yet filled: the stock CLI wraps first and fills afterwards.</summary>
    public static string Format(Notice notice) =>
        $"{notice.Id.IssueNumber}\t{notice.Title}\n\n"
        + $"\tOverview: {Wrap(notice.Overview).Replace("\n", "\n\t          ", StringComparison.Ordinal)}\n\n"
        + $"\tAffected versions: {string.Join(", ", notice.Alternatives.Select(all => string.Join(" AND ", all)))}\n\n"
        + $"\tMore information at: {notice.Id.Url}\n";

    // A line ends at the last white space that leaves it at most 60 characters. Where there is none, the count starts
    // one character later, so that a long word is never cut. What fits on the last line is left alone.
    private static string Wrap(string text)
    {
        var wrapped = new StringBuilder(text.Length);
        var rest = text.AsSpan();
        while (rest.Length > Width || rest.Contains('\n'))
        {
            var window = rest[..Math.Min(rest.Length, Width + 1)];
            var end = window.IndexOf('\n');
            if (end < 0)
            {
                for (end = Width; end > 0 && !IsSpace(window[end]); end--) { }
            }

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

    // JavaScript counts the zero-width no-break space too.
    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c == '\uFEFF';
}
