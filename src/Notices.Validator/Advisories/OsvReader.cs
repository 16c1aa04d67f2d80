using System.Text.Json;
using System.Text.RegularExpressions;
using Semver;

namespace Notices.Validator;

/// <summary>Turns OSV records into advisories for one feed. It knows the CDK's packages on npm, PyPI, Maven, NuGet and Go.</summary>
public sealed partial class OsvReader
{
    private static readonly VersionInterval BeforeV2 = new(null, false, SemVersion.Parse("2.0.0-0"), false);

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
        var ids = IdsOf(record, source);
        if (IsWithdrawn(record))
        {
            return null;
        }

        var entries = record.Member("affected").Items();
        var affected = entries
            .GroupBy(entry => PackageOf(entry.Member("package")))
            .Where(same => same.Key is not null)
            .Select(same => Affected(same.Key!, same, $"{source}: {ids[0]}"))
            .ToList();
        if (affected.Count == 0)
        {
            return null;
        }

        var summary = record.Member("summary").Text()
            ?? record.Member("details").Text()?.Split('\n').FirstOrDefault(line => line is [not '#', ..]);
        var isGrave = record.Member("database_specific").Member("severity").Text()?.ToUpperInvariant() is "HIGH" or "CRITICAL";
        return new Advisory(ids, summary ?? ids[0], isGrave ? Severity.Error : Severity.Warning, IssuesOf(record), affected);
    }

    /// <summary>A record's own id, then its aliases.</summary>
    internal static List<string> IdsOf(JsonElement record, string source)
    {
        var id = record.Member("id").Text() ?? throw new NoticesException($"{source}: not an OSV record: it has no \"id\".");
        var aliases = record.Member("aliases").Items().Select(alias => alias.Text()).OfType<string>();
        return [.. aliases.Prepend(id).Select(SafeText.Line).Distinct()];
    }

    internal static bool IsWithdrawn(JsonElement record) => record.Member("withdrawn") is { ValueKind: not JsonValueKind.Null };

    private AffectedPackage Affected(string package, IEnumerable<JsonElement> entries, string source)
    {
        var releases = catalog[package]?.Releases ?? [];
        var intervals = entries.SelectMany(entry => OsvVersions.Of(entry, releases, source)).ToList();
        if (intervals.Count == 0)
        {
            throw new NoticesException($"{source}: gives no versions of {package}.");
        }

        return AffectedPackage.Of(package, intervals.Select(interval => WithinPackage(interval, package)));
    }

    // "framework" stands for both v1 and v2, so an open end of one must not reach into the other.
    private static VersionInterval WithinPackage(VersionInterval interval, string package) =>
        (package, interval) switch
        {
            (Packages.CdkV2, { From: null }) => interval with { From = new SemVersion(2), FromInclusive = true },
            (Packages.CdkV1, { To: null }) => interval.Intersect(BeforeV2) ?? interval,
            _ => interval,
        };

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
        if (known is null || IsStrangers(name, known))
        {
            return null;
        }

        return ownsCdk || feed.CustomComponents.Any(own => own.TrimEnd('.') == known) ? known : null;
    }

    /// <summary>
    /// Outside the CDK, <see cref="PackageNames"/> goes by a name's last part, which anyone can use. So the whole name must be the
    /// package's, or start with the owner of the feed's repository: <c>github.com/acme/…</c>, <c>com.acme:…</c>, <c>Acme.…</c>.
    /// </summary>
    private bool IsStrangers(string name, string package)
    {
        static string Letters(string text) => string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

        var isOfCdk = package is Packages.CdkV2 or Packages.Cli or Packages.Constructs
            || Packages.IsInCdkScope(package);
        var leadingParts = name.Split('/', ':', '.').SkipLast(1).Take(3).Select(Letters);
        return !isOfCdk && Letters(name) != Letters(package) && !leadingParts.Contains(Letters(feed.Repository.Owner));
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
