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
    private static readonly string[] Marks = [RequirementsTxt.FileName, "setup.py", "Pipfile", .. Locks.Select(format => format.FileName)];

    public static Sources Read(AppFiles files)
    {
        var command = files.Command;
        var manager = Locks.Select(format => format.Manager).FirstOrDefault(name => name != "pip" && command.Runs(name));
        var namedFolder = manager is null ? null : command.NamedFolder("--project", "--directory", "-C", "-P", "-p");
        var start = namedFolder ?? command.Folder;

        if (manager == "uv" && InlineRequirements.InScript(files) is { } inline)
        {
            return new Sources(Language.Python, Path.GetDirectoryName(inline.File)) { Manifests = [inline] };
        }

        // A manager takes the project that it is started in. With a bare "python", the script's own may have been installed too.
        string[] starts = manager is null && Path.GetDirectoryName(command.Script) is { } ofScript ? [ofScript, start] : [start];
        var homes = starts.Select(folder => NearestHome(files, folder) ?? start).Distinct();
        var projects = homes.Select(home => Read(files, home, manager)).ToList();
        if (manager == "uv")
        {
            var named = command.Values("--with-requirements").Select(path => ReadRequirements(files, Paths.Resolve(path, command.Folder)));
            projects.Insert(0, new Sources(Language.Python, start) { Manifests = [InlineRequirements.InCommand(files), .. named] });
        }

        return projects.FindAll(project => project.NamesFramework) switch
        {
            [] => projects[^1],
            [var only] => only,
            var both => Sources.Either(both),
        };
    }

    /// <summary>What the project in a folder asks for when it is installed as a package.</summary>
    /// <exception cref="NoticesException">One of its files cannot be read.</exception>
    public static List<Requirement> Declarations(AppFiles files, string first)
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

            foreach (var project in files.In(folder, PyProjectToml.FileName).Select(path => LoadToml(files, path)))
            {
                requirements.AddRange(project.Requirements);
                folders.AddRange([.. project.LocalProjects.Except(folders)]);
            }

            foreach (var path in files.In(folder, "setup.cfg"))
            {
                requirements.AddRange(files.Load(path, _ => SetupCfg.Parse(path, files.Wanted)));
            }

            foreach (var path in files.In(folder, "setup.py"))
            {
                requirements.AddRange(files.Load(path, _ => SetupPy.Parse(path, files.Wanted)));
            }
        }

        return requirements;
    }

    private static Sources Read(AppFiles files, string home, string? manager)
    {
        var (workspace, unread) = Workspace(files, home);
        var formats = Locks.Where(format => manager is null || format.Manager == manager || (manager == "pdm" && format.Manager == "pip"));
        var sources = new Sources(Language.Python, home)
        {
            Manifests = [.. Manifests(files, home, workspace, manager)],
            Locks = [.. formats.SelectMany(format => ReadLock(files, format, format.Manager == "uv" ? workspace : home))],
            Installed = [.. Environments(files, home, workspace, manager).Select(path => ReadEnvironment(files, path))],
        };

        var locking = formats.Where(format =>
            format.Manager != "pip" && sources.Locks.Exists(file => Path.GetFileName(file.File) == format.FileName)
        );
        sources = sources with { Manager = locking.ToList() is [var only] ? only.Manager : null };

        // Projects that split their requirements have no one name for the parts.
        if (!sources.NamesFramework)
        {
            sources.Manifests.AddRange(OtherRequirements(home).Select(path => ReadRequirements(files, path)));
        }

        if (!sources.NamesFramework)
        {
            sources.Manifests.AddRange(files.In(home, Unsupported).Select(Reading.Unsupported));
        }

        return sources.Below(unread);
    }

    private static IEnumerable<Reading> Manifests(AppFiles files, string home, string workspace, string? manager)
    {
        var project = files.In(home, PyProjectToml.FileName, "setup.py", "setup.cfg").FirstOrDefault();
        var isManaged = manager switch
        {
            null => false,
            "pipenv" => files.Exists(home, "Pipfile"),
            _ => files.In(home, PyProjectToml.FileName).Any(path => IsProject(files, path)),
        };
        if (project is not null && !(isManaged && manager == "pipenv"))
        {
            yield return Reading.Of(project, () => Requirement.Combine(ProjectRequirements(files, home, workspace)));
        }

        if (manager is null or "pipenv" && files.In(home, "Pipfile").FirstOrDefault() is { } pipfile)
        {
            yield return Reading.Of(pipfile, () => Requirement.Combine(LoadToml(files, pipfile).Requirements));
        }

        // Beside a manager's own files, a requirements.txt is an export that nothing installs from.
        var isLocked = Locks.Any(format => format.Manager == manager && files.Exists(home, format.FileName));
        if (isManaged || isLocked)
        {
            yield break;
        }

        foreach (var path in files.In(home, RequirementsTxt.FileName, "requirements.lock"))
        {
            yield return ReadRequirements(files, path);
        }
    }

    private static IEnumerable<Requirement> ProjectRequirements(AppFiles files, string home, string workspace)
    {
        var included = files.In(home, PyProjectToml.FileName).SelectMany(path => LoadToml(files, path).Includes);
        var ofWorkspace = workspace == home ? [] : LoadToml(files, Path.Combine(workspace, PyProjectToml.FileName)).Requirements;
        return Declarations(files, home)
            .Concat(included.SelectMany(path => new RequirementsTxt(files).Read(path)))
            .Concat(ofWorkspace.Where(line => line.Kind is RequirementKind.Constraint or RequirementKind.Override));
    }

    private static Reading ReadRequirements(AppFiles files, string path)
    {
        var reader = new RequirementsTxt(files);
        IEnumerable<Requirement> Constraints() =>
            files.Folder.Host["PIP_CONSTRAINT"] is { } named
                ? files.In(files.Folder.Path, SafeText.Line(named)).SelectMany(file => reader.Read(file, RequirementKind.Constraint))
                : [];
        return Reading.Of(path, () => Requirement.Combine([.. reader.Read(path), .. Constraints()]));
    }

    private static IEnumerable<string> OtherRequirements(string home)
    {
        static bool IsList(string name) => Path.GetExtension(name) is ".txt" or ".in";
        var folder = Path.Combine(home, "requirements");
        var beside = (FolderListing.Read(home)?.Files ?? []).Where(name => name != RequirementsTxt.FileName && IsList(name));
        var inside = Directory.Exists(folder) ? FolderListing.Read(folder)?.Files ?? [] : [];
        return beside
            .Where(name => name.Contains("requirements", StringComparison.Ordinal))
            .Select(name => Path.Combine(home, name))
            .Concat(inside.Where(IsList).Select(name => Path.Combine(folder, name)))
            .Order(StringComparer.Ordinal);
    }

    private static IEnumerable<Reading> ReadLock(AppFiles files, LockFormat format, string folder) =>
        files.In(folder, format.FileName).Select(path => files.Read(path, format.Read));

    private static Reading ReadEnvironment(AppFiles files, string path) =>
        files.LoadInstalled(path, _ => Reading.Of(path, () => VirtualEnvironment.Read(path, files.Wanted)));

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
            || ((folder == files.Command.Folder || files.HasFolder(folder, "requirements")) && OtherRequirements(folder).Any());
    }

    // A file that cannot be read may be the project's, and its fault is then reported.
    private static bool IsProject(AppFiles files, string path) => PeekToml(files, path)?.IsProject != false;

    /// <summary>The folder of the project's uv workspace, else its own; and the file that may declare one, if that cannot be read.</summary>
    private static (string Folder, List<Reading> Unread) Workspace(AppFiles files, string home)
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
