using Fastenshtein;

namespace Notices.Core;

/// <summary>Finds what an author probably meant.</summary>
internal static class Spelling
{
    /// <summary>The nearest candidate, letter case aside, if it is near enough to be a slip.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        var allowed = Math.Clamp((typed.Length + 1) / 3, 1, 3);
        var distances = new Levenshtein(typed.ToLowerInvariant());
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - typed.Length) <= allowed)
            .Select(candidate => (Name: candidate, Distance: distances.DistanceFrom(candidate.ToLowerInvariant())))
            .Where(near => near.Distance <= allowed)
            .OrderBy(near => near.Distance)
            .Select(near => near.Name)
            .FirstOrDefault();
    }

    /// <summary>Returns "Did you mean ...?", or <paramref name="otherwise"/> if there is no suggestion.</summary>
    public static string DidYouMean(string? meant, string otherwise) => meant is null ? otherwise : $"Did you mean \"{meant}\"?";
}
