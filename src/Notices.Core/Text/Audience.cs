using Semver;

namespace Notices.Core;

/// <summary>Says in plain words who a notice is for. Names stand in backticks.</summary>
public static class Audience
{
    /// <summary>One sentence for each alternative.</summary>
    public static IReadOnlyList<string> Of(Notice notice) => notice.Alternatives.Count == 0 ? ["Nobody."] : [.. notice.Alternatives.Select(Sentence).Distinct()];

    /// <summary>The versions of a component, such as "2.1.0 to 2.3.0, or 2.5.0".</summary>
    public static string VersionsOf(Component component) => component.Range.Intervals is { Count: > 0 } intervals
        ? string.Join(", or ", intervals.Select(interval => Stretch(interval, component.Name.Kind == ComponentKind.Bootstrap)))
        : "no version";

    /// <summary>What a name stands for, such as "the CDK CLI".</summary>
    public static string Subject(ComponentName name) => name.Kind switch
    {
        ComponentKind.Framework => "the CDK framework",
        ComponentKind.Cli => "the CDK CLI",
        ComponentKind.Node => "Node.js",
        ComponentKind.Bootstrap => "a bootstrap stack",
        ComponentKind.Language => $"a {name.LanguageLabel} app",
        ComponentKind.Construct => $"the construct `{name}`",
        ComponentKind.Module => $"any construct of `{name.Text[..^1]}`",
        ComponentKind.Package => $"the package `{name.Package}`",
        _ => $"`{name}`",
    };

    private static string Sentence(IReadOnlyList<Component> alternative)
    {
        var isLanguage = alternative.ToLookup(component => component.Name.Kind == ComponentKind.Language);
        var app = Words.List(isLanguage[true].Select(component => Subject(component.Name)));
        var uses = string.Join(", together with ", isLanguage[false].Select(component => $"{Subject(component.Name)} at {VersionsOf(component)}"));
        return alternative.Count == 0 ? "Everyone." : $"Anyone{(app.Length > 0 ? $" with {app}" : "")}{(uses.Length > 0 ? $" who uses {uses}" : "")}.";
    }

    private static string Stretch(VersionInterval interval, bool wholeNumbers)
    {
        // "-0" is how a range takes in a version's pre-releases, and means nothing to a reader.
        string? Shown(SemVersion? version) =>
            version is null ? null
            : wholeNumbers && version is { Minor.IsZero: true, Patch.IsZero: true } ? $"version {version.WithoutPrereleaseOrMetadata().ToString()[..^4]}"
            : (version.Prerelease == "0" ? version.WithoutPrereleaseOrMetadata() : version).ToString();

        var (from, to) = (Shown(interval.From), Shown(interval.To));
        return interval switch
        {
            _ when from is null => to is null ? "any version" : interval.ToInclusive ? $"{to} or earlier" : $"anything before {to}",
            _ when to is null => interval.FromInclusive ? $"{from} or later" : $"anything after {from}",
            { FromInclusive: false } => $"anything after {from} {(interval.ToInclusive ? "up to" : "and before")} {to}",
            { ToInclusive: true } => from == to ? from : $"{from} to {to}",
            { From: { Minor.IsZero: true, Patch.IsZero: true } start, To: { Minor.IsZero: true, Patch.IsZero: true } end } when end.Major == start.Major + 1 =>
                wholeNumbers ? from : $"any {from.Split('.')[0]}.x",
            _ => $"{from} or later but before {to}",
        };
    }
}
