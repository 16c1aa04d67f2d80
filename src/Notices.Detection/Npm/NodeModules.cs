namespace Notices.Detection;

/// <summary>Installed npm packages, found as Node finds them: in the nearest <c>node_modules</c> upward that has each.</summary>
internal static class NodeModules
{
    /// <param name="start">The folder of the code.</param>
    /// <param name="top">The folder of the workspace or of the project.</param>
    /// <param name="declared">The names that the project's files give. Node loads those from above the project too.</param>
    public static List<Reading> Read(AppFiles files, string start, string top, IReadOnlyCollection<string> declared)
    {
        var readings = new List<Reading>();
        var missing = files.Wanted.NpmNames.Union(declared).ToList();
        foreach (var folder in Paths.Upward(start).Where(folder => files.HasFolder(folder, "node_modules")))
        {
            // Once the framework is known, what else lies in another project's folder is not this one's.
            var knowsFramework = declared.Any(Packages.IsFramework) || readings.Exists(reading => reading.NamesFramework);
            var isOwn = Paths.IsWithin(folder, top) || !knowsFramework;
            foreach (var name in missing.FindAll(name => isOwn || declared.Contains(name)))
            {
                if (files.In(folder, $"node_modules/{SafeText.Line(name)}/package.json").FirstOrDefault() is { } path)
                {
                    readings.Add(files.LoadInstalled(path, _ => Reading.Of(path, () => ReadPackage(name, path, files.Wanted))));
                    missing.Remove(name);
                }
            }
        }

        return readings;
    }

    private static IEnumerable<Mention> ReadPackage(string name, string path, PackageNames wanted)
    {
        var root = TextFile.Json(path);
        if (wanted.Npm(root.Member("name").Text() ?? name) is { } package)
        {
            var version = NpmSpec.Exact(root.Member("version").Text());
            yield return Mention.Exact(package, version, path) with { Name = name };
        }
    }
}
