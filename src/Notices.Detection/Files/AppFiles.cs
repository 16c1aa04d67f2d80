namespace Notices.Detection;

/// <summary>What a reader gets: the app's folder and command, the packages that are asked for, and the way to its files.</summary>
internal sealed class AppFiles(ProjectFolder folder, PackageNames wanted, FileCache cache)
{
    private readonly List<DependencyFile> unfollowed = [];
    private readonly Dictionary<string, object> known = [];

    public ProjectFolder Folder => folder;

    public PackageNames Wanted => wanted;

    public AppCommand Command { get; } = new(folder.Option("app", "CDK_APP") ?? "", folder.Path);

    /// <summary>The manifests and lock files that have been loaded. A change to one makes a construct tree stale.</summary>
    public HashSet<string> Consulted { get; } = [];

    /// <summary>The folders of the local libraries that the app uses. Their source is the app's too.</summary>
    public HashSet<string> Linked { get; } = [];

    /// <summary>The same files, for reading those that are not the app's own.</summary>
    public AppFiles Aside() => new(folder, wanted, cache);

    /// <summary>Works something out once for this app and a folder.</summary>
    public T Once<T>(string inFolder, Func<T> make)
        where T : class
    {
        if (known.GetValueOrDefault(inFolder) is not T value)
        {
            value = make();
            known[inFolder] = value;
        }

        return value;
    }

    public bool Exists(string inFolder, string name) => cache.IsFile(Path.Combine(inFolder, name));

    public bool HasFolder(string inFolder, string name) => cache.IsFileOrFolder(Path.Combine(inFolder, name));

    /// <summary>The full paths of those of the names that are files in a folder.</summary>
    public IEnumerable<string> In(string inFolder, params string[] names) =>
        names.Select(name => Path.GetFullPath(name, inFolder)).Where(cache.IsFile);

    /// <summary>A folder and those above it, up to the top of its repository.</summary>
    public IEnumerable<string> Upward(string start)
    {
        foreach (var above in Paths.Upward(start))
        {
            yield return above;
            if (HasFolder(above, ".git"))
            {
                yield break;
            }
        }
    }

    /// <summary>The nearest file with one of the names, in a folder or above it in its repository.</summary>
    public string? Nearest(string start, params string[] names) => Upward(start).SelectMany(above => In(above, names)).FirstOrDefault();

    /// <summary>A manifest or lock file, parsed.</summary>
    /// <exception cref="NoticesException">It is missing or cannot be parsed.</exception>
    public T Load<T>(string path, Func<string, T> parse)
        where T : class
    {
        Consulted.Add(path);
        return cache.Parse(path, parse);
    }

    /// <summary>A file that may turn out not to be the app's, parsed. Null where it is missing or cannot be parsed.</summary>
    public T? Peek<T>(string path, Func<string, T> parse)
        where T : class
    {
        try
        {
            return cache.IsFile(path) ? cache.Parse(path, parse) : null;
        }
        catch (NoticesException)
        {
            return null;
        }
    }

    /// <summary>Those of the named files in a folder that cannot be parsed, each with the reason.</summary>
    public IEnumerable<DependencyFile> Unread<T>(string inFolder, string[] names, Func<string, T> parse)
        where T : class
    {
        IEnumerable<Mention> ParseOnly(string path)
        {
            cache.Parse(path, parse);
            return [];
        }

        var results = In(inFolder, names).Select(path => DependencyFile.Of(path, () => ParseOnly(path)));
        return results.Where(file => file.Fault is not null);
    }

    /// <summary>What is installed at a path, parsed.</summary>
    /// <exception cref="NoticesException">It is missing or cannot be parsed.</exception>
    public T LoadInstalled<T>(string path, Func<string, T> parse)
        where T : class => cache.Parse(path, parse);

    /// <summary>Runs a reader that follows references. Its reading comes first, then a fault for each that it could not follow.</summary>
    public List<DependencyFile> Follow(string file, Func<IEnumerable<Mention>> read)
    {
        List<DependencyFile> results = [DependencyFile.Of(file, read), .. unfollowed.DistinctBy(fault => (fault.Fault, fault.Doubt))];
        unfollowed.Clear();
        return results;
    }

    /// <summary>Tells <see cref="Follow"/> of a reference in a file that leads nowhere, or to where the reader cannot go.</summary>
    public void CannotFollow(string file, string cause, Doubt doubt = Doubt.Unresolved) =>
        unfollowed.Add(new DependencyFile(file, [], SafeText.Line($"{file}: {cause}.")) { Doubt = doubt, Trouble = "cannot be read in full" });

    /// <summary>A file that says the same to every app.</summary>
    public DependencyFile Read(string path, Func<string, PackageNames, IEnumerable<Mention>> read) =>
        Load(path, _ => DependencyFile.Of(path, () => read(path, wanted)));
}
