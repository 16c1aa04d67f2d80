namespace Notices.Validator;

/// <summary>Shows an author's text inside a message: short, and with what is invisible spelt out.</summary>
public static class Quoting
{
    private const int Longest = 120;

    public static string Quote(string text)
    {
        var shown = text.Length <= Longest ? text : text[..(char.IsLowSurrogate(text[Longest]) ? Longest - 1 : Longest)] + "…";
        return $"\"{string.Concat(shown.Select(c => IsInvisible(c) ? $"\\u{(int)c:x4}" : c.ToString()))}\"";
    }

    internal static bool IsInvisible(char c) =>
        SafeText.IsUnsafe(c)
        || (char.IsWhiteSpace(c) && c != ' ')
        || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.Format;
}
