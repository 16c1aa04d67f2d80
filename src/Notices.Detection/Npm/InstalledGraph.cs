namespace Notices.Detection;

/// <summary>The installed packages, each read when a walk comes to it.</summary>
internal sealed class InstalledGraph(AppFiles files, string root) : PackageGraph(root)
{
    /// <exception cref="NoticesException">A folder or a manifest on the way cannot be read.</exception>
    public override PackageNode? Answer(PackageNode asker, string name, string spec)
    {
        var holders = Paths.Upward(asker.Place).Where(folder => files.HasFolder(folder, NodeModules.FolderName));
        var folders = holders.Select(folder => Paths.Resolve($"./{name}", Real(Path.Combine(folder, NodeModules.FolderName))));
        if (folders.FirstOrDefault(folder => PackageJson.IsIn(folder, files)) is not { } found)
        {
            return null;
        }

        // Follow links as Node does, since pnpm keeps a package's dependencies beside the link's target.
        var real = Real(found);
        if (!Paths.Between(Root, real).Split('/').Contains(NodeModules.FolderName))
        {
            return Member(real);
        }

        PackageNode Read(string path) =>
            JsonCursor.Read(path, json => new PackageNode(real, path) { Name = name }.Read(json, isLocal: false));
        return files.LoadInstalled(Path.Combine(real, PackageJson.FileName), Read);
    }

    protected override PackageNode NewMember(string folder) => new(folder, Path.Combine(folder, PackageJson.FileName)) { Folder = folder };

    private static string Real(string folder) =>
        Path.TrimEndingDirectorySeparator(Directory.ResolveLinkTarget(folder, returnFinalTarget: true)?.FullName ?? folder);
}
