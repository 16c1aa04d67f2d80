using System.Text.RegularExpressions;

namespace Notices.Core;

internal enum PieceKind
{
    Text,
    Code,
    Link,
}

internal sealed record Piece(PieceKind Kind, string Text);

/// <summary>The only markup that a notice has: backticks around code, and https addresses.</summary>
internal static partial class InlineText
{
    public static IEnumerable<Piece> Split(string text)
    {
        var done = 0;
        foreach (Match match in Markup().Matches(text))
        {
            var piece = match.Groups["code"] is { Success: true } code
                ? new Piece(PieceKind.Code, code.Value)
                : new Piece(PieceKind.Link, Address(match.Value));
            if (piece.Kind == PieceKind.Link && !Uri.TryCreate(piece.Text, UriKind.Absolute, out _))
            {
                continue;
            }

            if (match.Index > done)
            {
                yield return new Piece(PieceKind.Text, text[done..match.Index]);
            }

            yield return piece;
            done = match.Index + (piece.Kind == PieceKind.Code ? match.Length : piece.Text.Length);
        }

        if (done < text.Length)
        {
            yield return new Piece(PieceKind.Text, text[done..]);
        }
    }

    /// <summary>Returns the address in a word, without any punctuation of the sentence that follows it.</summary>
    public static string Address(string word)
    {
        var unopenedRound = word.Count(')') - word.Count('(');
        var unopenedSquare = word.Count(']') - word.Count('[');
        for (var end = word.Length; ; end--)
        {
            switch (word[end - 1])
            {
                case '.' or ',' or ';' or ':' or '!' or '?' or '\'':
                    break;
                case ')' when unopenedRound > 0:
                    unopenedRound--;
                    break;
                case ']' when unopenedSquare > 0:
                    unopenedSquare--;
                    break;
                default:
                    return word[..end];
            }
        }
    }

    [GeneratedRegex("""`(?<code>[^`\n]+)`|\bhttps://[^\s<>"`\\]+""")]
    private static partial Regex Markup();
}
