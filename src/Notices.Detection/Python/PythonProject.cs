namespace Notices.Detection;

/// <summary>Finds the files that pip, uv, Poetry, PDM or Pipenv would read for an app.</summary>
internal static class PythonProject
{
    private static readonly LockFormat[] Locks =
    [
        new("uv", "uv.lock", TomlLock.Read),
        new("poetry", "poetry.lock", TomlLock.Read),
        new("pdm", "pdm.lock", TomlLock.Read),
        new("pipenv", "Pipfile.lock", PipfileLock.Read),
        new("pip", "pylock.toml", TomlLock.Read),
    ];

    private static readonly string[] Unsupported = ["environment.yml", "environment.yaml", "conda-lock.yml", "pixi.lock"];
    private static readonly string[] SetupFiles = ["setup.py", "setup.cfg"];
    private static readonly string[] Marks = [RequirementsTxt.FileName, "setup.py", "Pipfile", .. Locks.Select(format => format.FileName)];

    public static DependencyFiles Read(AppFiles files)
    {
        var command = files.Command;
        var manager = Locks.Select(format => format.Manager).FirstOrDefault(name => name != "pip" && command.Runs(name));
        var namedFolder = manager is null ? null : command.NamedFolder("--project", "--directory", "-C", "-P", "-p");
        var start = namedFolder ?? command.Folder;

        if (manager == "uv" && InlineRequirements.InScript(files) is { } inline)
        {
            return new DependencyFiles(Language.Python, Path.GetDirectoryName(inline.File)) { Manifests = [inline], Upgrader = PythonUpgrade.EditsAlone };
        }

        // A manager takes the project that it is started in. With a bare "python", the script's own may have been installed too.
        string[] starts = manager is null && Path.GetDirectoryName(command.Script) is { } ofScript ? [ofScript, start] : [start];
        var homes = starts.Select(folder => NearestHome(files, folder) ?? start).Distinct();
        var projects = homes.Select(home => Read(files, home, manager)).ToList();
        if (manager == "uv")
        {
            var paths = command.Values("--with-requirements").Select(path => Paths.Resolve(path, command.Folder));
            var named = paths.SelectMany(path => ReadRequirements(files, path));
            List<DependencyFile> manifests = [InlineRequirements.InCommand(files), .. named];
            projects.Insert(0, new DependencyFiles(Language.Python, start) { Manifests = manifests });
        }

        return projects.FindAll(project => project.MayNameFramework) switch
        {
            [] => projects[^1],
            [var only] => only,
            var both => SeveralProjects.Either(both),
        };
    }

    /// <summary>What the project in a folder asks for when it is installed as a package.</summary>
    /// <param name="withSetup">False to leave its own <c>setup.py</c> and <c>setup.cfg</c> out.</param>
    /// <exception cref="NoticesException">One of its files cannot be read.</exception>
    public static List<Requirement> Declarations(AppFiles files, string first, bool withSetup = true)
    {
        var requirements = new List<Requirement>();
        List<string> folders = [first];
        for (var i = 0; i < folders.Count; i++)
        {
            var folder = folders[i];
            if (!Paths.IsWithin(files.Folder.Path, folder))
            {
                files.Linked.Add(folder);
            }

            var usesSetup = withSetup || i > 0;
            foreach (var path in files.In(folder, PyProjectToml.FileName))
            {
                var project = LoadToml(files, path);
                requirements.AddRange(project.Requirements);
                folders.AddRange([.. project.LocalProjects.Except(folders).Where(other => IsThere(files, other, path))]);

                // Dependencies that pyproject.toml lists take the place of those in the older files.
                usesSetup &= !project.Requirements.Exists(line =>
                    line.Kind == RequirementKind.Always && Packages.IsFramework(line.Mention.Package)
                );
            }

            foreach (var path in usesSetup ? files.In(folder, "setup.cfg") : [])
            {
                requirements.AddRange(files.Load(path, _ => SetupCfg.Parse(path, files.Wanted)));
            }

            foreach (var path in usesSetup ? files.In(folder, "setup.py") : [])
            {
                requirements.AddRange(files.Load(path, _ => SetupPy.Parse(path, files.Wanted)));
            }
        }

        return requirements;
    }

    public static bool IsInstallable(AppFiles files, string folder) => files.In(folder, [PyProjectToml.FileName, .. SetupFiles]).Any();

    /// <summary>Whether a local project that a file names is there. An archive is like a package from an index, and no fault.</summary>
    public static bool IsThere(AppFiles files, string project, string namedIn)
    {
        var isThere = IsInstallable(files, project);
        if (!isThere && Path.GetExtension(project) is not (".whl" or ".gz" or ".zip"))
        {
            var shown = Paths.Between(Path.GetDirectoryName(namedIn)!, project);
            files.CannotFollow(namedIn, $"the project {shown} has no pyproject.toml or setup.py");
        }

        return isThere;
    }

    private static DependencyFiles Read(AppFiles files, string home, string? manager)
    {
        var (workspace, unread) = Workspace(files, home);
        var formats = Locks.Where(format => manager is null || format.Manager == manager || (manager == "pdm" && format.Manager == "pip"));
        var environments = Environments(files, home, workspace, manager).Select(path => ReadEnvironment(files, path)).ToList();
        var dependencies = new DependencyFiles(Language.Python, home)
        {
            Manifests = [.. Manifests(files, home, workspace, manager)],
            Locks = [.. formats.SelectMany(format => ReadLock(files, format, format.Manager == "uv" ? workspace : home))],

            // The command may run in any one of them, so those that can be read do not speak for one that cannot.
            Installed = environments.Find(environment => environment.Fault is not null) is { } closed ? [closed] : environments,
        };

        var locking = formats.Where(format => dependencies.Locks.Exists(file => Path.GetFileName(file.File) == format.FileName));
        List<string> managers = manager is null ? [.. locking.Select(format => format.Manager)] : [manager];
        var inUse = environments.Where(environment => environment.NamesFramework).Select(environment => environment.File);
        dependencies = dependencies with { Upgrader = new PythonUpgrade(files, home, managers, [.. inUse]).Steps };

        // Projects that split their requirements have no one name for the parts.
        if (!dependencies.NamesFramework)
        {
            dependencies.Manifests.AddRange(ReadOtherRequirements(files, home));
        }

        if (!dependencies.NamesFramework)
        {
            dependencies.Manifests.AddRange(files.In(home, Unsupported).Select(DependencyFile.Unsupported));
        }

        return dependencies.Below(unread);
    }

    private static List<DependencyFile> Manifests(AppFiles files, string home, string workspace, string? manager)
    {
        var isManaged = manager switch
        {
            null => false,
            "pipenv" => files.Exists(home, "Pipfile"),
            _ => files.In(home, PyProjectToml.FileName).Any(path => IsProject(files, path)),
        };

        // Beside a manager's own files, a requirements.txt is an export that nothing installs from.
        var isLocked = Locks.Any(format => format.Manager == manager && files.Exists(home, format.FileName));
        var lists = isManaged || isLocked ? [] : files.In(home, RequirementsTxt.FileName, "requirements.lock");
        var listed = lists.SelectMany(path => ReadRequirements(files, path)).ToList();

        var manifests = new List<DependencyFile>();
        var project = files.In(home, [PyProjectToml.FileName, .. SetupFiles]).FirstOrDefault();
        if (project is not null && !(isManaged && manager == "pipenv"))
        {
            var withSetup = !listed.Exists(list => list.NamesFramework) || IsSetupInstalledElsewhere(files, home);
            manifests.AddRange(files.Follow(project, () => Requirement.Combine(ProjectRequirements(files, home, workspace, withSetup))));
        }

        if (manager is null or "pipenv" && files.In(home, "Pipfile").FirstOrDefault() is { } pipfile)
        {
            manifests.Add(DependencyFile.Of(pipfile, () => Requirement.Combine(LoadToml(files, pipfile).Requirements)));
        }

        return [.. manifests, .. listed];
    }

    // Where requirements.txt installs the project, setup.py is read with it. Otherwise that is a leftover, unless this finds a use.
    private static bool IsSetupInstalledElsewhere(AppFiles files, string home)
    {
        var setups = files.In(home, SetupFiles).ToList();
        var aside = files.Aside();
        if (setups.Count > 0)
        {
            ReadOtherRequirements(aside, home);
        }

        var installsProject = files.Command.Words.SkipWhile(word => word != "install").Any(word => word.Split('[')[0] == ".");
        return installsProject || aside.Consulted.Overlaps(setups);
    }

    private static IEnumerable<Requirement> ProjectRequirements(AppFiles files, string home, string workspace, bool withSetup)
    {
        var included = files.In(home, PyProjectToml.FileName).SelectMany(path => LoadToml(files, path).Includes);
        var ofWorkspace = workspace == home ? [] : LoadToml(files, Path.Combine(workspace, PyProjectToml.FileName)).Requirements;
        return Declarations(files, home, withSetup)
            .Concat(included.SelectMany(path => new RequirementsTxt(files).Read(path)))
            .Concat(ofWorkspace.Where(line => line.Kind is RequirementKind.Constraint or RequirementKind.Override));
    }

    private static List<DependencyFile> ReadRequirements(AppFiles files, string path)
    {
        var reader = new RequirementsTxt(files);
        IEnumerable<Requirement> Constraints() =>
            files.Folder.Host["PIP_CONSTRAINT"] is { } named
                ? files.In(files.Folder.Path, SafeText.Line(named)).SelectMany(file => reader.Read(file, RequirementKind.Constraint))
                : [];
        IEnumerable<Mention> Mentions()
        {
            List<Requirement> lines = [.. reader.Read(path), .. Constraints()];
            var entry = new RequirementsEntry(path, reader.WorkingFolder);
            return Requirement.Combine(lines.Select(line => line.With(declaration => declaration with { Entry = entry })));
        }

        return files.Follow(path, Mentions);
    }

    private static List<DependencyFile> ReadOtherRequirements(AppFiles files, string home)
    {
        var (paths, fault) = OtherRequirements(home);
        return fault is null ? [.. paths.SelectMany(path => ReadRequirements(files, path))] : [fault];
    }

    private static (List<string> Paths, DependencyFile? Fault) OtherRequirements(string home)
    {
        try
        {
            return ([.. ListsIn(home)], null);
        }
        catch (NoticesException e)
        {
            return ([], new DependencyFile(Path.Combine(home, "requirements"), [], e.Message));
        }
    }

    private static IEnumerable<string> ListsIn(string home)
    {
        static bool IsList(string name) => Path.GetExtension(name) is ".txt" or ".in";
        var folder = Path.Combine(home, "requirements");
        var beside = Disk.Own(home).Files.Where(name => name != RequirementsTxt.FileName && IsList(name));
        var inside = Disk.Own(folder).Files;
        return beside
            .Where(name => name.Contains("requirements", StringComparison.Ordinal))
            .Select(name => Path.Combine(home, name))
            .Concat(inside.Where(IsList).Select(name => Path.Combine(folder, name)))
            .Order(StringComparer.Ordinal);
    }

    private static IEnumerable<DependencyFile> ReadLock(AppFiles files, LockFormat format, string folder) =>
        files.In(folder, format.FileName).Select(path => files.Read(path, format.Read));

    private static DependencyFile ReadEnvironment(AppFiles files, string path) =>
        files.LoadInstalled(path, _ => DependencyFile.Of(path, () => VirtualEnvironment.Read(path, files.Wanted)));

    /// <summary>The environments that the command may run in.</summary>
    private static IEnumerable<string> Environments(AppFiles files, string home, string workspace, string? manager)
    {
        var command = files.Command;
        var interpreter = command.Words.LastOrDefault(word => AppCommand.ProgramName(word).StartsWith("python", StringComparison.Ordinal));
        if (interpreter?.Split('/', '\\') is [_, .., "bin" or "Scripts", _])
        {
            return [Paths.Resolve($"{interpreter}/../..", command.Folder)];
        }

        var host = files.Folder.Host;
        if (manager == "uv" && !command.Words.Contains("--active"))
        {
            return [Paths.Resolve(host["UV_PROJECT_ENVIRONMENT"] ?? ".venv", workspace)];
        }

        string[] folders = [home, workspace, files.Folder.Path];
        string[] usualNames = [".venv", "venv", ".env", "env"];
        var environments = new List<string>();
        foreach (var folder in folders)
        {
            var present = usualNames.Where(name => files.HasFolder(folder, name));
            environments.AddRange(present.Select(name => Path.Combine(folder, name)));
        }

        if (host["VIRTUAL_ENV"] is { } active)
        {
            environments.Add(files.Folder.Resolve(active));
        }

        return environments.Distinct();
    }

    private static string? NearestHome(AppFiles files, string start) => files.Upward(start).FirstOrDefault(above => IsHome(files, above));

    private static bool IsHome(AppFiles files, string folder)
    {
        bool HasRequirements(string path) => files.Peek(path, _ => SetupCfg.Parse(path, files.Wanted)) is not [];
        return files.In(folder, [.. Marks, .. Unsupported]).Any()
            || files.In(folder, PyProjectToml.FileName).Any(path => IsProject(files, path))
            || files.In(folder, "setup.cfg").Any(HasRequirements)
            || ((folder == files.Command.Folder || files.HasFolder(folder, "requirements")) && OtherRequirements(folder) is not ([], null));
    }

    // A file that cannot be read may be the project's, and its fault is then reported.
    private static bool IsProject(AppFiles files, string path) => PeekToml(files, path)?.IsProject != false;

    /// <summary>The folder of the project's uv workspace, else its own; and the file that may declare one, if that cannot be read.</summary>
    private static (string Folder, List<DependencyFile> Unread) Workspace(AppFiles files, string home)
    {
        var hasOwnLock = Locks.Any(format => files.Exists(home, format.FileName));
        if (hasOwnLock || !files.Exists(home, PyProjectToml.FileName))
        {
            return (home, []);
        }

        var lockAbove = files.Nearest(Path.GetDirectoryName(home) ?? home, "uv.lock");
        if (Path.GetDirectoryName(lockAbove) is not { } above)
        {
            return (home, []);
        }

        if (PeekToml(files, Path.Combine(above, PyProjectToml.FileName)) is { IsWorkspace: true })
        {
            return (above, []);
        }

        var unread = files.Unread(above, [PyProjectToml.FileName], path => PyProjectToml.Parse(path, files.Wanted));
        return (home, [.. unread]);
    }

    private static PyProjectToml LoadToml(AppFiles files, string path) => files.Load(path, _ => PyProjectToml.Parse(path, files.Wanted));

    private static PyProjectToml? PeekToml(AppFiles files, string path) => files.Peek(path, _ => PyProjectToml.Parse(path, files.Wanted));

    private sealed record LockFormat(string Manager, string FileName, Func<string, PackageNames, IEnumerable<Mention>> Read);
}
