namespace Notices.Detection;

/// <summary>Finds the files that npm, pnpm, Yarn, Bun or Deno would read for an app.</summary>
internal static class NpmProject
{
    private const int DeepestMember = 4;

    private static readonly string[] Marks =
    [
        PackageJson.FileName,
        .. DenoJson.FileNames,
        "package-lock.json",
        "npm-shrinkwrap.json",
        "pnpm-lock.yaml",
        "yarn.lock",
        "bun.lock",
        "bun.lockb",
        "deno.lock",
    ];

    public static Sources Read(AppFiles files) => Nearest(files, CodeFolder(files), sources => sources.NamesFramework);

    /// <summary>The files that give the CLI, which is started in the app's own folder.</summary>
    public static Sources ReadCli(AppFiles files) =>
        Nearest(files, files.Folder.Path, sources => sources.All.Any(file => file.Mentions.Any(named => named.Package == Packages.Cli)));

    // Node looks further up for what the nearest package lacks.
    private static Sources Nearest(AppFiles files, string start, Func<Sources, bool> suffices)
    {
        Sources? first = null;
        foreach (var home in files.Upward(start).Where(folder => files.In(folder, Marks).Any()))
        {
            var workspace = new NpmWorkspace(files, home);
            var sources = Read(files, start, home, workspace);
            if (suffices(sources) || sources.All.Any(reading => reading.Fault is not null))
            {
                return sources;
            }

            first ??= sources;
            if (workspace.IsPlugAndPlay && workspace.Folder == home)
            {
                break;
            }
        }

        return first ?? new Sources(Language.JavaScript, null) { Installed = NodeModules.Read(files, start, start, []) };
    }

    private static Sources Read(AppFiles files, string start, string home, NpmWorkspace workspace)
    {
        List<(string Name, string Spec)> dependencies = [];
        IEnumerable<Mention> ReadManifest(string path)
        {
            dependencies = PackageJson.Load(path, files).Dependencies;
            var mentions = dependencies.SelectMany(dependency => workspace.Resolve(dependency.Name, dependency.Spec, path));
            return mentions.Select(mention => mention with { Asker = home });
        }

        List<Reading> manifests =
        [
            .. files.In(home, PackageJson.FileName).Select(path => Reading.Of(path, () => ReadManifest(path))),
            .. files.In(home, DenoJson.FileNames).Select(path => files.Read(path, DenoJson.Read)),
        ];
        files.Consulted.UnionWith(files.In(workspace.Folder, PackageJson.FileName));
        var locks = workspace.ReadLocks(dependencies);
        var declared = manifests.Concat(locks).SelectMany(reading => reading.Mentions).Select(mention => mention.Name).ToHashSet();

        // Deno installs into a cache, unless it is told to make a node_modules of its own.
        var hasNoModules =
            workspace.IsPlugAndPlay || (workspace.Managers is ["deno"] && !files.HasFolder(workspace.Folder, "node_modules"));
        return new Sources(Language.JavaScript, home)
        {
            Manifests = manifests,
            Locks = locks,
            Installed = hasNoModules ? [] : NodeModules.Read(files, start, workspace.Folder, declared),
            Settles = $"{(workspace.Managers is [var only] ? only : "npm")} install",
        };
    }

    /// <summary>Where Node starts to look for packages: at the script that the command starts, which may be in a member of a workspace.</summary>
    private static string CodeFolder(AppFiles files)
    {
        var command = files.Command;
        var member = command.Values("--filter", "-F", "--workspace", "-w", "workspace").LastOrDefault();
        var entered = command.NamedFolder("--prefix", "--cwd", "--dir", "-C", "--filter", "-F", "--workspace", "-w")
            ?? (member is null ? null : MemberNamed(member, command.Folder, files, DeepestMember));
        return entered ?? Path.GetDirectoryName(command.Script) ?? command.Folder;
    }

    private static string? MemberNamed(string name, string folder, AppFiles files, int depth)
    {
        var own = files.Peek(Path.Combine(folder, PackageJson.FileName), path => new PackageJson(path, files.Wanted))?.Name;
        if (own == name || own?.Split('/')[^1] == name)
        {
            return folder;
        }

        var inner = depth == 0 ? null : FolderListing.Read(folder)?.Folders;
        return inner?.Select(other => MemberNamed(name, other, files, depth - 1)).FirstOrDefault(found => found is not null);
    }
}
