namespace Notices.Client;

/// <summary>Where a baseline lies, and the options under which it is read without seeing the change.</summary>
/// <param name="Start">Its full path.</param>
/// <param name="ChangeStart">The full path of the same folder in the change's checkout.</param>
/// <param name="Top">The top of its own checkout.</param>
internal sealed record BaselineFolder(string Start, string ChangeStart, string Top)
{
    // Each of these would lead to packages that were installed for the change.
    private static readonly string[] VariablesOfTheChange = ["VIRTUAL_ENV", "UV_PROJECT_ENVIRONMENT", "GOWORK"];

    /// <summary>Null where the options name none.</summary>
    /// <exception cref="NoticesException">It is missing or empty, or is the change itself.</exception>
    public static BaselineFolder? Of(NoticesOptions options)
    {
        if (options.BaselineDirectory is not { } given)
        {
            return null;
        }

        var start = Path.TrimEndingDirectorySeparator(options.Environment.Host.FullPath(given));
        var changeStart = Path.TrimEndingDirectorySeparator(options.Environment.Host.FullPath(options.ProjectDirectory ?? "."));
        if (!Directory.Exists(start))
        {
            throw new NoticesException($"{given}: no such baseline folder. Check the base branch out there.");
        }

        if (FolderListing.Read(start) is null || Directory.EnumerateFileSystemEntries(start).All(entry => Path.GetFileName(entry) == ".git"))
        {
            throw new NoticesException($"{given}: the baseline folder is empty or cannot be read. Check the base branch out there.");
        }

        if (Paths.WithoutLinks(start) == Paths.WithoutLinks(changeStart))
        {
            throw new NoticesException($"{given}: the change cannot be its own baseline. Give the same folder in another checkout.");
        }

        return new BaselineFolder(start, changeStart, TopOf(start, changeStart));
    }

    /// <summary>The place in the baseline of a path in the change.</summary>
    public string Counterpart(string path) => Paths.Resolve(Paths.Between(ChangeStart, path), Start);

    /// <summary>The change's options, with a relative assembly that is not in the working folder taken from the change's own.</summary>
    public NoticesOptions ForChange(NoticesOptions options)
    {
        var isMissing = options.AssemblyDirectory is { } named && !Path.Exists(options.Environment.Host.FullPath(named));
        var own = isMissing ? Path.Combine(ChangeStart, options.AssemblyDirectory!) : null;
        return Path.Exists(own) ? options with { AssemblyDirectory = Path.GetRelativePath(options.Environment.WorkingDirectory, own) } : options;
    }

    public NoticesOptions ForBaseline(NoticesOptions options)
    {
        var environment = options.Environment;
        var isRelative = options.AssemblyDirectory is { } named && !Path.IsPathRooted(named);
        return options with
        {
            ProjectDirectory = Start,
            BaselineDirectory = null,
            AssemblyDirectory = isRelative ? Counterpart(environment.Host.FullPath(options.AssemblyDirectory!)) : options.AssemblyDirectory,
            Progress = null,
            Environment = environment with { Top = Top, Variables = name => Variable(name, environment) },
        };
    }

    private static string? Variable(string name, UserEnvironment environment)
    {
        if (name == "PATH")
        {
            // npx puts the change's own CLI there.
            var entries = (environment[name] ?? "").Split(Path.PathSeparator);
            return string.Join(Path.PathSeparator, entries.Where(entry => Path.GetFileName(Path.GetDirectoryName(entry)) != "node_modules"));
        }

        return VariablesOfTheChange.Contains(name) && Path.IsPathRooted(environment[name]) ? null : environment[name];
    }

    private static string TopOf(string start, string changeStart)
    {
        var repository = Paths.UpwardInRepository(start).Last();
        if (Path.Exists(Path.Combine(repository, ".git")) && !Paths.IsWithin(changeStart, repository))
        {
            return repository;
        }

        // An unpacked archive has no .git. Its top is where the names above the two folders stop being the same.
        var pairs = Paths.Upward(start).Zip(Paths.UpwardInRepository(changeStart)).ToList();
        var sameNames = pairs.TakeWhile(pair => Path.GetFileName(pair.First) == Path.GetFileName(pair.Second)).Count();
        return pairs[Math.Min(sameNames, pairs.Count - 1)].First;
    }
}
