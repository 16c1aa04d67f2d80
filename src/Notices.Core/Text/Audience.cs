using Semver;

namespace Notices.Core;

/// <summary>Says in plain words who a notice is for. Names stand in backticks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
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

    /// <summary>
    /// Formats one end of a range. It drops a "-0", which only lets the range include pre-releases and would puzzle a reader.
    /// </summary>
    public static string Label(ComponentName name, SemVersion version)
    {
        var readable = version.Prerelease == "0" ? version.WithoutPrereleaseOrMetadata() : version;
        var text = readable.ToString();
        var isPlainNumber = name.Kind == ComponentKind.Bootstrap && text.EndsWith(".0.0", StringComparison.Ordinal);
        return isPlainNumber ? text[..^".0.0".Length] : text;
    }

    /// <summary>Fills a notice's placeholders for no app in particular, with stand-ins such as "[your environments]".</summary>
    public static string Generalized(Notice notice, string text) => Placeholders.Fill(text, placeholder => StandIn(notice, placeholder));

    private static string? StandIn(Notice notice, string placeholder) =>
        placeholder switch
        {
            "LANGUAGE" => LanguagesOf(notice),
            "ENVIRONMENTS" => "[your environments]",
            "node" => "[your version]",
            _ => null,
        };

    private static string? LanguagesOf(Notice notice)
    {
        var names = notice.Components.Select(component => component.Name.Language?.DisplayName).OfType<string>().Distinct().ToList();
        return names.Count == 0 ? null : string.Join('/', names);
    }

    private static string Sentence(IReadOnlyList<Component> alternative)
    {
        if (alternative.Count == 0)
        {
            return "Everyone.";
        }

        var languages = alternative.Where(component => component.Name.Kind == ComponentKind.Language);
        var others = alternative.Where(component => component.Name.Kind != ComponentKind.Language);
        var app = Words.List(languages.Select(component => Subject(component.Name)));
        var uses = string.Join(", together with ", others.Select(SubjectAtVersions));
        var withApp = app.Length > 0 ? $" with {app}" : "";
        var whoUses = uses.Length > 0 ? $" who uses {uses}" : "";
        return $"Anyone{withApp}{whoUses}.";
    }

    private static string SubjectAtVersions(Component component)
    {
        var subject = Subject(component.Name);
        var versions = VersionsOf(component);
        return component.Where is null ? $"{subject} at {versions}" : $"{subject} at {versions}, if it has {component.Where}";
    }

    private static string Stretch(ComponentName name, VersionInterval interval)
    {
        var from = EndInWords(name, interval.From);
        var to = EndInWords(name, interval.To);
        if (from is null && to is null)
        {
            return "any version";
        }

        if (from is null)
        {
            return interval.ToInclusive ? $"{to} or earlier" : $"anything before {to}";
        }

        if (to is null)
        {
            return interval.FromInclusive ? $"{from} or later" : $"anything after {from}";
        }

        if (!interval.FromInclusive)
        {
            return interval.ToInclusive ? $"anything after {from} up to {to}" : $"anything after {from} and before {to}";
        }

        if (interval.ToInclusive)
        {
            return from == to ? from : $"{from} to {to}";
        }

        if (IsOneMajor(interval))
        {
            var major = from.Split('.')[0];
            return name.Kind == ComponentKind.Bootstrap ? from : $"any {major}.x";
        }

        return $"{from} or later but before {to}";
    }

    private static string? EndInWords(ComponentName name, SemVersion? end)
    {
        if (end is null)
        {
            return null;
        }

        var label = Label(name, end);
        return name.Kind == ComponentKind.Bootstrap ? $"version {label}" : label;
    }

    private static bool IsOneMajor(VersionInterval interval) =>
        interval.From is { Minor.IsZero: true, Patch.IsZero: true } start
        && interval.To is { Minor.IsZero: true, Patch.IsZero: true } end
        && end.Major == start.Major + 1;
}
