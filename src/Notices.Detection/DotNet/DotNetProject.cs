namespace Notices.Detection;

/// <summary>Finds the project that <c>dotnet</c> runs for an app.</summary>
internal static class DotNetProject
{
    private const int DeepestProject = 3;

    public static bool IsProjectFile(string name) => Path.GetExtension(name) is ".csproj" or ".fsproj" or ".vbproj";

    public static DependencyFiles Read(AppFiles files)
    {
        var unlisted = new List<DependencyFile>();
        var projects = ProjectFiles(files, unlisted).ConvertAll(path => Read(files, path));
        if (unlisted.Count > 0)
        {
            projects.Add(new DependencyFiles(Language.DotNet, null) { Manifests = unlisted });
        }

        return projects.FindAll(project => project.MayNameFramework) switch
        {
            [] when projects.Count == 0 => new DependencyFiles(Language.DotNet, null),
            [] => DependencyFiles.Either(projects),
            [var only] => only,
            var several => SeveralProjects.Either(several),
        };
    }

    private static DependencyFiles Read(AppFiles files, string project)
    {
        var home = Path.GetDirectoryName(project)!;
        var assets = files.In(home, "obj/project.assets.json");
        var dependencies = new DependencyFiles(Language.DotNet, home)
        {
            Manifests = files.Follow(project, () => Mentions(files, project)),
            Locks = [.. files.In(home, "packages.lock.json").Select(path => files.Read(path, NuGetRestore.ReadLock))],
            Installed = [.. assets.Select(path => ReadAssets(files, path))],
            Settles = "dotnet restore",
            Upgrader = (moves, writer) => DotNetUpgrade.Steps(project, files.Exists(home, "packages.lock.json"), moves, writer),
        };
        if (!dependencies.NamesFramework && files.Nearest(home, "paket.lock") is { } paket)
        {
            dependencies.Manifests.Add(DependencyFile.Unsupported(paket));
        }

        return dependencies;
    }

    private static DependencyFile ReadAssets(AppFiles files, string path) =>
        files.LoadInstalled(path, _ => DependencyFile.Of(path, () => NuGetRestore.ReadAssets(path, files.Wanted)));

    // As in NuGet, the nearest reference to a package wins: the project's own, then those of the projects that it uses.
    private static List<Mention> Mentions(AppFiles files, string first)
    {
        var mentions = new List<Mention>();
        var seen = new HashSet<string> { first };
        var own = new MsBuildProject(files, first);
        own.Unfollowed.ForEach(entry => files.CannotFollow(entry.File, entry.Cause));

        var further = new List<(string File, string Cause)>();
        List<MsBuildProject> level = [own];
        while (level.Count > 0)
        {
            var known = mentions.Select(mention => mention.Package).ToHashSet();
            mentions.AddRange(level.SelectMany(project => project.Mentions()).Where(mention => !known.Contains(mention.Package)));
            var paths = level.SelectMany(project => project.References(further)).Where(seen.Add).ToList();
            files.Linked.UnionWith(paths.Select(path => Path.GetDirectoryName(path)!));
            level = paths.ConvertAll(path => new MsBuildProject(files, path));
            further.AddRange(level.SelectMany(project => project.Unfollowed));
        }

        var areAllOwn = mentions.TrueForAll(mention => mention.Asker == Path.GetDirectoryName(first));
        further.ForEach(entry => files.CannotFollow(entry.File, entry.Cause, areAllOwn ? Doubt.Unnamed : Doubt.Unresolved));
        return mentions;
    }

    /// <summary>The project file that the command names, else that of its folder, else all that lie near.</summary>
    private static List<string> ProjectFiles(AppFiles files, List<DependencyFile> unlisted)
    {
        var command = files.Command;
        var named = command
            .Values("--project", "-p")
            .Concat(command.Words.Where(IsProjectFile))
            .Select(path => Paths.Resolve(path, command.Folder));
        var inNamed = named.SelectMany(path => IsProjectFile(path) && Disk.MayBeFile(path) ? [path] : Below(path, depth: 0, unlisted));
        var found = inNamed.Distinct().ToList();
        if (found.Count == 0)
        {
            found = Below(command.Folder, depth: 0, unlisted);
        }

        return found.Count > 0 || !files.Folder.Settings.Exists ? found : Below(command.Folder, DeepestProject, unlisted);
    }

    private static List<string> Below(string folder, int depth, List<DependencyFile> unlisted)
    {
        FolderListing listing;
        try
        {
            listing = Disk.Own(folder);
        }
        catch (NoticesException e)
        {
            unlisted.Add(new DependencyFile(folder, [], e.Message));
            return [];
        }

        var isAnotherApp = depth is > 0 and < DeepestProject && listing.Files.Contains("cdk.json");
        if (isAnotherApp)
        {
            return [];
        }

        var own = listing.Files.Where(IsProjectFile).Select(name => Path.Combine(folder, name));
        var inner = listing.Folders.Where(path => depth > 0 && Path.GetFileName(path) is not ("bin" or "obj"));
        return [.. own.Concat(inner.SelectMany(path => Below(path, depth - 1, unlisted))).Order(StringComparer.Ordinal)];
    }
}
