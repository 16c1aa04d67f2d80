using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary><c>setup.py</c>. It is a program, so every text in it that reads as a requirement is a candidate.</summary>
internal static partial class SetupPy
{
    public static List<Requirement> Parse(string path, PackageNames wanted)
    {
        var script = ScriptText.Read(path).Replace(CommentOrText(), found => found.Value[0] == '#' ? "" : found.Value);
        var variables = new BuildProperties(Reference(), StringComparer.Ordinal);
        foreach (Match assignment in Assignment().Matches(script.Code))
        {
            var value = assignment.Groups["value"];
            variables.Offer(assignment.Groups["name"].Value, value.Success ? value.Value : null, script.Find(value));
        }

        var requirements = new List<Requirement>();
        var joined = script.Replace(Concatenation(), found => found.Result("{${name}}${suffix}${quote}"));
        foreach (Match quoted in CommentOrText().Matches(joined.Code))
        {
            // What cannot be filled in stays as it is written, and allows any version.
            var text = quoted.Groups["text"];
            var lines = variables
                .Trace(text.Value, joined.Find(text))
                .Select(line => Requirement.Parse(line.Text ?? text.Value, RequirementKind.Sometimes, path, wanted, line.Literal));
            requirements.AddRange(lines.OfType<Requirement>());
        }

        // A name without a range may be just a keyword or the project's own package. It counts only if no other string gives a range.
        var ranged = requirements.Where(HasRange).Select(line => line.Mention.Package).ToHashSet();
        return requirements.FindAll(line => !ranged.Contains(line.Mention.Package) || HasRange(line));
    }

    private static bool HasRange(Requirement line) => line.Mention.Versions.ToString() != "*";

    [GeneratedRegex("""#.*|"(?<text>[^"\n]*)"|'(?<text>[^'\n]*)'""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex("""^[ \t]*(?<name>\w+)[ \t]*(:[ \t]*str[ \t]*)?=[ \t]*(["'](?<value>[^"'\n]*)["'][ \t]*$)?""", RegexOptions.Multiline)]
    private static partial Regex Assignment();

    // "aws-cdk-lib==" + VERSION
    [GeneratedRegex("""(?<==)(?<quote>["'])\s*\+\s*(?<name>\w+)(\s*\+\s*["'](?<suffix>[^"'\n]*)["'])?""")]
    private static partial Regex Concatenation();

    [GeneratedRegex(@"\{(?<name>\w+)\}")]
    private static partial Regex Reference();
}
