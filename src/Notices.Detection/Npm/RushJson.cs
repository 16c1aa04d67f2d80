namespace Notices.Detection;

/// <summary>The projects in <c>rush.json</c>. Rush keeps their lock file under <c>common/config</c>.</summary>
/// <param name="Projects">The projects, with their folders relative to the root.</param>
internal sealed record RushJson(string Root, List<(string Folder, string? Subspace)> Projects)
{
    public const string FileName = "rush.json";
    public const string Manager = "rush";

    public static RushJson Parse(string path)
    {
        var rush = new RushJson(Path.GetDirectoryName(path)!, []);
        foreach (var project in TextFile.JsonWithComments(path).Member("projects").Items())
        {
            if (project.Member("projectFolder").Text() is { } folder)
            {
                rush.Projects.Add((folder, project.Member("subspaceName").Text()));
            }
        }

        return rush;
    }

    /// <summary>Returns a folder's <c>rush.json</c> if that lists the project in <paramref name="home"/>, and null otherwise.</summary>
    public static RushJson? Listing(AppFiles files, string folder, string home) =>
        files.Peek(Path.Combine(folder, FileName), Parse) is { } rush && rush.Projects.Exists(project => rush.IsAt(project.Folder, home))
            ? rush
            : null;

    /// <summary>
    /// Returns the lock files that may list the project. npm's never does, so with npm only the installed packages give versions.
    /// </summary>
    public List<LockFile> Locks(AppFiles files, string home)
    {
        var (settings, temporary) = Folders(files, home);
        var locks = LockFile.In(files, settings).Select(file => file with { Root = temporary });
        return [.. locks.Where(file => file.Lists(files, home) != false)];
    }

    /// <exception cref="NoticesException"><c>pnpm-config.json</c> cannot be read.</exception>
    public IEnumerable<Override> Overrides(AppFiles files, string home)
    {
        static List<Override> Read(string path) =>
            [.. PackageJson.OverridesIn(PackageJson.Specs(TextFile.JsonWithComments(path).Member("globalOverrides")), path, Manager)];
        var folders = new[] { Folders(files, home).Settings, Paths.Resolve("common/config/rush", Root) };
        return folders.SelectMany(folder => files.In(folder, "pnpm-config.json")).Take(1).SelectMany(path => files.Load(path, Read));
    }

    private bool IsAt(string folder, string home) => Paths.Resolve($"./{folder}", Root) == home;

    // Returns the folder of the project's lock file, and the one that Rush installs in. Each subspace has its own pair.
    private (string Settings, string Temporary) Folders(AppFiles files, string home)
    {
        var common = Paths.Resolve("common/config/rush", Root);
        var subspace = Projects.Find(project => IsAt(project.Folder, home)).Subspace ?? "default";
        var own = Paths.Resolve($"common/config/subspaces/{subspace}", Root);
        return LockFile.In(files, common).Count == 0 && files.HasFolder(own, ".")
            ? (own, Paths.Resolve($"common/temp/{subspace}", Root))
            : (common, Paths.Resolve("common/temp", Root));
    }
}
