using System.Text.Json;
using System.Text.RegularExpressions;
using Semver;

namespace Notices.Validator;

/// <summary>Turns OSV records into advisories for one feed. It knows the CDK's packages on npm, PyPI, Maven, NuGet and Go.</summary>
public sealed partial class OsvReader
{
    private readonly Feed feed;
    private readonly Catalog catalog;
    private readonly bool ownsCdk;
    private readonly PackageNames names;

    public OsvReader(Feed feed, Catalog catalog)
    {
        this.feed = feed;
        this.catalog = catalog;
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

    private List<VersionInterval> Intervals(IEnumerable<JsonElement> entries, string package, string source)
    {
        var releases = catalog[package]?.Releases ?? [];
        var intervals = entries.SelectMany(entry => OsvVersions.Of(entry, releases, source)).ToList();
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

    private string? PackageOf(JsonElement? package)
    {
        var name = package.Member("name").Text() ?? "";
        if (feed.CustomComponents.FirstOrDefault(own => own.TrimEnd('.').Equals(name, StringComparison.OrdinalIgnoreCase)) is { } custom)
        {
            return custom.TrimEnd('.');
        }

        var known = OsvVersions.Ecosystem(package) switch
        {
            "npm" => names.Npm(name) ?? (name.StartsWith("@aws-cdk/", StringComparison.Ordinal) ? name : null),
            "pypi" => names.PyPi(name),
            "maven" when name.Split(':') is [var group, var artifact] => names.Maven(group, artifact),
            "nuget" => names.NuGet(name),
            "go" => names.Go(name),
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
