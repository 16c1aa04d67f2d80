using Semver;

namespace Notices.Core;

/// <summary>Distinct facts in name order, so that all with one name or one prefix stand together.</summary>
internal sealed class FactIndex(IEnumerable<Fact> facts)
{
    // The sort is stable: environments stay in the order that they were given in, which placeholders show.
    private readonly Fact[] sorted =
    [
        .. facts
            .DistinctBy(fact => $"{fact.Name}\n{fact.Version}\n{fact.Environment}")
            .OrderBy(fact => fact.Name.Text, StringComparer.Ordinal),
    ];

    public Fact[] Named(string name) => From(name, text => text == name);

    public Fact[] StartingWith(string prefix) => From(prefix, text => text.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Whether a fact whose name starts so has a version in the range.</summary>
    public bool HasAny(string prefix, VersionRange range)
    {
        SemVersion? tried = null;
        for (var i = FirstFrom(prefix); i < sorted.Length && sorted[i].Name.Text.StartsWith(prefix, StringComparison.Ordinal); i++)
        {
            // A package's hundreds of constructs nearly always have one version.
            if (sorted[i].Version != tried && range.Contains(tried = sorted[i].Version))
            {
                return true;
            }
        }

        return false;
    }

    private Fact[] From(string first, Func<string, bool> belongs)
    {
        var start = FirstFrom(first);
        var end = start;
        while (end < sorted.Length && belongs(sorted[end].Name.Text))
        {
            end++;
        }

        return sorted[start..end];
    }

    private int FirstFrom(string name)
    {
        var (start, end) = (0, sorted.Length);
        while (start < end)
        {
            var middle = (start + end) / 2;
            (start, end) = string.CompareOrdinal(sorted[middle].Name.Text, name) < 0 ? (middle + 1, end) : (start, middle);
        }

        return start;
    }
}
