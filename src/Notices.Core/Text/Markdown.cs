using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Core;

/// <summary>Writes users' text so that GitHub shows it as text: no HTML, no formatting, no mention and no marker of ours.</summary>
internal static partial class Markdown
{
    /// <summary>Escapes text. Code in backticks stays code, an https address stays a link, and a line feed becomes a line break.</summary>
    public static string Text(string text) => string.Join("<br>", SafeText.Block(text).Split('\n').Select(line => Line(line.Trim())));

    /// <summary>A fenced block that nothing inside can close.</summary>
    public static string Block(string text, string language = "text")
    {
        var longestRun = Backticks().Matches(text).Select(run => run.Length).DefaultIfEmpty().Max();
        var fence = new string('`', Math.Max(3, longestRun + 1));
        return $"{fence}{language}\n{SafeText.Block(text).TrimEnd('\n')}\n{fence}";
    }

    private static string Line(string line)
    {
        var written = new StringBuilder();
        var previous = PieceKind.Text;
        foreach (var piece in InlineText.Split(line).SelectMany(WithoutLiveWords).Where(piece => piece.Text.Length > 0))
        {
            switch (piece.Kind)
            {
                case PieceKind.Code when previous == PieceKind.Code:
                    // Two code spans side by side would run their backticks together, so this text is added to the previous span.
                    written.Insert(written.Length - 1, piece.Text);
                    break;
                case PieceKind.Code:
                    written.Append('`').Append(piece.Text).Append('`');
                    break;
                case PieceKind.Link:
                    written.Append('<').Append(piece.Text).Append('>');
                    break;
                default:
                    written.Append(Syntax().Replace(piece.Text, found => Escaped(found.Value)));
                    break;
            }

            previous = piece.Kind;
        }

        return written.ToString();
    }

    // GitHub finds mentions, issue references and emoji even in escaped text, so such words are turned into code. Code cannot be escaped,
    // though, so code that holds part of an HTML comment is turned into text.
    private static IEnumerable<Piece> WithoutLiveWords(Piece piece)
    {
        var isCodeWithComment = piece.Kind == PieceKind.Code && (piece.Text.Contains("<!") || piece.Text.Contains("->"));
        if (piece.Kind != PieceKind.Text && !isCodeWithComment)
        {
            return [piece];
        }

        // Every second part is a word that the pattern has captured.
        var parts = LiveWord().Split(piece.Text);
        return parts.Select((part, index) => new Piece(index % 2 == 1 ? PieceKind.Code : PieceKind.Text, part));
    }

    private static string Escaped(string syntax) =>
        syntax switch
        {
            "<" => "&lt;",
            ">" => "&gt;",
            "&" => "&amp;",
            "`" => "&#96;",
            _ => $"{syntax[..^1]}\\{syntax[^1]}",
        };

    [GeneratedRegex(@"(@[\w./-]*\w|#\d+|\bGH-\d+|(?<!\w):[a-z0-9_+-]+:)")]
    private static partial Regex LiveWord();

    [GeneratedRegex(@"[\\`*_\[\]<>&~|#$]|^[-+=]|^\d+[.)](?=\s|$)|:(?=//)|(?<=www)\.")]
    private static partial Regex Syntax();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
