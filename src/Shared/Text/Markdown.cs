using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Shared;

/// <summary>Writes users' text so that GitHub shows it as text: no HTML, no formatting, no mention and no marker of ours.</summary>
internal static partial class Markdown
{
    /// <summary>Backticks stay code and https addresses links. A line feed becomes a line break.</summary>
    public static string Text(string text) => string.Join("<br>", SafeText.Block(text).Split('\n').Select(line => Line(line.Trim())));

    /// <summary>A fenced block that nothing inside can close.</summary>
    public static string Block(string text, string language = "text")
    {
        var fence = new string('`', Math.Max(2, Backticks().Matches(text).Select(run => run.Length).DefaultIfEmpty().Max()) + 1);
        return $"{fence}{language}\n{SafeText.Block(text).TrimEnd('\n')}\n{fence}";
    }

    private static string Line(string line)
    {
        var written = new StringBuilder();
        var previous = PieceKind.Text;
        foreach (var piece in InlineText.Split(line).SelectMany(WithoutLiveWords).Where(piece => piece.Text.Length > 0))
        {
            // Two spans side by side would run their backticks together, so they become one.
            written.Length -= previous == PieceKind.Code && piece.Kind == PieceKind.Code ? 1 : 0;
            written.Append(
                piece.Kind switch
                {
                    PieceKind.Code => $"{(previous == PieceKind.Code ? "" : "`")}{piece.Text}`",
                    PieceKind.Link => $"<{piece.Text}>",
                    _ => Syntax().Replace(piece.Text, found => Escaped(found.Value)),
                }
            );
            previous = piece.Kind;
        }

        return written.ToString();
    }

    // GitHub finds mentions, references and emoji after it has undone all escapes. Only code is safe from that.
    // Code is also written as it stands, so what holds a piece of a comment goes as escaped text instead.
    private static IEnumerable<Piece> WithoutLiveWords(Piece piece) =>
        piece.Kind == PieceKind.Text || (piece.Kind == PieceKind.Code && (piece.Text.Contains("<!") || piece.Text.Contains("->")))
            ? LiveWord().Split(piece.Text).Select((part, i) => new Piece(i % 2 == 1 ? PieceKind.Code : PieceKind.Text, part))
            : [piece];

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
