using System.Text.Json;
using Semver;

namespace Notices.Core;

/// <summary>Versions in the built-in catalog, each parsed when it is first asked for. Most questions need a few of several hundred.</summary>
internal sealed class VersionColumn
{
    private readonly List<int> starts = [];
    private SemVersion?[]? parsed;

    public int Count => starts.Count;

    public SemVersion this[int index]
    {
        get
        {
            var versions = parsed ??= new SemVersion?[Count];
            return versions[index] ??= Parse(starts[index]);
        }
    }

    /// <param name="start">Where the version's opening quote stands in the catalog.</param>
    public void Add(int start) => starts.Add(start);

    /// <summary>How many are at or below a version, in a column that ascends.</summary>
    public int CountUpTo(SemVersion version)
    {
        var start = 0;
        var end = Count;
        while (start < end)
        {
            var middle = (start + end) / 2;
            if (this[middle].ComparePrecedenceTo(version) <= 0)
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

    /// <summary>Whether a column that ascends has a version.</summary>
    public bool Contains(SemVersion version)
    {
        var count = CountUpTo(version);
        return count > 0 && this[count - 1] == version;
    }

    private static SemVersion Parse(int start)
    {
        var reader = new Utf8JsonReader(CatalogResource.Bytes[start..]);
        reader.Read();
        return SemVersion.Parse(reader.GetString()!);
    }
}
