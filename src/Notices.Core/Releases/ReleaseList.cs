using System.Collections.Concurrent;
using System.Text.Json;
using Semver;

namespace Notices.Core;

/// <summary>The releases of one package that are built in, from <c>data/catalog.json</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReleaseList
{
    private static readonly ReleaseList None = new();
    private static readonly Dictionary<string, int> Starts = CatalogResource.StartsOfPackages();
    private static readonly ConcurrentDictionary<string, ReleaseList> Loaded = new();

    private readonly VersionColumn releases = new();
    private readonly VersionColumn deprecated = new();

    // Two parallel lists: the releases for which the needed CLI is known, and that CLI.
    private readonly VersionColumn withNeed = new();
    private readonly VersionColumn neededClis = new();

    // Two parallel lists: the releases that change their peer range of constructs, and the new range.
    private readonly VersionColumn withNewPeer = new();
    private readonly List<VersionRange> neededConstructs = [];

    private SemVersion[]? allSound;

    private ReleaseList() { }

    /// <param name="start">Where the package's entry stands in the catalog.</param>
    private ReleaseList(int start)
    {
        var reader = new Utf8JsonReader(CatalogResource.Bytes[start..]);
        reader.Read();
        while (reader.Read() && !reader.ValueTextEquals("read"u8))
        {
            var key = reader.GetString();
            reader.Read();
            while (reader.Read() && reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName)
            {
                var place = start + (int)reader.TokenStartIndex;
                switch (key)
                {
                    case "releases":
                        releases.Add(place);
                        break;
                    case "needsCli" when reader.TokenType == JsonTokenType.PropertyName:
                        withNeed.Add(place);
                        break;
                    case "needsCli":
                        neededClis.Add(place);
                        break;
                    case "needsConstructs" when reader.TokenType == JsonTokenType.PropertyName:
                        withNewPeer.Add(place);
                        break;
                    case "needsConstructs":
                        neededConstructs.Add(new VersionRange(reader.GetString()!));
                        break;
                    case "deprecated":
                        deprecated.Add(place);
                        break;
                }
            }
        }
    }

    /// <summary>The newest stable release that is not deprecated. Null if the catalog has none.</summary>
    public SemVersion? Newest => field ??= SoundBefore(releases.Count).FirstOrDefault();

    /// <summary>The newest of all, which for an alpha module is a pre-release.</summary>
    public SemVersion? Last => releases.Count == 0 ? null : releases[^1];

    /// <summary>The list of a package, by its npm name. The CLI is also <c>cli</c>.</summary>
    public static ReleaseList Of(string package)
    {
        var name = package == "cli" ? Packages.Cli : package;
        return Starts.ContainsKey(name) ? Loaded.GetOrAdd(name, known => new ReleaseList(Starts[known])) : None;
    }

    /// <summary>Whether the list has a release.</summary>
    public bool Has(SemVersion release) => releases.Contains(release);

    /// <summary>Whether npm warns of a release.</summary>
    public bool IsDeprecated(SemVersion release) => deprecated.Contains(release);

    /// <summary>
    /// Returns the first CLI that works with a release of the library. A release that is too new gets the newest one's answer.
    /// </summary>
    public SemVersion? NeededCli(SemVersion release)
    {
        var count = withNeed.CountUpTo(release);
        return count == 0 ? null : neededClis[count - 1];
    }

    /// <summary>
    /// The stable releases above a version that are not deprecated, in ascending order. Past the newest that is built in,
    /// a range's own <c>&lt;</c> bound counts as a release, since its author knew of it.
    /// </summary>
    public IEnumerable<SemVersion> Above(SemVersion version, IEnumerable<VersionRange> ranges)
    {
        for (var index = releases.CountUpTo(version); index < releases.Count; index++)
        {
            if (IsSound(releases[index]))
            {
                yield return releases[index];
            }
        }

        foreach (var bound in BoundsAbove(version, ranges))
        {
            yield return bound;
        }
    }

    /// <summary>Returns the releases from <see cref="Above"/> that have the same major number as the version.</summary>
    internal List<SemVersion> NextInMajor(SemVersion version, IEnumerable<VersionRange> ranges)
    {
        var sound = allSound ??= [.. SoundBefore(releases.Count).Reverse()];
        var found = Array.BinarySearch(sound, version, SemVersion.PrecedenceComparer);
        List<SemVersion> later = [.. sound.AsSpan(found < 0 ? ~found : found + 1), .. BoundsAbove(version, ranges)];
        while (later.Count > 0 && later[^1].Major != version.Major)
        {
            later.RemoveAt(later.Count - 1);
        }

        return later;
    }

    /// <summary>
    /// Returns the range of <c>constructs</c> that a release of the library accepts. One that is too new gets the newest's.
    /// </summary>
    internal VersionRange? NeededConstructs(SemVersion release)
    {
        var count = withNewPeer.CountUpTo(release);
        return count == 0 ? null : neededConstructs[count - 1];
    }

    /// <summary>The last release of any kind at or below a version.</summary>
    internal SemVersion? LastUpTo(SemVersion version)
    {
        var count = releases.CountUpTo(version);
        return count == 0 ? null : releases[count - 1];
    }

    /// <summary>
    /// Returns the releases that a version could be downgraded to, nearest first. All have the nearest one's major version, so the CLI's
    /// accidental 3.0.0 leads back to 2.x, but not on to v1.
    /// </summary>
    internal IEnumerable<SemVersion> Below(SemVersion version)
    {
        var lower = SoundBefore(releases.CountUpTo(version)).Where(release => release != version);
        var major = lower.FirstOrDefault()?.Major;
        return lower.TakeWhile(release => release.Major == major);
    }

    private List<SemVersion> BoundsAbove(SemVersion version, IEnumerable<VersionRange> ranges)
    {
        var floor = Newest is { } newest && newest.ComparePrecedenceTo(version) > 0 ? newest : version;
        var later = new List<SemVersion>();
        foreach (var range in ranges)
        {
            foreach (var bound in range.Bounds)
            {
                if (bound.ComparePrecedenceTo(floor) > 0 && !IsDeprecated(bound))
                {
                    later.Add(bound);
                }
            }
        }

        return later.Count < 2 ? later : [.. later.Distinct().Order(SemVersion.SortOrderComparer)];
    }

    private IEnumerable<SemVersion> SoundBefore(int end)
    {
        for (var index = end - 1; index >= 0; index--)
        {
            if (IsSound(releases[index]))
            {
                yield return releases[index];
            }
        }
    }

    private bool IsSound(SemVersion release) => release.IsRelease && !IsDeprecated(release);
}
