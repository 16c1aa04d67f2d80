using System.Text.Json;
using System.Text.RegularExpressions;
using Semver;

namespace Notices.Validator;

/// <summary>Turns OSV records into advisories for one feed. It knows the CDK's packages on npm, PyPI, Maven, NuGet and Go.</summary>
public sealed partial class OsvReader
{
    private readonly Feed feed;
    private readonly bool ownsCdk;
    private readonly PackageNames names;

    public OsvReader(Feed feed, Catalog catalog)
    {
        this.feed = feed;
        ownsCdk = feed.IsAboutCdk || feed.Repository == Repository.Cdk;
        var named = feed.Notices.SelectMany(notice => notice.Components).Select(component => component.Name.Package).OfType<string>();
        names = new PackageNames(catalog.Entries.Keys.Concat(named).Concat(feed.CustomComponents.Select(name => name.TrimEnd('.'))));
    }

    /// <summary>Null for a record that is withdrawn, or about none of the feed's packages.</summary>
    /// <exception cref="NoticesException">It is no OSV record, or a version of one of those packages cannot be read.</exception>
    public Advisory? Read(JsonElement record, string source)
    {
        var id = record.Member("id").Text() ?? throw new NoticesException($"{source}: not an OSV record: it has no \"id\".");
        if (record.Member("withdrawn") is not null)
        {
            return null;
        }

        var entries = record.Member("affected").Items();
        var affected = entries
            .GroupBy(entry => PackageOf(entry.Member("package")))
            .Where(same => same.Key is not null)
            .Select(same => new AffectedPackage(same.Key!, Intervals(same, same.Key!, $"{source}: {id}")))
            .ToList();
        if (affected.Count == 0)
        {
            return null;
        }

        var ids = record.Member("aliases").Items().Select(alias => alias.Text()).OfType<string>().Prepend(id);
        var summary = record.Member("summary").Text()
            ?? record.Member("details").Text()?.Split('\n').FirstOrDefault(line => line is [not '#', ..]);
        var isGrave = record.Member("database_specific").Member("severity").Text()?.ToUpperInvariant() is "HIGH" or "CRITICAL";
        return new Advisory(
            [.. ids.Select(SafeText.Line).Distinct()],
            summary ?? id,
            isGrave ? Severity.Error : Severity.Warning,
            IssuesOf(record),
            affected
        );
    }

    private static List<VersionInterval> Intervals(IEnumerable<JsonElement> entries, string package, string source)
    {
        var intervals = entries.SelectMany(entry => Intervals(entry, source)).ToList();
        if (intervals.Count == 0)
        {
            throw new NoticesException($"{source}: gives no versions of {package}.");
        }

        // "0" is the start of the package, and v2's library starts at 2.0.0.
        var start = package == Packages.CdkV2 ? new SemVersion(2) : null;
        var distinct = intervals
            .Select(interval =>
                interval.From is null && start is not null ? interval with { From = start, FromInclusive = true } : interval
            )
            .Distinct()
            .ToList();
        distinct.RemoveAll(interval => distinct.Exists(other => other != interval && other.Covers(interval)));
        return [.. distinct.OrderBy(interval => interval.From ?? new SemVersion(0), SemVersion.SortOrderComparer)];
    }

    private static List<VersionInterval> Intervals(JsonElement entry, string source)
    {
        var isPython = entry.Member("package").Member("ecosystem").Text() == "PyPI";
        SemVersion Parse(string? text) =>
            (isPython ? Pep440.Version(text ?? "") : SemanticVersion(text))
            ?? throw new NoticesException($"{source}: \"{text}\" is not a version.");

        // GitHub leaves the end out of the events where it knows the last affected version and no fix.
        var lastKnown = entry.Member("database_specific").Member("last_known_affected_version_range").Text()?.Split(' ');
        var intervals = new List<VersionInterval>();
        foreach (var range in entry.Member("ranges").Items().Where(range => range.Member("type").Text() != "GIT"))
        {
            var events = range.Member("events").Items().SelectMany(item => LenientJson.Members(item)).Where(item => item.Name != "limit");
            var ordered = events
                .Select(item => (Kind: item.Name, Version: Parse(item.Value.Text())))
                .OrderBy(item => item.Version, SemVersion.SortOrderComparer);
            VersionInterval? open = null;
            foreach (var (kind, version) in ordered)
            {
                if (kind == "introduced")
                {
                    open ??=
                        version == new SemVersion(0)
                            ? new VersionInterval(null, false, null, false)
                            : new VersionInterval(version, true, null, false);
                }
                else if (open is not null)
                {
                    intervals.Add(open with { To = version, ToInclusive = kind == "last_affected" });
                    open = null;
                }
            }

            if (open is not null)
            {
                intervals.Add(
                    lastKnown is [['<', ..] comparison, var last] ? open with { To = Parse(last), ToInclusive = comparison == "<=" } : open
                );
            }
        }

        if (intervals.Count > 0)
        {
            return intervals;
        }

        var listed = entry.Member("versions").Items().Select(item => Parse(item.Text()));
        return [.. listed.Select(version => new VersionInterval(version, true, version, true))];
    }

    private static SemVersion? SemanticVersion(string? text) => Versions.TryParse(text, out var version) ? version : null;

    private string? PackageOf(JsonElement? package)
    {
        var name = package.Member("name").Text() ?? "";
        if (feed.CustomComponents.FirstOrDefault(own => own.TrimEnd('.').Equals(name, StringComparison.OrdinalIgnoreCase)) is { } custom)
        {
            return custom.TrimEnd('.');
        }

        var known = package.Member("ecosystem").Text() switch
        {
            "npm" => names.Npm(name) ?? (name.StartsWith("@aws-cdk/", StringComparison.Ordinal) ? name : null),
            "PyPI" => names.PyPi(name),
            "Maven" when name.Split(':') is [var group, var artifact] => names.Maven(group, artifact),
            "NuGet" => names.NuGet(name),
            "Go" => names.Go(name),
            _ => null,
        };
        return ownsCdk || feed.CustomComponents.Any(own => own.TrimEnd('.') == known) ? known : null;
    }

    private List<long> IssuesOf(JsonElement record)
    {
        var addresses = record.Member("references").Items().Select(reference => reference.Member("url").Text() ?? "");
        var links = addresses.Select(address => IssueLink().Match(address)).Where(link => link.Success);
        var own = links.Where(link =>
            link.Groups["repository"].Value.Equals(feed.Repository.ToString(), StringComparison.OrdinalIgnoreCase)
        );
        return [.. own.Select(link => long.Parse(link.Groups["number"].Value)).Distinct()];
    }

    [GeneratedRegex(@"^https?://github\.com/(?<repository>[\w.-]+/[\w.-]+)/issues/(?<number>[0-9]{1,15})\b")]
    private static partial Regex IssueLink();
}
