namespace Notices.Detection;

/// <summary>The packages of a workspace, and which of them an app uses.</summary>
internal sealed class LocalPackages
{
    private const int DeepestMember = 5;

    private readonly Dictionary<string, string> foldersByName = [];
    private readonly List<string> members = [];
    private readonly List<string> unreadFolders = [];
    private readonly List<DependencyFile> unlisted = [];

    private LocalPackages(AppFiles files, string workspace)
    {
        foreach (var folder in Globs(files, workspace).Where(glob => glob is not ['!', ..]).SelectMany(glob => Expand(workspace, glob)))
        {
            try
            {
                AddMember(files, folder);
            }
            catch (NoticesException e)
            {
                unlisted.Add(new DependencyFile(folder, [], e.Message));
            }
        }
    }

    /// <summary>Whether a folder's workspace lists a package.</summary>
    public static bool HasMember(AppFiles files, string workspace, string home)
    {
        var globs = Globs(files, workspace);
        bool Matches(string glob) => new FolderPattern($"./{glob}", workspace).Matches(home);
        var isIncluded = globs.Exists(glob => glob is not ['!', ..] && Matches(glob));
        return isIncluded && !globs.Exists(glob => glob is ['!', .. var excluded] && Matches(excluded));
    }

    /// <summary>The folder of the member with a name, with or without its scope.</summary>
    public static string? Named(AppFiles files, string workspace, string name)
    {
        var folders = Of(files, workspace).foldersByName;
        return folders.GetValueOrDefault(name) ?? folders.FirstOrDefault(member => member.Key.Split('/')[^1] == name).Value;
    }

    /// <summary>The folder of the member with exactly this name.</summary>
    public static string? WithName(AppFiles files, string workspace, string name) =>
        Of(files, workspace).foldersByName.GetValueOrDefault(name);

    /// <summary>The folder that a dependency leads to, if it is given as a path.</summary>
    public static string? AtPath(string spec, string from) =>
        spec.Split(':', 2) is ["file" or "link" or "portal", var path] ? Paths.Resolve(path, from) : null;

    /// <summary>The folders of all members whose manifests can be read.</summary>
    public static IEnumerable<string> Folders(AppFiles files, string workspace) => Of(files, workspace).members;

    /// <summary>The workspace's folders that cannot be read, if some packages have a dependency that may lie in one.</summary>
    public static List<DependencyFile> UnlistedFor(AppFiles files, string workspace, IEnumerable<string> folders)
    {
        var needs = folders.SelectMany(folder => PackageJson.Peek(folder, files)?.OtherDependencies ?? []);
        var isUnplaced = needs.Any(need => AtPath(need.Spec, workspace) is null && WithName(files, workspace, need.Name) is null);
        return isUnplaced ? Of(files, workspace).unlisted : [];
    }

    /// <summary>The folders of the local packages that one may depend on, directly or not.</summary>
    public static List<string> UsedBy(AppFiles files, string workspace, string home)
    {
        var used = new List<string>();
        var seen = new HashSet<string> { home };
        var pending = new Queue<string>([home]);
        while (pending.TryDequeue(out var folder))
        {
            foreach (var (name, spec) in PackageJson.Peek(folder, files)?.OtherDependencies ?? [])
            {
                var targets = AtPath(spec, folder) is { } linked ? [linked] : Of(files, workspace).MayBeNamed(name);
                foreach (var target in targets.Where(target => files.Exists(target, PackageJson.FileName) && seen.Add(target)))
                {
                    used.Add(target);
                    pending.Enqueue(target);
                }
            }
        }

        return used;
    }

    private void AddMember(AppFiles files, string folder)
    {
        if (!PackageJson.IsIn(folder, files))
        {
            return;
        }

        var manifest = PackageJson.Peek(folder, files);
        (manifest is null ? unreadFolders : members).Add(folder);
        if (manifest?.Name is { } name)
        {
            foldersByName.TryAdd(name, folder);
        }
    }

    // A member whose manifest cannot be read may have any name.
    private List<string> MayBeNamed(string name) => foldersByName.TryGetValue(name, out var folder) ? [folder] : unreadFolders;

    private static LocalPackages Of(AppFiles files, string workspace) =>
        files.LoadInstalled(workspace, _ => new LocalPackages(files, workspace));

    /// <summary>The files that <see cref="Globs"/> passes over because they cannot be read.</summary>
    public static List<DependencyFile> UnreadDeclarations(AppFiles files, string workspace) =>
        [
            .. files.Unread(workspace, [PackageJson.FileName], path => new PackageJson(path, files.Wanted)),
            .. files.Unread(workspace, [PnpmWorkspace.FileName], PnpmWorkspace.Parse),
            .. files.Unread(workspace, DenoJson.FileNames, DenoJson.Members),
            .. files.Unread(workspace, [RushJson.FileName], RushJson.Parse),
        ];

    private static List<string> Globs(AppFiles files, string workspace) =>
        [
            .. PackageJson.Peek(workspace, files)?.Members ?? [],
            .. files.Peek(Path.Combine(workspace, PnpmWorkspace.FileName), PnpmWorkspace.Parse)?.Members ?? [],
            .. DenoJson.FileNames.SelectMany(name => files.Peek(Path.Combine(workspace, name), DenoJson.Members) ?? []),
            .. files.Peek(Path.Combine(workspace, RushJson.FileName), RushJson.Parse)?.Projects.Select(project => project.Folder) ?? [],
        ];

    private IEnumerable<string> Expand(string workspace, string glob)
    {
        var parts = glob.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var plain = parts.TakeWhile(part => !part.Contains('*')).ToList();
        var depth = parts.Contains("**") ? DeepestMember : parts.Length - plain.Count;
        var pattern = new FolderPattern($"./{glob}", workspace);
        return Below(Paths.Resolve($"./{string.Join('/', plain)}", workspace), depth).Where(pattern.Matches);
    }

    private IEnumerable<string> Below(string folder, int depth)
    {
        var inner = depth == 0 ? [] : FolderListing.Read(folder)?.Folders;
        if (inner is null)
        {
            unlisted.Add(new DependencyFile(folder, [], SafeText.Line($"{folder}: this folder of the workspace cannot be listed.")));
        }

        return (inner ?? []).SelectMany(other => Below(other, depth - 1)).Prepend(folder);
    }
}
