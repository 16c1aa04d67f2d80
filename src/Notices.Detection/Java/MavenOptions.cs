namespace Notices.Detection;

/// <summary>What the words of a Maven command set. An equals sign has been read as a break between words.</summary>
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

    /// <summary>An option's values, attached to its short name or in the next word, each with the place of its word.</summary>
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
