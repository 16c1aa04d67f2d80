using System.Text.RegularExpressions;
using Semver;

namespace Notices.Detection;

/// <summary>Maven's notation for versions and ranges, and Gradle's additions to it.</summary>
internal static partial class MavenRange
{
    /// <summary>Reads <c>2.1.0</c>, <c>[2.1,3)</c> or <c>2.+</c>. What cannot be read, such as <c>LATEST</c>, may be any version.</summary>
    public static VersionSet Parse(string? written)
    {
        // Gradle marks a strict version with "!!", and may put a preferred one after it.
        var text = written?.Split("!!")[0].Trim() ?? "";
        if (Versions.TryParse(text, out var version))
        {
            return VersionSet.Of(version);
        }

        if (text.EndsWith(".+", StringComparison.Ordinal))
        {
            return NpmSpec.Range(text[..^1] + "x");
        }

        var intervals = Interval().Matches(text).Select(ToSet).ToList();
        return VersionSet.Union(intervals) is { IsEmpty: false } union ? union : VersionSet.Any;
    }

    private static VersionSet ToSet(Match interval)
    {
        SemVersion? End(string name) => Versions.TryParse(interval.Groups[name].Value, out var version) ? version : null;
        var to = interval.Groups["to"].Success ? End("to") : End("from");
        return VersionSet.Between(End("from"), interval.Value[0] == '[', to, interval.Value[^1] == ']');
    }

    [GeneratedRegex(@"[\[(\]](?<from>[^,\[\]()]*)(,(?<to>[^,\[\]()]*))?[\])\[]")]
    private static partial Regex Interval();
}
