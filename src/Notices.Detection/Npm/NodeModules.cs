namespace Notices.Detection;

/// <summary>Installed npm packages, found as Node finds them: in the nearest <c>node_modules</c> upward that has each.</summary>
internal static class NodeModules
{
    public const string FolderName = "node_modules";

    /// <param name="start">The folder of the code.</param>
    /// <param name="top">The folder of the workspace or of the project.</param>
    /// <param name="declared">The names that the project's files give. Node loads those from above the project too.</param>
    public static List<DependencyFile> Read(AppFiles files, string start, string top, IReadOnlyCollection<string> declared)
    {
        var read = new List<DependencyFile>();
        var missing = files.Wanted.NpmNames.Union(declared).ToList();
        foreach (var folder in Paths.Upward(start).Where(folder => files.HasFolder(folder, FolderName)))
        {
            // Above the project, undeclared packages count only until the framework is known. After that they are another project's.
            var knowsFramework = declared.Any(Packages.IsFramework) || read.Exists(file => file.NamesFramework);
            var isOwn = Paths.IsWithin(folder, top) || !knowsFramework;
            foreach (var name in missing.FindAll(name => isOwn || declared.Contains(name)))
            {
                var package = Paths.Resolve($"{FolderName}/{name}", folder);
                var path = Path.Combine(package, PackageJson.FileName);
                try
                {
                    if (PackageJson.IsIn(package, files))
                    {
                        read.Add(files.LoadInstalled(path, _ => DependencyFile.Of(path, () => ReadPackage(name, path, files.Wanted))));
                        missing.Remove(name);
                    }
                }
                catch (NoticesException e)
                {
                    // Report the folder once, since each further package in it would fail in the same way.
                    read.Add(new DependencyFile(Path.Combine(folder, FolderName), [], e.Message));
                    break;
                }
            }
        }

        return read;
    }

    /// <summary>What the installed dependencies bring besides the packages that <see cref="Read"/> has found.</summary>
    public static IEnumerable<DependencyFile> Copies(AppFiles files, NpmRequests requests, List<DependencyFile> installed)
    {
        var nearest = files.Upward(requests.Home).FirstOrDefault(folder => files.HasFolder(folder, FolderName));
        if (nearest is null || installed.Exists(file => file.Fault is not null))
        {
            return [];
        }

        var walk = new DependencyWalk(new InstalledGraph(files, requests.Workspace), files, requests.Workspace);
        List<Mention> own = [.. installed.SelectMany(file => file.Mentions)];
        IEnumerable<Mention> Further() => DependencyWalk.Further(walk.BroughtTo(requests.Askers), own, requests.Asked);
        return [DependencyFile.Of(Path.Combine(nearest, FolderName), Further)];
    }

    private static IEnumerable<Mention> ReadPackage(string name, string path, PackageNames wanted)
    {
        var root = TextFile.Json(path);
        if (wanted.Npm(root.Member("name").Text() ?? name) is { } package)
        {
            var version = NpmSpec.Exact(root.Member("version").Text());
            var isCdks = package is Packages.CdkV2 or Packages.Constructs || Packages.IsInCdkScope(package);
            yield return Mention.Exact(package, version, path) with { Name = name, LacksJsii = !isCdks && root.Member("jsii") is null };
        }
    }
}
