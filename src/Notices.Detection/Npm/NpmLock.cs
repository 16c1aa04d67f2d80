namespace Notices.Detection;

/// <summary>What a lock file of any of npm's kin says of the wanted packages. A reader fills it once, and each app asks for its own part.</summary>
internal sealed class NpmLock(string path, PackageNames wanted)
{
    /// <summary>The folder of the lock file itself, as a member.</summary>
    public const string Root = "";

    private readonly Dictionary<string, List<Mention>> byMember = [];
    private readonly Dictionary<string, List<Mention>> byRequest = [];
    private readonly List<Mention> elsewhere = [];

    /// <summary>The folders of the workspace, where the format lists them.</summary>
    public HashSet<string>? Members { get; set; }

    /// <summary>Whether an alias stands under its package's name, so that only its range tells which entry is its own.</summary>
    public bool HidesAliases { get; init; }

    /// <summary>Whether Yarn 2 or later wrote it.</summary>
    public bool IsOfModernYarn { get; set; }

    /// <summary>Every entry but the CLI's, whoever gets it.</summary>
    public IEnumerable<Mention> Libraries =>
        byMember.Values.SelectMany(entries => entries).Concat(elsewhere).Where(entry => entry.Package != Packages.Cli);

    /// <summary>Null for a package that is not wanted.</summary>
    /// <param name="name">The name that it is installed under.</param>
    /// <param name="package">The name that it is published under.</param>
    /// <param name="version">If this is no version, but a path or an address, it may be any.</param>
    public Mention? Entry(string name, string package, string? version) =>
        wanted.Npm(package) is { } known ? Mention.Exact(known, NpmSpec.Exact(version), path) with { Name = name } : null;

    /// <summary>Adds what a member and the folders below it get.</summary>
    public void AddFor(string member, Mention? entry) => Add(byMember, member, entry);

    /// <summary>Adds what answers a manifest's request, <c>name@spec</c>.</summary>
    public void AddAnswer(string request, Mention? entry)
    {
        Add(byRequest, request, entry);
        AddElsewhere(entry);
    }

    /// <summary>Adds what some other package brings in.</summary>
    public void AddElsewhere(Mention? entry)
    {
        if (entry is not null)
        {
            elsewhere.Add(entry);
        }
    }

    /// <summary>Whether this is an entry of which the file does not say that a member gets it.</summary>
    public bool IsElsewhere(Mention entry) => elsewhere.Exists(other => ReferenceEquals(other, entry));

    /// <summary>For each name, the versions that a member may get: by the most exact entry that there is.</summary>
    public List<Mention> For(string member, IReadOnlyList<(string Name, string Spec)> dependencies)
    {
        var mentions = new List<Mention>();
        void AddNewNames(IEnumerable<Mention> entries)
        {
            var known = mentions.Select(mention => mention.Name).ToHashSet();
            mentions.AddRange(entries.Where(entry => !known.Contains(entry.Name) && IsOfInterest(entry)));
        }

        // An alias that the member does not declare is another's.
        bool IsOfInterest(Mention entry) => entry.Name == entry.Package || dependencies.Any(dependency => dependency.Name == entry.Name);

        var requests = dependencies.SelectMany(entry => new[] { $"{entry.Name}@{entry.Spec}", $"{entry.Name}@npm:{entry.Spec}" });
        AddNewNames(requests.SelectMany(request => byRequest.GetValueOrDefault(request) ?? []));
        var parts = member.Split('/', StringSplitOptions.RemoveEmptyEntries);
        for (var length = parts.Length; length >= 0; length--)
        {
            AddNewNames(byMember.GetValueOrDefault(string.Join('/', parts[..length])) ?? []);
        }

        // A file that lists members also says which CLI each would run. Another package's is not that one.
        AddNewNames(elsewhere.Where(entry => Members is null || entry.Package != Packages.Cli));
        if (HidesAliases)
        {
            foreach (var (name, spec) in dependencies)
            {
                var package = NpmSpec.Target(name, spec).Name;
                var ofPackage = mentions.FindAll(entry => entry.Name == package);
                AddNewNames(ofPackage.ConvertAll(entry => entry with { Name = name }));
            }
        }

        return mentions;
    }

    private static void Add(Dictionary<string, List<Mention>> entries, string key, Mention? entry)
    {
        if (entry is not null)
        {
            entries.TryAdd(key, []);
            entries[key].Add(entry);
        }
    }
}
