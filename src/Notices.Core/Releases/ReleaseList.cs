using System.Collections.Concurrent;
using System.Text.Json;
using Semver;

namespace Notices.Core;

/// <summary>The releases of one package that are built in, from <c>data/catalog.json</c>.</summary>
public sealed class ReleaseList
{
    private static readonly ReleaseList None = new();
    private static readonly ConcurrentDictionary<string, ReleaseList> Loaded = new();

    // As text, in ascending order. Most questions need only a few of several hundred.
    private readonly List<string> texts = [];
    private readonly SemVersion?[] parsed = [];
    private readonly List<string> deprecated = [];
    private readonly Dictionary<string, string> neededClis = [];

    private ReleaseList() { }

    private ReleaseList(ReadOnlySpan<byte> entry)
    {
        var reader = new Utf8JsonReader(entry);
        reader.Read();
        while (reader.Read() && !reader.ValueTextEquals("read"u8))
        {
            var key = reader.GetString();
            reader.Read();
            if (key == "needsCli")
            {
                neededClis = CatalogResource.ReadMap(ref reader);
            }
            else if (key == "releases")
            {
                texts = CatalogResource.ReadList(ref reader);
            }
            else
            {
                deprecated = CatalogResource.ReadList(ref reader);
            }
        }

        parsed = new SemVersion?[texts.Count];
    }

    /// <summary>The newest that may be advised; null for a package that is not built in.</summary>
    public SemVersion? Newest => Enumerable.Range(0, texts.Count).Reverse().Select(At).FirstOrDefault(IsSound);

    /// <summary>The newest of all, which for an alpha module is a pre-release.</summary>
    public SemVersion? Last => texts.Count == 0 ? null : At(texts.Count - 1);

    /// <summary>The list of a package, by its npm name. The CLI is also <c>cli</c>.</summary>
    public static ReleaseList Of(string package)
    {
        var name = package == "cli" ? Packages.Cli : package;
        if (Loaded.TryGetValue(name, out var known))
        {
            return known;
        }

        // Names come from feeds and requests, so only those that exist are remembered.
        var start = CatalogResource.StartOfPackage(name);
        return start < 0 ? None : Loaded.GetOrAdd(name, new ReleaseList(CatalogResource.Bytes[start..]));
    }

    /// <summary>Whether the list has a release.</summary>
    public bool Has(SemVersion release) => texts.Contains(release.ToString());

    /// <summary>Whether npm warns of a release.</summary>
    public bool IsDeprecated(SemVersion release) => deprecated.Count > 0 && deprecated.Contains(release.ToString());

    /// <summary>The first CLI that is known to work with a release of the library. Past the newest, that of the newest.</summary>
    public SemVersion? NeededCli(SemVersion release)
    {
        var notLater = Enumerable.Range(0, FirstAbove(release)).Reverse();
        var needed = notLater.Select(index => neededClis.GetValueOrDefault(texts[index])).FirstOrDefault(cli => cli is not null);
        return needed is null ? null : SemVersion.Parse(needed);
    }

    /// <summary>
    /// The stable releases above a version that are not deprecated, in ascending order. Past the newest that is built in,
    /// a range's own <c>&lt;</c> bound counts as a release, since its author knew of it.
    /// </summary>
    public IEnumerable<SemVersion> Above(SemVersion version, IEnumerable<VersionRange> ranges)
    {
        for (var index = FirstAbove(version); index < texts.Count; index++)
        {
            if (IsSound(At(index)))
            {
                yield return At(index);
            }
        }

        var floor = Newest is { } newest && newest.ComparePrecedenceTo(version) > 0 ? newest : version;
        var later = ranges.SelectMany(Bounds).Where(bound => bound.ComparePrecedenceTo(floor) > 0 && !IsDeprecated(bound));
        foreach (var bound in later.Distinct().Order(SemVersion.SortOrderComparer))
        {
            yield return bound;
        }
    }

    // "^2.0.0" ends before 3.0.0 too, but names no such release. An alpha module's bound stands for the library's.
    private static IEnumerable<SemVersion> Bounds(VersionRange range)
    {
        var written = range.Text.Replace(" ", "", StringComparison.Ordinal).Replace("<v", "<", StringComparison.Ordinal);
        bool IsWritten(SemVersion end) =>
            end.IsRelease || end.Prerelease == "alpha.0" || written.Contains($"<{end.Major}", StringComparison.Ordinal);
        var ends = range.Intervals.Where(interval => !interval.ToInclusive).Select(interval => interval.To).OfType<SemVersion>();
        return ends.Where(end => end.Prerelease is "" or "0" or "alpha.0" && IsWritten(end)).Select(end => end.WithoutPrerelease());
    }

    private bool IsSound(SemVersion release) => release.IsRelease && !IsDeprecated(release);

    private SemVersion At(int index) => parsed[index] ??= SemVersion.Parse(texts[index]);

    private int FirstAbove(SemVersion version)
    {
        var start = 0;
        var end = texts.Count;
        while (start < end)
        {
            var middle = (start + end) / 2;
            if (At(middle).ComparePrecedenceTo(version) <= 0)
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
