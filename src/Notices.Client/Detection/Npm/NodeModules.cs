namespace Notices.Client;

/// <summary>Installed npm packages, found as Node finds them: in the nearest <c>node_modules</c> upward that has each.</summary>
internal static class NodeModules
{
    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        var folders = Project
            .Upward(files.Project.Root)
            .Select(folder => Path.Combine(folder, "node_modules"))
            .Where(Directory.Exists)
            .ToList();
        return packages.SelectMany(package =>
            folders
                .Select(folder => Path.GetFullPath(Path.Combine(folder, package, "package.json")))
                .Where(File.Exists)
                .Take(1)
                .SelectMany(path => files.Installed(package, files.Json(path).Member("version").Text(), path))
        );
    }
}
