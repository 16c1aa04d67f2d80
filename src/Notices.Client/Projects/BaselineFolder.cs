namespace Notices.Client;

/// <summary>
/// The folder of the baseline: the checkout that a change, such as a pull request, is compared with. It also gives the options that keep
/// the change's packages and assembly from being read as the baseline's.
/// </summary>
/// <param name="Start">Its full path.</param>
/// <param name="ChangeStart">The full path of the same folder in the change's checkout.</param>
/// <param name="Top">The top of its own checkout.</param>
internal sealed record BaselineFolder(string Start, string ChangeStart, string Top)
{
    // These variables are hidden from the baseline, since they would lead to packages that were installed for the change.
    private static readonly string[] VariablesOfTheChange = ["VIRTUAL_ENV", "UV_PROJECT_ENVIRONMENT", "GOWORK"];

    /// <summary>Returns the baseline's folder, or null if the options name none.</summary>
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
            throw new NoticesException($"{given}: no such baseline folder. Check out the base branch into it.");
        }

        static bool IsGitFolder(string entry) => Path.GetFileName(entry) == ".git";

        if (FolderListing.Read(start) is null || Directory.EnumerateFileSystemEntries(start).All(IsGitFolder))
        {
            throw new NoticesException($"{given}: the baseline folder is empty or cannot be read. Check out the base branch into it.");
        }

        if (Paths.WithoutLinks(start) == Paths.WithoutLinks(changeStart))
        {
            throw new NoticesException($"{given}: the change cannot be its own baseline. Give the same folder in another checkout.");
        }

        return new BaselineFolder(start, changeStart, TopOf(start, changeStart));
    }

    /// <summary>Maps a path in the change's checkout to the same path in the baseline.</summary>
    public string Counterpart(string path) => Paths.Resolve(Paths.Between(ChangeStart, path), Start);

    /// <summary>
    /// Returns the options for reading the change. If a relative assembly path does not exist in the working folder, it is looked for in
    /// the change's folder.
    /// </summary>
    public NoticesOptions ForChange(NoticesOptions options)
    {
        var isMissing = options.AssemblyDirectory is { } named && !Path.Exists(options.Environment.Host.FullPath(named));
        var own = isMissing ? Path.Combine(ChangeStart, options.AssemblyDirectory!) : null;
        return Path.Exists(own)
            ? options with { AssemblyDirectory = Path.GetRelativePath(options.Environment.WorkingDirectory, own) }
            : options;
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
            // npx adds the change's node_modules/.bin to PATH. It is left out, or the change's CLI would count as the baseline's.
            var entries = (environment[name] ?? "").Split(Path.PathSeparator);
            var kept = entries.Where(entry => Path.GetFileName(Path.GetDirectoryName(entry)) != "node_modules");
            return string.Join(Path.PathSeparator, kept);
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

        // An unpacked archive has no .git. To find its top, walk up from both folders for as long as their names are the same.
        var pairs = Paths.Upward(start).Zip(Paths.UpwardInRepository(changeStart)).ToList();
        var sameNames = pairs.TakeWhile(pair => Path.GetFileName(pair.First) == Path.GetFileName(pair.Second)).Count();
        return pairs[Math.Min(sameNames, pairs.Count - 1)].First;
    }
}
