using NuGet.Versioning;
using Semver;

namespace Notices.Detection;

/// <summary>NuGet's notation for versions and ranges.</summary>
internal static class NuGetRange
{
    public static SemVersion? Version(string? text) => NuGetVersion.TryParse(text, out var version) ? Semantic(version) : null;

    /// <summary>Reads <c>2.1</c>, <c>[2.1,3)</c> or <c>2.*</c>. What cannot be read may be any version.</summary>
    public static VersionSet Parse(string? text)
    {
        // A bare version means "at least", but NuGet takes the lowest that fits, which is that one.
        if (Version(text) is { } bare)
        {
            return VersionSet.Of(bare);
        }

        if (text is null || !NuGet.Versioning.VersionRange.TryParse(text, out var range))
        {
            return VersionSet.Any;
        }

        var from = Semantic(range.MinVersion);
        var next = range.Float?.FloatBehavior switch
        {
            NuGetVersionFloatBehavior.Minor or NuGetVersionFloatBehavior.PrereleaseMinor when from is not null => new SemVersion(
                from.Major + 1
            ),
            NuGetVersionFloatBehavior.Patch or NuGetVersionFloatBehavior.PrereleasePatch when from is not null => new SemVersion(
                from.Major,
                from.Minor + 1
            ),
            _ => null,
        };
        var versions = VersionSet.Between(from, range.IsMinInclusive, Semantic(range.MaxVersion) ?? next, range.IsMaxInclusive);
        return versions.IsEmpty ? VersionSet.Any : versions;
    }

    private static SemVersion? Semantic(NuGetVersion? version)
    {
        var prerelease = version is { IsPrerelease: true } ? $"-{version.Release}" : "";
        return version is not null && Versions.TryParse($"{version.Major}.{version.Minor}.{version.Patch}{prerelease}", out var parsed)
            ? parsed
            : null;
    }
}
