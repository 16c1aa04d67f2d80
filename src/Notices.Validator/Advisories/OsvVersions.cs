using System.Text.Json;
using Semver;

namespace Notices.Validator;

/// <summary>Reads which versions an entry of a record's <c>affected</c> holds.</summary>
internal static class OsvVersions
{
    /// <summary>In lower case, and without the registry's address that may follow a colon.</summary>
    public static string Ecosystem(JsonElement? package) =>
        (package.Member("ecosystem").Text() ?? "").Split(':')[0].Trim().ToLowerInvariant();

    /// <param name="releases">The package's known releases, in ascending order.</param>
    /// <exception cref="NoticesException">A version cannot be read.</exception>
    public static List<VersionInterval> Of(JsonElement entry, IReadOnlyList<SemVersion> releases, string source)
    {
        var isPython = Ecosystem(entry.Member("package")) == "pypi";
        SemVersion Parse(string? text) =>
            (isPython ? Pep440.Version(text ?? "") : SemanticVersion(text))
            ?? throw new NoticesException($"{source}: \"{text}\" is not a version.");

        var ranges = entry.Member("ranges").Items().Where(range => range.Member("type").Text() != "GIT");
        var intervals = ranges.SelectMany(range => Between(range.Member("events"), Parse)).ToList();
        if (intervals.Count == 0)
        {
            return Runs(entry.Member("versions").Items().Select(item => Parse(item.Text())), releases);
        }

        // GitHub leaves the end out of the events where it knows the last affected version and no fix.
        var lastKnown = entry.Member("database_specific").Member("last_known_affected_version_range").Text()?.Split(' ');
        if (lastKnown is not [['<', ..] comparison, var last])
        {
            return intervals;
        }

        return intervals.ConvertAll(interval =>
            interval.To is null ? interval with { To = Parse(last), ToInclusive = comparison == "<=" } : interval
        );
    }

    private static IEnumerable<VersionInterval> Between(JsonElement? events, Func<string?, SemVersion> parse)
    {
        var ordered = events
            .Items()
            .SelectMany(item => LenientJson.Members(item))
            .Where(item => item.Name != "limit")
            .Select(item => (Kind: item.Name, Version: parse(item.Value.Text())))
            .OrderBy(item => item.Version, SemVersion.SortOrderComparer);
        VersionInterval? open = null;
        foreach (var (kind, version) in ordered)
        {
            if (kind == "introduced")
            {
                var from = version == new SemVersion(0) ? null : version;
                open ??= new VersionInterval(from, from is not null, null, false);
            }
            else if (open is not null)
            {
                yield return open with
                {
                    To = version,
                    ToInclusive = kind == "last_affected",
                };
                open = null;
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
}
