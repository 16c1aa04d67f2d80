namespace Notices.Core;

/// <summary>Writes the words of a command that a user is to paste.</summary>
internal static class Shell
{
    /// <summary>Uses double quotes where they are safe, since every shell takes them, and otherwise single ones.</summary>
    public static string Quoted(string word)
    {
        var plain = OperatingSystem.IsWindows() ? @"@/.-_=:+\" : "@/.-_=:+";
        bool HasOnly(string others) => word.All(c => char.IsLetterOrDigit(c) || plain.Contains(c) || others.Contains(c));

        if (word.Length > 0 && HasOnly(""))
        {
            return word;
        }

        var escapedQuote = OperatingSystem.IsWindows() ? "''" : @"'\''";
        return HasOnly(" ^~<>,*[]|") ? $"\"{word}\"" : $"'{word.Replace("'", escapedQuote, StringComparison.Ordinal)}'";
    }
}
