using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Notices.Detection;

/// <summary>Finds the files that a project's imports and references name.</summary>
internal sealed partial class MsBuildPaths(AppFiles files, string project, BuildProperties properties)
{
    private readonly string folder = Path.GetDirectoryName(project)!;

    public string? Above(string name, string start) => Paths.Upward(start).SelectMany(above => files.In(above, name)).FirstOrDefault();

    /// <summary>
    /// Fills in the properties and calls of a text that depend on where its file lies, such as <c>$(MSBuildThisFileDirectory)</c>.
    /// </summary>
    public string Located(string text, string file) =>
        FileAbove()
            .Replace(text, call => Evaluate(call, file))
            .Replace("$(MSBuildThisFileDirectory)", Path.GetDirectoryName(file) + "/", StringComparison.OrdinalIgnoreCase)
            .Replace("$(MSBuildProjectDirectory)", folder, StringComparison.OrdinalIgnoreCase)
            .Replace("$(MSBuildProjectName)", Path.GetFileNameWithoutExtension(project), StringComparison.OrdinalIgnoreCase);

    /// <param name="unfollowed">Each required path that cannot be followed is added to this list, with its file and the cause.</param>
    /// <exception cref="NoticesException">The folder of a wildcard cannot be listed.</exception>
    public List<string> Files(string written, XElement element, string file, List<(string File, string Cause)> unfollowed)
    {
        var conditions = string.Join(' ', element.AncestorsAndSelf().Select(step => step.Attribute("Condition")?.Value));
        var isOfToolset = element.Attribute("Sdk") is not null || ToolsetProperty().IsMatch(written);

        // An import of "$(Name)" on the condition that it is set, where no file sets it, is a hook for the command line and no fault.
        var isUnset = written is ['$', '(', .. var name, ')'] && IsWord(name) && !properties.Has(name);
        var isHook = isUnset && conditions.Contains($"'{written}'", StringComparison.OrdinalIgnoreCase);
        if (isOfToolset || isHook)
        {
            return [];
        }

        var start = element.Name.LocalName == "Import" ? Path.GetDirectoryName(file)! : folder;
        var found = new List<string>();
        foreach (var text in properties.Expand(Located(written, file)))
        {
            if (text is null || text.Contains("**", StringComparison.Ordinal) || text.Contains("@(", StringComparison.Ordinal))
            {
                unfollowed.Add((file, $"the path {written} cannot be evaluated"));
                continue;
            }

            foreach (var path in text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                var matches = Matching(Paths.Resolve(path, start)).FindAll(Disk.MayBeFile);
                found.AddRange(matches);
                if (matches.Count == 0 && !HasWildcard(path) && !IfExists().IsMatch(conditions))
                {
                    unfollowed.Add((file, $"{written} is missing"));
                }
            }
        }

        return found;
    }

    private static bool IsWord(string name) => name.All(c => char.IsLetterOrDigit(c) || c == '_');

    private static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    private static List<string> Matching(string path)
    {
        if (!HasWildcard(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return [path];
        }

        return [.. Matching(parent).SelectMany(inFolder => Disk.Entries(inFolder, Path.GetFileName(path)))];
    }

    /// <summary>
    /// Evaluates <c>GetPathOfFileAbove</c> or <c>GetDirectoryNameOfFileAbove</c>. A call with unknown arguments stays as it is.
    /// </summary>
    private string Evaluate(Match call, string file)
    {
        var givesPath = call.Groups["path"].Success;
        var arguments = call.Groups["arguments"].Value.Split(',').Select(text => text.Trim().Trim('\'', '"', '`'));
        var values = arguments.Select(text => properties.Expand(Located(text, file)) is [{ } only] ? only : null).ToList();
        var (name, start) = values switch
        {
            [var only] when givesPath => (only, "."),
            [var first, var second] => givesPath ? (first, second) : (second, first),
            _ => (null, null),
        };
        if (name is null || start is null)
        {
            return call.Value;
        }

        var found = Above(SafeText.Line(name), Paths.Resolve(start, Path.GetDirectoryName(file)!));
        return (givesPath ? found : Path.GetDirectoryName(found)) ?? "";
    }

    [GeneratedRegex(@"\$\(\[MSBuild\]::Get((?<path>Path)|DirectoryName)OfFileAbove\((?<arguments>([^()]|\(\w*\))*)\)\)")]
    private static partial Regex FileAbove();

    // Matches a path into MSBuild, Visual Studio or a restored package. Such imports are not followed.
    [GeneratedRegex(@"^\s*\$\(((MSBuild(?!ThisFile|ProjectFull)|VS|FSharp|NuGet)\w*(Path|Root)\d*|Pkg\w+)\)", RegexOptions.IgnoreCase)]
    private static partial Regex ToolsetProperty();

    [GeneratedRegex(@"(?<!!\s*)\bExists\s*\(", RegexOptions.IgnoreCase)]
    private static partial Regex IfExists();
}
