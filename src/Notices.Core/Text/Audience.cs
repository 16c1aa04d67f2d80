using Semver;

namespace Notices.Core;

/// <summary>Says in plain words who a notice is for. Names stand in backticks.</summary>
public static class Audience
{
    /// <summary>One sentence for each alternative.</summary>
    public static IReadOnlyList<string> Of(Notice notice) =>
        notice.Alternatives.Count == 0 ? ["Nobody."] : [.. notice.Alternatives.Select(Sentence).Distinct()];

    /// <summary>The versions of a component, such as "2.1.0 to 2.3.0, or 2.5.0".</summary>
    public static string VersionsOf(Component component) =>
        component.Range.Intervals is { Count: > 0 } intervals
            ? string.Join(", or ", intervals.Select(interval => Stretch(component.Name, interval)))
            : "no version";

    /// <summary>What a name stands for, such as "the CDK CLI".</summary>
    public static string Subject(ComponentName name) =>
        name.Kind switch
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

    /// <summary>One end of a range. "-0" is how a range takes in a version's pre-releases, and means nothing to a reader.</summary>
    public static string Label(ComponentName name, SemVersion version) =>
        (version.Prerelease == "0" ? version.WithoutPrereleaseOrMetadata() : version).ToString() is var text
        && name.Kind == ComponentKind.Bootstrap
        && text.EndsWith(".0.0", StringComparison.Ordinal)
            ? text[..^4]
            : text;

    /// <summary>A notice's title or overview for all its readers at once: each placeholder says what would stand there.</summary>
    public static string Generalized(Notice notice, string text) => Placeholders.Fill(text, placeholder => placeholder switch
            {
                "LANGUAGE"
                    when notice.Components.Select(c => c.Name.Language?.DisplayName).OfType<string>().Distinct().ToList()
                        is [_, ..] languages => string.Join('/', languages),
                "ENVIRONMENTS" => "[your environments]",
                "node" => "[your version]",
                _ => null,
            });

    private static string Sentence(IReadOnlyList<Component> alternative)
    {
        var isLanguage = alternative.ToLookup(component => component.Name.Kind == ComponentKind.Language);
        var app = Words.List(isLanguage[true].Select(component => Subject(component.Name)));
        var uses = string.Join(
            ", together with ",
            isLanguage[false].Select(component => $"{Subject(component.Name)} at {VersionsOf(component)}")
        );
        return alternative.Count == 0
            ? "Everyone."
            : $"Anyone{(app.Length > 0 ? $" with {app}" : "")}{(uses.Length > 0 ? $" who uses {uses}" : "")}.";
    }

    private static string Stretch(ComponentName name, VersionInterval interval)
    {
        var isBootstrap = name.Kind == ComponentKind.Bootstrap;
        string? Shown(SemVersion? version) => version is null ? null : $"{(isBootstrap ? "version " : "")}{Label(name, version)}";
        var (from, to) = (Shown(interval.From), Shown(interval.To));
        return interval switch
        {
            _ when from is null => to is null ? "any version"
            : interval.ToInclusive ? $"{to} or earlier"
            : $"anything before {to}",
            _ when to is null => interval.FromInclusive ? $"{from} or later" : $"anything after {from}",
            { FromInclusive: false } => $"anything after {from} {(interval.ToInclusive ? "up to" : "and before")} {to}",
            { ToInclusive: true } => from == to ? from : $"{from} to {to}",
            { From: { Minor.IsZero: true, Patch.IsZero: true } start, To: { Minor.IsZero: true, Patch.IsZero: true } end }
                when end.Major == start.Major + 1 => isBootstrap ? from : $"any {from.Split('.')[0]}.x",
            _ => $"{from} or later but before {to}",
        };
    }
}
