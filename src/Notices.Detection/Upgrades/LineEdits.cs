using System.Text.RegularExpressions;
using Semver;

namespace Notices.Detection;

/// <summary>Rewrites the lines that hold versions. Each line gets one edit, however many packages take their version from it.</summary>
internal static partial class LineEdits
{
    /// <param name="newSpec">Returns a declaration's new spec. If it returns null, the step is given in words and not as a line.</param>
    public static List<UpgradeStep> For(IEnumerable<Move> moves, Func<Move, string?> newSpec, StepWriter writer)
    {
        var values = new Dictionary<Literal, string>();
        var inWords = new List<UpgradeStep>();
        foreach (var move in moves)
        {
            var declaration = move.Declared.Declaration;
            var value = declaration is null ? null : NewValue(declaration, newSpec(move));

            // Packages that share a property may need different values, as when an alpha module has ended.
            // The later one is then put in words.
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

    /// <summary>
    /// Returns a Maven, Gradle or NuGet spec with the new version in place of its version, its interval's lower end or its <c>2.150.*</c>.
    /// </summary>
    /// <param name="parse">
    /// The ecosystem's reader of ranges. The result is null if, by that reader, it would exclude the new version.
    /// </param>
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

    // Returns the literal's new value. Text around a property stays, as in "${cdk.version}-alpha.0".
    // A property without a dot is not rewritten, since it may be any part of the version.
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
