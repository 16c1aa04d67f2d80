namespace Notices.Detection;

/// <summary>Reads the options of a Maven command. <see cref="AppCommand"/> has already split its words at each equals sign.</summary>
internal static class MavenOptions
{
    /// <summary>The ids of the profiles that it names. One that it turns off starts with "!".</summary>
    public static List<string> Profiles(List<string> words)
    {
        var ids = Values(words, "-P", "--activate-profiles").SelectMany(given => given.Value.Split(',', StringSplitOptions.TrimEntries));

        // "+" says "on", "-" is the same as "!", and "?" lets the profile be missing.
        return [.. ids.Select(id => (id is ['!' or '-', ..] ? "!" : "") + id.TrimStart('!', '-', '+', '?'))];
    }

    public static IEnumerable<(string Name, string Value)> Properties(List<string> words) =>
        Values(words, "-D", "--define").Select(given => (given.Value, words.ElementAtOrDefault(given.Place + 1) ?? "true"));

    /// <summary>
    /// Returns each value of an option, as in <c>-Pvalue</c> or <c>-P value</c>, with the index of the word that holds it.
    /// </summary>
    private static IEnumerable<(string Value, int Place)> Values(List<string> words, string shortName, string longName)
    {
        for (var i = 0; i < words.Count; i++)
        {
            if (words[i] == shortName || words[i] == longName)
            {
                yield return (words.ElementAtOrDefault(i + 1) ?? "", i + 1);
            }
            else if (words[i].StartsWith(shortName, StringComparison.Ordinal))
            {
                yield return (words[i][shortName.Length..], i);
            }
        }
    }
}
