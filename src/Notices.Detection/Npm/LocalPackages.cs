namespace Notices.Detection;

/// <summary>The packages of a workspace, and which of them an app uses.</summary>
internal sealed class LocalPackages
{
    private const int DeepestMember = 5;

    private readonly Dictionary<string, string> foldersByName = [];
    private readonly List<string> unreadFolders = [];

    private LocalPackages(AppFiles files, string workspace)
    {
        foreach (var folder in Globs(files, workspace).Where(glob => glob is not ['!', ..]).SelectMany(glob => Expand(workspace, glob)))
        {
            var manifest = PackageJson.Peek(folder, files);
            if (manifest?.Name is { } name)
            {
                foldersByName.TryAdd(name, folder);
            }
            else if (manifest is null && files.Exists(folder, PackageJson.FileName))
            {
                unreadFolders.Add(folder);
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
                var targets = spec.Split(':', 2) is ["file" or "link" or "portal", var path]
                    ? [Paths.Resolve(path, folder)]
                    : Of(files, workspace).MayBeNamed(name);
                foreach (var target in targets.Where(target => files.Exists(target, PackageJson.FileName) && seen.Add(target)))
                {
                    used.Add(target);
                    pending.Enqueue(target);
                }
            }
        }

        return used;
    }

    // A member whose manifest cannot be read may have any name.
    private List<string> MayBeNamed(string name) => foldersByName.TryGetValue(name, out var folder) ? [folder] : unreadFolders;

    private static LocalPackages Of(AppFiles files, string workspace) =>
        files.LoadInstalled(workspace, _ => new LocalPackages(files, workspace));

    /// <summary>The files that <see cref="Globs"/> passes over because they cannot be read.</summary>
    public static List<Reading> UnreadDeclarations(AppFiles files, string workspace) =>
        [
            .. files.Unread(workspace, [PackageJson.FileName], path => new PackageJson(path, files.Wanted)),
            .. files.Unread(workspace, [PnpmWorkspace.FileName], PnpmWorkspace.Parse),
            .. files.Unread(workspace, DenoJson.FileNames, DenoJson.Members),
        ];

    private static List<string> Globs(AppFiles files, string workspace) =>
        [
            .. PackageJson.Peek(workspace, files)?.Members ?? [],
            .. files.Peek(Path.Combine(workspace, PnpmWorkspace.FileName), PnpmWorkspace.Parse)?.Members ?? [],
            .. DenoJson.FileNames.SelectMany(name => files.Peek(Path.Combine(workspace, name), DenoJson.Members) ?? []),
        ];

    private static IEnumerable<string> Expand(string workspace, string glob)
    {
        var parts = glob.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var plain = parts.TakeWhile(part => !part.Contains('*')).ToList();
        var depth = parts.Contains("**") ? DeepestMember : parts.Length - plain.Count;
        var pattern = new FolderPattern($"./{glob}", workspace);
        return Below(Paths.Resolve($"./{string.Join('/', plain)}", workspace), depth).Where(pattern.Matches);
    }

    private static IEnumerable<string> Below(string folder, int depth)
    {
        var inner = depth == 0 ? null : FolderListing.Read(folder)?.Folders;
        return (inner ?? []).SelectMany(other => Below(other, depth - 1)).Prepend(folder);
    }
}
