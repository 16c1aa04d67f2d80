using System.Text.RegularExpressions;
using Semver;

namespace Notices.Detection;

/// <summary>Gives the lines that hold versions anew: each line once, however many packages take their number from it.</summary>
internal static partial class LineEdits
{
    /// <param name="newSpec">What a declaration is to say. Null where that cannot be told, which leaves a step in words.</param>
    public static List<UpgradeStep> For(IEnumerable<Move> moves, Func<Move, string?> newSpec, StepWriter writer)
    {
        var values = new Dictionary<Literal, string>();
        var inWords = new List<UpgradeStep>();
        foreach (var move in moves)
        {
            var declaration = move.Declared.Declaration;
            var value = declaration is null ? null : NewValue(declaration, newSpec(move));

            // An alpha module that has ended can no longer share the library's property.
            if (value is not null && values.GetValueOrDefault(declaration!.Literal!, value) == value)
            {
                values[declaration.Literal!] = value;
            }
            else
            {
                inWords.Add(Upgrade.VersionOnly(move, writer));
            }
        }

        var lines = values.Keys.GroupBy(literal => (literal.File, literal.Line));
        return [.. lines.Select(line => writer.Edit(line.Key.File, line.Key.Line, Rewritten([.. line], values))), .. inWords];
    }

    /// <summary>For Maven, Gradle and NuGet: a version, the lower end of an interval, or <c>2.150.*</c>, at the target.</summary>
    /// <param name="parse">The ecosystem's reader of ranges. The result is null where that would not let the target in.</param>
    public static string? WithLowerEnd(Move move, Func<string, VersionSet> parse)
    {
        if (LowerEnd().Match(move.Declared.Declaration?.Spec ?? "") is not { Success: true } parts)
        {
            return null;
        }

        var isFloating = parts.Groups["floating"].Success;
        var version = isFloating ? new SemVersion(move.To.Major, move.To.Minor).ToString()[..^2] : move.To.ToString();
        var moved = parts.Groups["before"].Value + version + parts.Groups["after"].Value;
        var allowed = parse(moved);
        return allowed.Contains(move.To) && !allowed.Contains(new SemVersion(0)) ? moved : null;
    }

    // What stands around a property stays, as in "${cdk.version}-alpha.0". One that holds a single number may be any part of a version.
    private static string? NewValue(Declaration declaration, string? spec)
    {
        var old = declaration.Literal?.Value;
        if (spec is null || old is null || (old != declaration.Spec && !old.Contains('.')))
        {
            return null;
        }

        var start = declaration.Spec.IndexOf(old, StringComparison.Ordinal);
        if (start < 0)
        {
            return null;
        }

        var (before, after) = (declaration.Spec[..start], declaration.Spec[(start + old.Length)..]);
        var fits = spec.StartsWith(before, StringComparison.Ordinal) && spec[start..].EndsWith(after, StringComparison.Ordinal);
        return fits ? spec[start..^after.Length] : null;
    }

    private static string Rewritten(List<Literal> ofOneLine, Dictionary<Literal, string> values)
    {
        var text = ofOneLine[0].LineText;
        foreach (var literal in ofOneLine.OrderByDescending(literal => literal.Column))
        {
            text = text.Remove(literal.Column, literal.Value.Length).Insert(literal.Column, values[literal]);
        }

        return text.Trim();
    }

    [GeneratedRegex(@"^(?<before>\[?\s*)([0-9]+\.[0-9]+(?<floating>)(?<after>\.[*+])|[0-9][\w.-]*(?<after>(\s*[,\]!].*)?))$")]
    private static partial Regex LowerEnd();
}
