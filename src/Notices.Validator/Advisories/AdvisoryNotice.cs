using System.Text.Json.Nodes;

namespace Notices.Validator;

/// <summary>Writes the notice for an advisory.</summary>
public static class AdvisoryNotice
{
    private const int LongestTitle = 100;
    private const int LongestSummary = 400;

    /// <param name="narrower">Constructs or prefixes that take the place of their package, or the name that the record should have given.</param>
    /// <exception cref="NoticesException">It cannot be told which range one of those should get.</exception>
    public static JsonObject Of(Advisory advisory, long issue, IReadOnlyList<string> narrower, Feed feed, DateOnly today)
    {
        var components = Components(advisory, narrower, feed);
        var summary = Plain(advisory.Summary);
        return new JsonObject
        {
            ["title"] = Shortened(summary, LongestTitle),
            ["issueNumber"] = issue,
            ["overview"] = $"{Shortened(summary, LongestSummary).TrimEnd('.')}. {Fixes(components)} See {Address(advisory)}",
            ["severity"] = advisory.Severity.Word(),
            ["components"] = new JsonArray([
                .. components.Select(component => new JsonObject { ["name"] = component.Name.Text, ["version"] = component.Range.Text }),
            ]),
            ["schemaVersion"] = "1",
            ["published"] = Dates.Format(today),
            ["aliases"] = new JsonArray([.. advisory.Ids.Where(TypedId.IsAlias).Select(id => JsonValue.Create(id))]),
        };
    }

    /// <summary>Whether a component's versions are those of a package.</summary>
    internal static bool IsOf(ComponentName name, string package) =>
        name.Kind == ComponentKind.Framework ? Packages.IsFramework(package) : Catalog.PackageOf(name) == package;

    private static List<Component> Components(Advisory advisory, IReadOnlyList<string> narrower, Feed feed)
    {
        var components = new List<Component>();
        var left = advisory.Affected.ToList();
        foreach (var name in narrower.Select(text => new ComponentName(text)))
        {
            // A record may name the CLI's package for a fault of the library.
            var own = advisory.Affected.Where(affected => IsOf(name, affected.Package)).ToList();
            if (own.Count == 0 && advisory.Affected.Count > 1)
            {
                var packages = Words.List(advisory.Affected.Select(affected => affected.Package));
                throw new NoticesException($"{advisory.Id} is about {packages}, so it has no range for \"{name}\".");
            }

            if (own.Count == 0)
            {
                own.Add(advisory.Affected[0]);
            }

            components.AddRange(own.Select(affected => new Component(name, affected.Range)));
            left.RemoveAll(own.Contains);
        }

        string Whole(string package) =>
            package switch
            {
                Packages.CdkV2 or Packages.CdkV1 => "framework",
                Packages.Cli => "cli",
                _ => feed.CustomComponents.Contains(package) ? package : $"{package}.",
            };
        return [.. components, .. left.Select(affected => new Component(new ComponentName(Whole(affected.Package)), affected.Range))];
    }

    private static string Fixes(List<Component> components)
    {
        var fixes = new List<string>();
        foreach (var component in components)
        {
            // "Or later" is true only of the last fix in a major version.
            foreach (var intervals in component.Range.Intervals.GroupBy(interval => (interval.To ?? interval.From)?.Major))
            {
                if (intervals.Last() is { To: { } end, ToInclusive: false } last && !RunsToEndOfMajor(last))
                {
                    var package =
                        component.Name.Kind == ComponentKind.Framework ? Packages.FrameworkAt(end) : Catalog.PackageOf(component.Name);
                    fixes.Add($"{package} {end}");
                }
            }
        }

        var upgrade = fixes.Count > 0 ? $"Upgrade to {Words.List(fixes.Distinct().Take(8), "or")}, or later." : null;
        var isOpenEnded = components.Exists(component =>
            RangeRules.IsOpenEnded(component.Range) || component.Range.Intervals.Any(RunsToEndOfMajor)
        );
        return (upgrade, isOpenEnded) switch
        {
            (null, true) => "There is no fix yet.",
            (null, false) => "The advisory names no fix, only the last version that is known to be affected.",
            (_, true) => $"{upgrade} For the other affected versions there is no fix yet.",
            (_, false) => upgrade,
        };
    }

    // Such as "<2.0.0-0", which names no fix.
    private static bool RunsToEndOfMajor(VersionInterval interval) =>
        interval.To is { Minor.IsZero: true, Patch.IsZero: true, Prerelease: "0" };

    private static string Address(Advisory advisory) =>
        advisory.Id.StartsWith("GHSA-", StringComparison.Ordinal)
            ? $"https://github.com/advisories/{Uri.EscapeDataString(advisory.Id)}"
            : $"https://osv.dev/vulnerability/{Uri.EscapeDataString(advisory.Id)}";

    // The record's words must not become a placeholder of ours.
    private static string Plain(string text) =>
        string.Join(' ', SafeText.Block(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Replace('{', '(')
            .Replace('}', ')');

    private static string Shortened(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        var space = text.LastIndexOf(' ', longest - 1);
        if (space > longest / 2)
        {
            return text[..space] + "…";
        }

        var end = char.IsLowSurrogate(text[longest - 1]) ? longest - 2 : longest - 1;
        return text[..end] + "…";
    }
}
