namespace Notices.Validator;

/// <summary>Shows an author's text inside a message: short, and with what is invisible spelt out.</summary>
public static class Quoting
{
    private const int Longest = 120;

    public static string Quote(string text) => $"\"{string.Concat(Shortened(text).Select(SpeltOut))}\"";

    internal static bool IsInvisible(char c) =>
        SafeText.IsUnsafe(c)
        || (char.IsWhiteSpace(c) && c != ' ')
        || char.GetUnicodeCategory(c) == System.Globalization.UnicodeCategory.Format;

    private static string Shortened(string text)
    {
        if (text.Length <= Longest)
        {
            return text;
        }

        var end = char.IsLowSurrogate(text[Longest]) ? Longest - 1 : Longest;
        return text[..end] + "…";
    }

    private static string SpeltOut(char character) => IsInvisible(character) ? $"\\u{(int)character:x4}" : character.ToString();
}
