using System.Text.RegularExpressions;
using Semver;

namespace Notices.Core;

/// <summary>Python's notation for versions and ranges, and Poetry's additions to it.</summary>
internal static partial class Pep440
{
    /// <summary>
    /// Reads a Python version: 2.150.0a0 becomes 2.150.0-alpha.0, and 2.150 becomes 2.150.0. Returns null for other text.
    /// </summary>
    public static SemVersion? Version(string text)
    {
        var parts = VersionPattern().Match(text.Trim().ToLowerInvariant());
        if (!parts.Success)
        {
            return null;
        }

        var release = string.Join('.', parts.Groups["release"].Value.Split('.').Take(3));
        var stage = parts.Groups["stage"].Value switch
        {
            "a" => "alpha",
            "b" => "beta",
            "c" => "rc",
            var other => other,
        };
        var number = parts.Groups["number"].Value is { Length: > 0 } given ? given : "0";
        return Versions.TryParse(stage.Length == 0 ? release : $"{release}-{stage}.{number}", out var version) ? version : null;
    }

    /// <summary>Writes a version as jsii publishes it on PyPI: 2.150.0-alpha.0 becomes 2.150.0a0.</summary>
    public static string Format(SemVersion version) => version.ToString().Replace("-alpha.", "a", StringComparison.Ordinal);

    /// <summary>Reads a range such as <c>&gt;=2.1,&lt;3</c> or <c>^2.1</c>. A part that cannot be read allows every version.</summary>
    public static VersionSet Range(string text)
    {
        if (text.Length > Limits.RangeLength)
        {
            return VersionSet.Any;
        }

        var branches = text.Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(branch => ClausePattern().Matches(branch).Aggregate(VersionSet.Any, (all, clause) => all.Intersect(Clause(clause))));
        var union = VersionSet.Union(branches);
        return union.IsEmpty ? VersionSet.Any : union;
    }

    /// <summary>
    /// Rewrites a range so that it allows <paramref name="target"/>. It keeps the style, and changes only the clauses that exclude the
    /// target. Returns null if that cannot be done.
    /// </summary>
    public static string? Admitting(string range, SemVersion target)
    {
        var clauses = ClausePattern().Matches(range);
        if (range.Length > Limits.RangeLength || !clauses.All(IsReadable))
        {
            return null;
        }

        if (Range(range).Contains(target))
        {
            return range;
        }

        var moved = ClausePattern().Replace(range, clause => Clause(clause).Contains(target) ? clause.Value : Admitting(clause, target));
        var isAdmitted = ClausePattern().Matches(moved).All(clause => Clause(clause).Contains(target));
        return isAdmitted && !range.Contains('|') ? moved : null;
    }

    private static bool IsReadable(Match clause) =>
        clause.Groups["version"].Value is var text && (text is "*" or "|" or "||" || Version(text.TrimEnd('*').TrimEnd('.')) is not null);

    private static string Admitting(Match clause, SemVersion target)
    {
        var written = clause.Groups["version"];
        var parts = written.Value.Split('.');
        string AsLongAsBefore(SemVersion version, int count) => string.Join('.', Format(version).Split('.').Take(count));
        var version = clause.Groups["operator"].Value switch
        {
            "!=" or ">" => written.Value,
            "<" => AsLongAsBefore(Next(target, Math.Min(parts.Length, 2)), parts.Length),
            _ when parts[^1] == "*" => $"{AsLongAsBefore(target, parts.Length - 1)}.*",
            "~=" or "~" => AsLongAsBefore(target, parts.Length),
            _ => Format(target),
        };
        return clause.Value[..^written.Length] + version;
    }

    private static VersionSet Clause(Match clause)
    {
        var comparison = clause.Groups["operator"].Value;
        var text = clause.Groups["version"].Value;
        var isWildcard = text.EndsWith(".*", StringComparison.Ordinal);
        var written = isWildcard ? text[..^2] : text;
        if (Version(written) is not { } version)
        {
            return VersionSet.Any;
        }

        var given = VersionPattern().Match(written.ToLowerInvariant()).Groups["release"].Value.Split('.').Length;
        VersionSet UpToNext(int part) => VersionSet.Between(version, true, Next(version, part), false);
        VersionSet Below() => VersionSet.Between(null, false, version, false);
        VersionSet Above() =>
            isWildcard ? VersionSet.Between(Next(version, given), true, null, false) : VersionSet.Between(version, false, null, false);
        return comparison switch
        {
            "" or "=" or "==" or "===" => isWildcard ? UpToNext(given) : VersionSet.Of(version),
            "!=" => VersionSet.Union([Below(), Above()]),
            "<" => Below(),
            "<=" => VersionSet.Between(null, false, version, true),
            ">" => Above(),
            ">=" => VersionSet.Between(version, true, null, false),
            "~=" => UpToNext(given - 1),
            "~" => UpToNext(Math.Min(given, 2)),
            "^" => UpToNext(version.Major > 0 || given == 1 ? 1 : 2),
            _ => VersionSet.Any,
        };
    }

    /// <summary>
    /// Raises the last of the first <paramref name="parts"/> numbers: 2.5.1 becomes 3.0.0 for one part, and 2.6.0 for two.
    /// </summary>
    private static SemVersion Next(SemVersion version, int parts) =>
        parts switch
        {
            <= 1 => new SemVersion(version.Major + 1),
            2 => new SemVersion(version.Major, version.Minor + 1),
            _ => new SemVersion(version.Major, version.Minor, version.Patch + 1),
        };

    [GeneratedRegex(
        @"^v?(?<release>[0-9]+(\.[0-9]+)*)"
            + @"([-._]?(?<stage>alpha|beta|rc|dev|a|b|c)[-._]?(?<number>[0-9]*))?"
            + @"([-._]?(post|dev)[0-9]*)*(\+.*)?$"
    )]
    private static partial Regex VersionPattern();

    [GeneratedRegex(@"(?<operator>[<>=!~^]*)\s*(?<version>[^\s,()<>=!~^]+)")]
    private static partial Regex ClausePattern();
}
