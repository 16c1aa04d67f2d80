namespace Notices.Detection;

/// <summary>A kind of lock file, with its two readers: a quick one for the wanted packages, and one for all.</summary>
/// <param name="ReadGraph">Reads all packages, given the file's path and its <see cref="LockFile.Root"/>.</param>
internal sealed record LockFormat(
    string Manager,
    string FileName,
    Func<string, PackageNames, NpmLock> Parse,
    Func<string, string, LockGraph> ReadGraph
);

/// <summary>A lock file that may be an app's.</summary>
/// <param name="Root">The folder that its members' paths are relative to. That is its own folder, except under Rush.</param>
internal sealed record LockFile(LockFormat Format, string File, string Root)
{
    // Of one manager's files, the first that is there counts.
    public static readonly LockFormat[] Formats =
    [
        new("npm", "npm-shrinkwrap.json", PackageLock.Parse, PackageLock.ReadGraph),
        new("npm", "package-lock.json", PackageLock.Parse, PackageLock.ReadGraph),
        new("pnpm", "pnpm-lock.yaml", PnpmLock.Parse, PnpmGraph.Read),
        new("yarn", "yarn.lock", YarnLock.Parse, YarnLock.ReadGraph),
        new("bun", "bun.lock", BunLock.Parse, BunLock.ReadGraph),
        new("bun", "bun.lockb", (path, _) => throw BunLock.Binary(path), (path, _) => throw BunLock.Binary(path)),
        new("deno", "deno.lock", DenoLock.Parse, DenoGraph.Read),
    ];

    public string Manager => Format.Manager;

    /// <summary>
    /// What is unknown if the file cannot be read. <c>bun.lockb</c> is only binary, not broken, so installed versions still count.
    /// A broken file may have changed since the install.
    /// </summary>
    public Doubt Doubt => Format.FileName == "bun.lockb" ? Doubt.Unresolved : Doubt.All;

    public static List<LockFile> In(AppFiles files, string folder) =>
        [
            .. Formats
                .Where(format => files.Exists(folder, format.FileName))
                .DistinctBy(format => format.Manager)
                .Select(format => new LockFile(format, Path.Combine(folder, format.FileName), folder)),
        ];

    /// <summary>Whether it lists a folder as a member. Returns null if the format lists no members, or the file cannot be read.</summary>
    public bool? Lists(AppFiles files, string home) =>
        files.Peek(File, path => Format.Parse(path, files.Wanted))?.Members?.Contains(MemberPath(home));

    /// <summary>Returns the versions that the app's own code gets, without its dependencies' private copies.</summary>
    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public List<Mention> Own(AppFiles files, NpmRequests requests) =>
        Covering(files, requests.Home)?.For(MemberPath(requests.Home), requests.Dependencies) ?? [];

    /// <summary>Like <see cref="Own"/>, but adds the dependencies' private copies, and drops what only other members get.</summary>
    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public List<Mention> WithCopies(AppFiles files, NpmRequests requests)
    {
        var own = Own(files, requests);
        if (Covering(files, requests.Home) is not { } file)
        {
            return own;
        }

        // Strays are undeclared packages that stand somewhere in the file. That alone does not make them the app's.
        var strays = own.FindAll(entry => entry.Package != Packages.Cli && file.IsElsewhere(entry) && !requests.Declares(entry.Package));
        bool IsPlain(IGrouping<string, Mention> entries) =>
            entries.DistinctBy(DependencyWalk.Key).Count() == 1
            && own.Exists(entry => entry.Package == entries.Key)
            && (file.Members is null || !strays.Exists(entry => entry.Package == entries.Key))
            && (requests.DeclaresFramework || !Packages.IsFramework(entries.Key));
        if (file.Libraries.GroupBy(entry => entry.Package).All(IsPlain))
        {
            return own;
        }

        var graph = files.Load(File, path => Format.ReadGraph(path, Root));
        var walk = new DependencyWalk(graph, files, requests.Workspace);
        var ownership = files.Load(File, _ => walk.Owners(graph));
        List<Brought> brought = [.. walk.BroughtTo(requests.Askers), .. ownership.Unowned];
        if (strays.Count > 0)
        {
            // Yarn and Deno do not say where they put a package, so another member's may lie where the app's code finds it.
            var reached = walk.LibrariesOf(requests.Askers);
            var broughtKeys = brought.Select(found => DependencyWalk.Key(found.Library)).ToHashSet();
            var reachedStrays = strays.FindAll(stray => reached.Contains(DependencyWalk.Key(stray)));
            bool MayBeHoisted(Mention stray) => file.Members is null && !reachedStrays.Exists(other => other.Package == stray.Package);
            bool IsAnothers(string key) => ownership.Owned.Contains(key) && !reached.Contains(key);
            bool IsPlaced(Mention stray) =>
                broughtKeys.Contains(DependencyWalk.Key(stray)) || (IsAnothers(DependencyWalk.Key(stray)) && !MayBeHoisted(stray));
            own.RemoveAll(entry => strays.Contains(entry) && IsPlaced(entry));
        }

        return [.. own, .. DependencyWalk.Further(brought, own.FindAll(requests.Allows), requests.Asked)];
    }

    private string MemberPath(string home) => Root == home ? NpmLock.Root : Paths.Between(Root, home);

    private NpmLock? Covering(AppFiles files, string home)
    {
        var file = files.Load(File, path => Format.Parse(path, files.Wanted));
        return Root == home || file.Members is null || file.Members.Contains(MemberPath(home)) ? file : null;
    }
}
