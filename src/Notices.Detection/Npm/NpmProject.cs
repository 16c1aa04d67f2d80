namespace Notices.Detection;

/// <summary>Finds the files that npm, pnpm, Yarn, Bun or Deno would read for an app.</summary>
internal static class NpmProject
{
    private static readonly string[] Marks =
    [
        PackageJson.FileName,
        .. DenoJson.FileNames,
        .. LockFile.Formats.Select(format => format.FileName),
    ];

    public static DependencyFiles Read(AppFiles files) => Nearest(files, CodeFolder(files), libraries: null);

    /// <summary>The files that give the CLI, which is started in the app's own folder.</summary>
    /// <param name="libraries">The files that gave the app's libraries. They are not read again.</param>
    public static DependencyFiles ReadCli(AppFiles files, DependencyFiles libraries) => Nearest(files, files.Folder.Path, libraries);

    public static bool NamesCli(DependencyFiles dependencies) =>
        dependencies.All.Any(file => file.Mentions.Any(mention => mention.Package == Packages.Cli));

    // Node looks further up for what the nearest package lacks.
    private static DependencyFiles Nearest(AppFiles files, string start, DependencyFiles? libraries)
    {
        var isForCli = libraries is not null;
        var reusable = libraries?.Language == Language.JavaScript && !libraries.Faults.Any() ? libraries : null;
        DependencyFiles? first = null;
        foreach (var home in files.Upward(start).Where(folder => files.In(folder, Marks).Any()))
        {
            var workspace = NpmWorkspace.Of(files, home);
            var dependencies = reusable?.Home == home ? reusable : Read(files, start, home, workspace, withCopies: !isForCli);
            var suffices = isForCli ? NamesCli(dependencies) : dependencies.NamesFramework;
            if (suffices || dependencies.Faults.Any())
            {
                return dependencies;
            }

            first ??= dependencies;
            if (workspace.IsPlugAndPlay && workspace.Folder == home)
            {
                break;
            }
        }

        return first ?? new DependencyFiles(Language.JavaScript, null) { Installed = NodeModules.Read(files, start, start, []) };
    }

    private static DependencyFiles Read(AppFiles files, string start, string home, NpmWorkspace workspace, bool withCopies)
    {
        List<(string Name, string Spec)> specs = [];
        IEnumerable<Mention> ReadManifest(string path)
        {
            specs = PackageJson.Load(path, files).Dependencies;
            var asked = specs.SelectMany(entry => workspace.Resolve(entry.Name, entry.Spec, path));
            return asked.Select(mention => mention with { Asker = home });
        }

        List<DependencyFile> manifests =
        [
            .. files.In(home, PackageJson.FileName).Select(path => DependencyFile.Of(path, () => ReadManifest(path))),
            .. files.In(home, DenoJson.FileNames).Select(path => files.Read(path, DenoJson.Read)),
        ];
        files.Consulted.UnionWith(files.In(workspace.Folder, PackageJson.FileName));
        var requests = new NpmRequests(home, workspace.Folder, specs, [.. manifests.SelectMany(file => file.Mentions)]);
        List<Mention> Locked(LockFile file) => withCopies ? file.WithCopies(files, requests) : file.Own(files, requests);
        var locks = workspace.Locks.ConvertAll(file => DependencyFile.Of(file.File, () => Locked(file)) with { Doubt = file.Doubt });
        var used = LocalPackages.UsedBy(files, workspace.Folder, home);
        files.Linked.UnionWith(used);
        if (locks.Count == 0)
        {
            var others = used.Append(workspace.Folder).Where(folder => folder != home);
            manifests.AddRange(BroughtIn(files, others, requests, workspace));
            manifests.AddRange(LocalPackages.UnlistedFor(files, workspace.Folder, used.Append(home)));
        }

        var mentions = manifests.Concat(locks).SelectMany(file => file.Mentions);
        var declared = mentions.Select(mention => mention.BroughtBy is null ? mention.Name : mention.Package).ToHashSet();
        var manager = workspace.Managers is [var only] ? only : null;

        // Deno installs into a cache, unless it is told to make a node_modules of its own.
        var hasNoModules = workspace.IsPlugAndPlay || (manager == "deno" && !files.HasFolder(workspace.Folder, "node_modules"));
        var dependencies = new DependencyFiles(Language.JavaScript, home)
        {
            Manifests = manifests,
            Locks = locks,
            Installed = hasNoModules ? [] : NodeModules.Read(files, start, workspace.Folder, declared),
            Upgrader = (moves, writer) => NpmUpgrade.Steps(files, moves, writer),
            Nearby = () => DeclaredIn(files, used.Concat(files.Upward(home).Skip(1))),
            Settles = manager == RushJson.Manager ? "rush update" : $"{manager ?? "npm"} install",
        };

        // Walking node_modules reads hundreds of files, so skip it if a lock file in use has already given the copies.
        bool Tells(DependencyFile file) => file.Fault is null && (file.NamesFramework || !requests.DeclaresFramework);
        if (withCopies && !hasNoModules && !Reconciliation.LocksInUse(dependencies).Any(Tells))
        {
            dependencies.Installed.AddRange(NodeModules.Copies(files, requests, dependencies.Installed));
        }

        return dependencies.Below(workspace.UnreadAbove());
    }

    private static IEnumerable<Mention> DeclaredIn(AppFiles files, IEnumerable<string> folders)
    {
        foreach (var folder in folders)
        {
            if (PackageJson.Peek(folder, files) is { Dependencies.Count: > 0 } manifest)
            {
                var workspace = NpmWorkspace.Of(files, folder);
                var mentions = manifest.Dependencies.SelectMany(entry => workspace.Resolve(entry.Name, entry.Spec, manifest.File));
                var asked = DependencyFile.Of(manifest.File, () => mentions);
                foreach (var mention in asked.Mentions)
                {
                    yield return mention with { Asker = folder };
                }
            }
        }
    }

    /// <summary>
    /// Returns what the app gets only through other packages of its repository. It is needed only if there is no lock file.
    /// </summary>
    private static List<DependencyFile> BroughtIn(AppFiles files, IEnumerable<string> folders, NpmRequests requests, NpmWorkspace workspace)
    {
        IEnumerable<Mention> Further(PackageJson other)
        {
            var folder = Path.GetDirectoryName(other.File);
            foreach (var mention in other.Dependencies.SelectMany(entry => workspace.Resolve(entry.Name, entry.Spec, other.File)))
            {
                var mayBeCopy = folder != workspace.Folder && mention.Package != Packages.Cli && !other.Peers.Contains(mention.Name);
                if (!requests.Declares(mention.Package))
                {
                    yield return mention with { Asker = folder };
                }
                else if (mayBeCopy && !requests.Allows(mention))
                {
                    yield return mention.AsCopyOf(SafeText.Line(other.Name ?? Path.GetFileName(folder)!));
                }
            }
        }

        var manifests = folders.SelectMany(folder => files.In(folder, PackageJson.FileName));
        return [.. manifests.Select(path => DependencyFile.Of(path, () => Further(PackageJson.Load(path, files))))];
    }

    /// <summary>
    /// Returns the folder where Node starts to look for packages: that of the app's script, which may be in a member of a workspace.
    /// </summary>
    private static string CodeFolder(AppFiles files)
    {
        var command = files.Command;
        if (Entered(command, files) is { } entered)
        {
            return entered;
        }

        // For "npm run app", look at the script of that name in package.json.
        var name = command.Values("run", "yarn", "pnpm").LastOrDefault();
        var script = PackageJson.Peek(command.Folder, files)?.Scripts.Find(entry => entry.Name == name).Command;
        var meant = script is null || command.Script is not null ? command : new AppCommand(script, command.Folder);
        return Entered(meant, files) ?? Path.GetDirectoryName(meant.Script) ?? meant.Folder;
    }

    private static string? Entered(AppCommand command, AppFiles files)
    {
        if (command.NamedFolder("--prefix", "--cwd", "--dir", "-C", "--filter", "-F", "--workspace", "-w") is { } folder)
        {
            return folder;
        }

        if (command.Values("--filter", "-F", "--workspace", "-w", "workspace").LastOrDefault() is not { } member)
        {
            return null;
        }

        var workspace = NpmWorkspace.Of(files, command.Folder);
        return LocalPackages.Named(files, workspace.Folder, member);
    }
}
