using Tomlyn;
using Tomlyn.Parsing;

namespace Notices.Client;

/// <summary><c>uv.lock</c> and <c>poetry.lock</c>: both are TOML with a <c>[[package]]</c> for each name and version.</summary>
internal static class PythonLock
{
    // The document, the list of packages, one package.
    private const int PackageDepth = 3;

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        // A lock file above belongs to this project only if the project has no requirements of its own.
        if (files.Nearest("uv.lock", "poetry.lock", Requirements.Name) is not { } path || Path.GetFileName(path) == Requirements.Name)
        {
            return [];
        }

        try
        {
            return
            [
                .. Packages(files.Text(path) ?? "")
                    .SelectMany(package => PythonPackages.Installed(files, packages, package.Name, package.Version, path)),
            ];
        }
        catch (TomlException e)
        {
            throw new NoticesException($"{path}: not valid TOML: {e.Message}", e);
        }
    }

    private static IEnumerable<(string Name, string Version)> Packages(string text)
    {
        var parser = TomlParser.Create(text);
        var (depth, section, key, name, version) = (0, "", "", "", "");
        while (parser.MoveNext())
        {
            switch (parser.Current.Kind)
            {
                case TomlParseEventKind.StartTable or TomlParseEventKind.StartArray:
                    depth++;
                    break;
                case TomlParseEventKind.EndTable or TomlParseEventKind.EndArray:
                    (name, version) = depth-- <= PackageDepth ? ("", "") : (name, version);
                    break;
                case TomlParseEventKind.PropertyName:
                    key = parser.GetPropertyName();
                    section = depth == 1 ? key : section;
                    break;
                case TomlParseEventKind.String when depth == PackageDepth && section == "package" && key is "name" or "version":
                    (name, version) = key == "name" ? (parser.GetString(), version) : (name, parser.GetString());
                    if (name.Length > 0 && version.Length > 0)
                    {
                        yield return (name, version);
                    }

                    break;
            }
        }
    }
}
