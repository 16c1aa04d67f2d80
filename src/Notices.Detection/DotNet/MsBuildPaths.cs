using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Notices.Detection;

/// <summary>Finds the files that a project's imports and references name.</summary>
internal sealed partial class MsBuildPaths(AppFiles files, string project, BuildProperties properties)
{
    private readonly string folder = Path.GetDirectoryName(project)!;

    public string? Above(string name, string start) => Paths.Upward(start).SelectMany(above => files.In(above, name)).FirstOrDefault();

    /// <summary>A text of a file, with what depends on that file's place filled in.</summary>
    public string Located(string text, string file) =>
        FileAbove()
            .Replace(text, call => Evaluate(call, file))
            .Replace("$(MSBuildThisFileDirectory)", Path.GetDirectoryName(file) + "/", StringComparison.OrdinalIgnoreCase)
            .Replace("$(MSBuildProjectDirectory)", folder, StringComparison.OrdinalIgnoreCase)
            .Replace("$(MSBuildProjectName)", Path.GetFileNameWithoutExtension(project), StringComparison.OrdinalIgnoreCase);

    /// <param name="unfollowed">Gets the file and the cause, for a path that cannot be followed and is not optional.</param>
    /// <exception cref="NoticesException">The folder of a wildcard cannot be listed.</exception>
    public List<string> Files(string written, XElement element, string file, List<(string File, string Cause)> unfollowed)
    {
        var conditions = string.Join(' ', element.AncestorsAndSelf().Select(step => step.Attribute("Condition")?.Value));
        var isOfToolset = element.Attribute("Sdk") is not null || ToolsetProperty().IsMatch(written);

        // A property that no file sets, and that is imported only if it is set, is a hook for the command line.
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

    /// <summary>The call as it is written, where its arguments cannot be told.</summary>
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

    // The folders of MSBuild, of Visual Studio and of restored packages.
    [GeneratedRegex(@"^\s*\$\(((MSBuild(?!ThisFile|ProjectFull)|VS|FSharp|NuGet)\w*(Path|Root)\d*|Pkg\w+)\)", RegexOptions.IgnoreCase)]
    private static partial Regex ToolsetProperty();

    [GeneratedRegex(@"(?<!!\s*)\bExists\s*\(", RegexOptions.IgnoreCase)]
    private static partial Regex IfExists();
}
