namespace Notices.Detection;

/// <summary><c>rush.json</c>. Rush keeps the lock file of its projects in a folder of settings.</summary>
/// <param name="Projects">Each with its folder as the file gives it.</param>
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

    /// <summary>That of a folder, if it lists a project.</summary>
    public static RushJson? Listing(AppFiles files, string folder, string home) =>
        files.Peek(Path.Combine(folder, FileName), Parse) is { } rush && rush.Projects.Exists(project => rush.IsAt(project.Folder, home))
            ? rush
            : null;

    /// <summary>Those that may list the project. npm's never does, and then only what is installed tells the versions.</summary>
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

    // With subspaces, each has a lock file of its own in place of the common one.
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
