using System.Text.Json;
using Semver;

namespace Notices.Core;

/// <summary>A list of versions in the built-in catalog. Each is parsed on first use, since most lookups need few of the hundreds.</summary>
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

    /// <summary>Counts the versions at or below the given one. The list must be in ascending order.</summary>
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

    /// <summary>Whether the list has a version. The list must be in ascending order.</summary>
    public bool Contains(SemVersion version)
    {
        var count = CountUpTo(version);
        return count > 0 && this[count - 1] == version;
    }

    private static SemVersion Parse(int start)
    {
        var reader = new Utf8JsonReader(CatalogResource.Bytes[start..]);
        reader.Read();

        // Advice needs hundreds of these, and nearly all are three plain numbers, for which the full parser is ten times as slow.
        Span<int> numbers = [0, 0, 0];
        var part = 0;
        foreach (var character in reader.ValueSpan)
        {
            if (character == '.' && part < 2)
            {
                part++;
            }
            else if (char.IsAsciiDigit((char)character))
            {
                numbers[part] = (10 * numbers[part]) + character - '0';
            }
            else
            {
                return SemVersion.Parse(reader.GetString()!);
            }
        }

        return new SemVersion(numbers[0], numbers[1], numbers[2]);
    }
}
