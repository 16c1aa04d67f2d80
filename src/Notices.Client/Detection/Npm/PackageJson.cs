using System.Text.Json;

namespace Notices.Client;

/// <summary>Exact pins in <c>package.json</c>.</summary>
internal static class PackageJson
{
    public const string Name = "package.json";

    public static readonly string[] Sections = ["dependencies", "devDependencies", "optionalDependencies"];

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        var path = files.Nearest(Name);
        var manifest = files.Json(path);
        return packages.SelectMany(package => files.Installed(package, Declared(manifest, package)?.TrimStart('='), path!));
    }

    /// <summary>The range that a manifest asks for.</summary>
    public static string? Declared(JsonElement? manifest, string package) =>
        Sections.Select(section => manifest.Member(section).Member(package).Text()).FirstOrDefault(range => range is not null);
}
