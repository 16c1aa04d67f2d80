using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>How a line of a Python project's files bears on a package.</summary>
internal enum RequirementKind
{
    /// <summary>It is always installed.</summary>
    Always,

    /// <summary>It depends on a marker, an extra or a group, which are not evaluated.</summary>
    Sometimes,

    /// <summary>It narrows the version, where something else brings the package in.</summary>
    Constraint,

    /// <summary>It replaces what the other lines ask for.</summary>
    Override,
}

/// <summary>One dependency of a Python project on a wanted package.</summary>
internal sealed partial record Requirement(Mention Mention, RequirementKind Kind)
{
    /// <summary>Reads <c>name[extra] &gt;=1,&lt;2 ; marker</c>. Null where it is about another package.</summary>
    /// <param name="literal">Where the file has the line, or the variable that gives its version.</param>
    public static Requirement? Parse(string line, RequirementKind kind, string file, PackageNames wanted, Literal? literal = null)
    {
        var parts = Pattern().Match(line);
        if (!parts.Success || wanted.PyPi(parts.Groups["name"].Value) is not { } package)
        {
            return null;
        }

        // The version is unknown if the line has an address ("@ https://...") or a placeholder that a script fills in ("{version}").
        var range = parts.Groups["range"].Value.Trim();
        var isRange = range is ['<' or '>' or '=' or '!' or '~' or '(', ..] && range.IndexOfAny(['{', '%', '$']) < 0;
        var rangeStart = line.IndexOf(range, parts.Groups["range"].Index, StringComparison.Ordinal);
        var isWhole = literal?.Value == line;
        var declaration = new PythonDeclaration(parts.Groups["name"].Value, range)
        {
            Line = isWhole ? literal!.Line : null,
            Literal = isWhole ? literal!.Part(rangeStart, range.Length) : literal,
            IsPlain = !parts.Groups["extras"].Success && !parts.Groups["marker"].Success,
        };
        var mention = new Mention(package, isRange ? Pep440.Range(range) : VersionSet.Any, file) { Declaration = declaration };
        return new Requirement(mention, parts.Groups["marker"].Success ? RequirementKind.Sometimes : kind);
    }

    public Requirement With(Func<PythonDeclaration, PythonDeclaration> change) =>
        this with { Mention = Mention with { Declaration = change(PythonDeclaration.Of(Mention)) } };

    /// <summary>
    /// Combines the lines of one installation into candidates. The lines that always apply give one, their intersection.
    /// Each conditional line gives another.
    /// </summary>
    public static IEnumerable<Mention> Combine(IEnumerable<Requirement> requirements) =>
        requirements.GroupBy(requirement => requirement.Mention.Package).SelectMany(lines => Combine(lines.Key, [.. lines]));

    private static List<Mention> Combine(string package, List<Requirement> lines)
    {
        List<Mention> Of(params RequirementKind[] kinds) =>
            [.. lines.Where(line => kinds.Contains(line.Kind)).Select(line => line.Mention)];

        if (Of(RequirementKind.Override) is { Count: > 0 } overrides)
        {
            return overrides;
        }

        // The framework and constructs are installed even if only a constraint names them, since every construct library brings them.
        var isImplied = Packages.IsFramework(package) || package == Packages.Constructs;
        var sometimes = Of(RequirementKind.Sometimes);
        var isAlways = Of(RequirementKind.Always).Count > 0 || (isImplied && sometimes.Count == 0);
        var limits = Of(RequirementKind.Always, RequirementKind.Constraint);
        var allowed = limits.Aggregate(VersionSet.Any, (all, limit) => all.Intersect(limit.Versions));
        if (allowed.IsEmpty)
        {
            return [.. limits, .. sometimes];
        }

        var candidates = sometimes.ConvertAll(line =>
            line.Versions.Intersect(allowed) is { IsEmpty: false } both ? line with { Versions = both } : line
        );
        if (isAlways)
        {
            var narrowest = limits.Find(limit => limit.Versions.Only is not null) ?? limits[0];
            candidates.Insert(0, narrowest with { Versions = allowed });
        }

        return candidates.ConvertAll(line => line with { Declaration = PythonDeclaration.Of(line) with { Beside = limits } });
    }

    [GeneratedRegex(@"^\s*(?<name>[A-Za-z0-9][A-Za-z0-9._-]*)(?<extras>\s*\[[^\]]*\])?(?<range>[^;]*)(?<marker>;\s*\S)?")]
    private static partial Regex Pattern();
}
