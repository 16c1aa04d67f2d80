using System.Text.Json;
using Semver;

namespace Notices.Validator;

/// <summary>Reads which versions an entry of a record's <c>affected</c> holds.</summary>
internal static class OsvVersions
{
    /// <summary>The lowest version that there can be.</summary>
    public static readonly SemVersion Start = SemVersion.Parse("0.0.0-0");

    /// <summary>In lower case, and without the registry's address that may follow a colon.</summary>
    public static string Ecosystem(JsonElement? package) =>
        (package.Member("ecosystem").Text() ?? "").Split(':')[0].Trim().ToLowerInvariant();

    /// <param name="releases">The package's known releases, in ascending order.</param>
    /// <exception cref="NoticesException">A version cannot be read.</exception>
    public static List<VersionInterval> Of(JsonElement entry, IReadOnlyList<SemVersion> releases, string source)
    {
        var isPython = Ecosystem(entry.Member("package")) == "pypi";
        SemVersion? TryParse(string? text) => isPython ? Pep440.Version(text ?? "") : SemanticVersion(text);
        SemVersion Parse(string? text) => TryParse(text) ?? throw new NoticesException($"{source}: \"{text}\" is not a version.");

        var ranges = entry.Member("ranges").Items().Where(range => range.Member("type").Text() != "GIT");
        var intervals = ToLastKnown([.. ranges.SelectMany(range => OfRange(range, Parse))], entry, Parse);

        // Beside a range, OSV lists every release in it, even one such as "1.0.0.DEVPREVIEW" that no notice could name.
        var texts = entry.Member("versions").Items().Select(item => item.Text());
        var listed = intervals.Count == 0 ? texts.Select(Parse) : texts.Select(TryParse).OfType<SemVersion>();
        var outside = listed.Where(version => !intervals.Exists(interval => interval.Covers(VersionInterval.Of(version))));
        return [.. intervals, .. Runs(outside, releases)];
    }

    private static List<VersionInterval> ToLastKnown(List<VersionInterval> intervals, JsonElement entry, Func<string?, SemVersion> parse)
    {
        // GitHub leaves the end out of the events where it knows the last affected version and no fix.
        var lastKnown = entry.Member("database_specific").Member("last_known_affected_version_range").Text()?.Split(' ');
        if (lastKnown is not [['<', ..] comparison, var last])
        {
            return intervals;
        }

        return intervals.ConvertAll(interval =>
            interval.To is null ? interval with { To = parse(last), ToInclusive = comparison == "<=" } : interval
        );
    }

    /// <summary>A range holds only below its highest limit, and "*" is no limit.</summary>
    private static IEnumerable<VersionInterval> OfRange(JsonElement range, Func<string?, SemVersion> parse)
    {
        var members = range.Member("events").Items().SelectMany(item => LenientJson.Members(item)).ToList();
        var limits = members.Where(member => member.Name == "limit").Select(member => member.Value.Text()).ToList();
        var limit = limits.Contains("*") ? null : limits.Select(parse).Max(SemVersion.SortOrderComparer);
        var belowLimit = new VersionInterval(null, false, limit, false);

        // "introduced 0" also lies below Go's pseudo-versions, which are pre-releases of 0.0.0.
        var events = members
            .Where(member => member.Name is "introduced" or "fixed" or "last_affected")
            .Select(member => new Event(member.Name, parse(member.Value.Text())))
            .Select(one => one.Opens && one.Version == new SemVersion(0) ? one with { Version = Start } : one);
        return Between(events).Select(belowLimit.Intersect).OfType<VersionInterval>();
    }

    private static IEnumerable<VersionInterval> Between(IEnumerable<Event> events)
    {
        VersionInterval? open = null;
        foreach (var atOneVersion in events.OrderBy(one => one.Version, SemVersion.SortOrderComparer).GroupBy(one => one.Version))
        {
            // Events at one version may be written in any order, so they take turns at opening and closing.
            var pending = atOneVersion.ToList();
            while (pending.Find(one => one.Opens == (open is null)) is { } next)
            {
                pending.Remove(next);
                if (open is null)
                {
                    var from = next.Version == Start ? null : next.Version;
                    open = new VersionInterval(from, from is not null, null, false);
                }
                else
                {
                    yield return new VersionInterval(open.From, open.FromInclusive, next.Version, next.Kind == "last_affected");
                    open = null;
                }
            }
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    /// <summary>Joins listed versions between which nothing was released.</summary>
    private static List<VersionInterval> Runs(IEnumerable<SemVersion> listed, IReadOnlyList<SemVersion> releases)
    {
        var places = releases.Index().ToDictionary(release => release.Item, release => release.Index);
        bool AreNeighbours(SemVersion lower, SemVersion higher) =>
            places.TryGetValue(lower, out var place) && places.GetValueOrDefault(higher, -1) == place + 1;

        var runs = new List<VersionInterval>();
        foreach (var version in listed.Distinct().Order(SemVersion.SortOrderComparer))
        {
            if (runs is [.., { To: { } end } run] && AreNeighbours(end, version))
            {
                runs[^1] = run with { To = version };
            }
            else
            {
                runs.Add(VersionInterval.Of(version));
            }
        }

        return runs;
    }

    private static SemVersion? SemanticVersion(string? text) => Versions.TryParse(text, out var version) ? version : null;

    private sealed record Event(string Kind, SemVersion Version)
    {
        public bool Opens => Kind == "introduced";
    }
}
