using NuGet.Versioning;

namespace Notices.Client;

/// <summary>The CDK's packages on NuGet, and the project files that may name them.</summary>
internal static class NuGetPackages
{
    private static readonly EnumerationOptions Listing = new()
    {
        IgnoreInaccessible = true,
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
    };

    public static IEnumerable<Fact> Installed(
        ProjectFiles files,
        IReadOnlyCollection<string> packages,
        string? id,
        NuGetVersion? version,
        string path
    )
    {
        var package = id?.Trim().ToLowerInvariant() switch
        {
            "amazon.cdk.lib" => Packages.CdkV2,
            "amazon.cdk" => Packages.CdkV1,
            "constructs" => Packages.Constructs,
            _ => null,
        };
        return package is not null && packages.Contains(package) ? files.Installed(package, version?.ToNormalizedString(), path) : [];
    }

    /// <summary>The project file that the app's command names, else all that lie near the root.</summary>
    public static List<string> ProjectFilesOf(Project project)
    {
        var named = project
            .App.SkipWhile(word => word is not ("--project" or "-p"))
            .Skip(1)
            .Take(1)
            .Select(project.Resolve)
            .SelectMany(path => File.Exists(path) ? [path] : Below(path, depth: 0))
            .ToList();
        return named.Count > 0 ? named : [.. Below(project.Root, project.IsCdk ? 3 : 0)];
    }

    private static IEnumerable<string> Below(string folder, int depth) =>
        !Directory.Exists(folder)
            ? []
            : Directory
                .EnumerateFiles(folder, "*.??proj", Listing)
                .Order(StringComparer.Ordinal)
                .Concat(
                    depth == 0
                        ? []
                        : Directory
                            .EnumerateDirectories(folder, "*", Listing)
                            .Order(StringComparer.Ordinal)
                            .Where(inner => Path.GetFileName(inner) is not ("bin" or "obj" or "node_modules" or "cdk.out"))
                            .SelectMany(inner => Below(inner, depth - 1))
                );
}
