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
        var to = Semantic(range.MaxVersion) ?? EndOfFloat(from, range.Float);
        var versions = VersionSet.Between(from, range.IsMinInclusive, to, range.IsMaxInclusive);
        return versions.IsEmpty ? VersionSet.Any : versions;
    }

    private static SemVersion? EndOfFloat(SemVersion? from, FloatRange? floating)
    {
        if (from is null || floating is null)
        {
            return null;
        }

        return floating.FloatBehavior switch
        {
            NuGetVersionFloatBehavior.Minor or NuGetVersionFloatBehavior.PrereleaseMinor => new SemVersion(from.Major + 1),
            NuGetVersionFloatBehavior.Patch or NuGetVersionFloatBehavior.PrereleasePatch => new SemVersion(from.Major, from.Minor + 1),
            _ => null,
        };
    }

    private static SemVersion? Semantic(NuGetVersion? version)
    {
        if (version is null)
        {
            return null;
        }

        var prerelease = version.IsPrerelease ? $"-{version.Release}" : "";
        return Versions.TryParse($"{version.Major}.{version.Minor}.{version.Patch}{prerelease}", out var parsed) ? parsed : null;
    }
}
