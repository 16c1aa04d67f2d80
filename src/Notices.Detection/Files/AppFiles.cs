namespace Notices.Detection;

/// <summary>Gives a reader the app's folder, its command and the wanted packages, and loads files for it through the cache.</summary>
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

    /// <summary>Returns a copy with the same cache, for reading files that must not count as <see cref="Consulted"/> by this app.</summary>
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

    /// <summary>Returns the full path of each of these files that exists in a folder.</summary>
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

    /// <summary>Parses a manifest or lock file, and adds it to <see cref="Consulted"/>.</summary>
    /// <exception cref="NoticesException">It is missing or cannot be parsed.</exception>
    public T Load<T>(string path, Func<string, T> parse)
        where T : class
    {
        Consulted.Add(path);
        return cache.Parse(path, parse);
    }

    /// <summary>
    /// Parses a file that may not be the app's, without adding it to <see cref="Consulted"/>. Returns null if it is missing or broken.
    /// </summary>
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

    /// <summary>Returns a fault for each of these files that exists in a folder and cannot be parsed.</summary>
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

    /// <summary>Parses an installed file or folder, without adding it to <see cref="Consulted"/>.</summary>
    /// <exception cref="NoticesException">It is missing or cannot be parsed.</exception>
    public T LoadInstalled<T>(string path, Func<string, T> parse)
        where T : class => cache.Parse(path, parse);

    /// <summary>
    /// Runs a reader that follows references. Returns the file that it read, then a fault for each reference that it could not follow.
    /// </summary>
    public List<DependencyFile> Follow(string file, Func<IEnumerable<Mention>> read)
    {
        List<DependencyFile> results = [DependencyFile.Of(file, read), .. unfollowed.DistinctBy(fault => (fault.Fault, fault.Doubt))];
        unfollowed.Clear();
        return results;
    }

    /// <summary>Records a reference that a reader cannot follow, for <see cref="Follow"/> to return as a fault.</summary>
    public void CannotFollow(string file, string cause, Doubt doubt = Doubt.Unresolved)
    {
        var fault = SafeText.Line($"{file}: {cause}.");
        unfollowed.Add(new DependencyFile(file, [], fault) { Doubt = doubt, Trouble = "cannot be read in full" });
    }

    /// <summary>Reads a file whose mentions are the same for every app, so that apps share the result.</summary>
    public DependencyFile Read(string path, Func<string, PackageNames, IEnumerable<Mention>> read) =>
        Load(path, _ => DependencyFile.Of(path, () => read(path, wanted)));
}
