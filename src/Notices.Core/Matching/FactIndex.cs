using Semver;

namespace Notices.Core;

/// <summary>Distinct facts in name order, so that all with one name or one prefix stand together.</summary>
internal sealed class FactIndex
{
    private readonly Fact[] sorted;
    private readonly HashSet<string> owners;

    public FactIndex(IReadOnlyList<Fact> facts)
    {
        // The sort is stable: environments stay in the order that they were given in, which placeholders show.
        var distinct = facts.DistinctBy(fact => $"{fact.Name}\n{fact.Version}\n{fact.Environment}");
        sorted = [.. distinct.OrderBy(fact => fact.Name.Text, StringComparer.Ordinal)];
        owners = [.. sorted.Select(fact => fact.Name.Owner)];
        HasLanguage = sorted.Any(fact => fact.Name.Kind == ComponentKind.Language);
        HasConstructs = sorted.Any(fact => fact.Name.Kind == ComponentKind.Construct);
    }

    public bool HasLanguage { get; }

    public bool HasConstructs { get; }

    /// <summary>Whether there is a fact about a tool, or about a package or any of its constructs.</summary>
    public bool Has(string owner) => owners.Contains(owner);

    public Fact[] Named(string name) => From(name, static (text, whole) => text == whole);

    public Fact[] StartingWith(string prefix) => From(prefix, static (text, start) => text.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Whether a fact whose name starts so has a version in the range.</summary>
    public bool HasAny(string prefix, VersionRange range)
    {
        SemVersion? tried = null;
        for (var i = FirstFrom(prefix); i < sorted.Length && sorted[i].Name.Text.StartsWith(prefix, StringComparison.Ordinal); i++)
        {
            // A package's hundreds of constructs nearly always have one version.
            var version = sorted[i].Version;
            if (version != tried && range.Contains(version))
            {
                return true;
            }

            tried = version;
        }

        return false;
    }

    private Fact[] From(string first, Func<string, string, bool> belongs)
    {
        var start = FirstFrom(first);
        var end = start;
        while (end < sorted.Length && belongs(sorted[end].Name.Text, first))
        {
            end++;
        }

        return sorted[start..end];
    }

    private int FirstFrom(string name)
    {
        var start = 0;
        var end = sorted.Length;
        while (start < end)
        {
            var middle = (start + end) / 2;
            if (string.CompareOrdinal(sorted[middle].Name.Text, name) < 0)
            {
                start = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return start;
    }
}
