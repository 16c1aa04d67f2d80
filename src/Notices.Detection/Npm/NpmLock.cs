namespace Notices.Detection;

/// <summary>
/// What a lock file of npm, pnpm, Yarn, Bun or Deno says of the wanted packages. It is read once, and each app asks for its own part.
/// </summary>
internal sealed class NpmLock(string path, PackageNames wanted)
{
    /// <summary>The member path of the folder that holds the lock file.</summary>
    public const string Root = "";

    private readonly Dictionary<string, List<Mention>> byMember = [];
    private readonly Dictionary<string, List<Mention>> byRequest = [];
    private readonly List<Mention> elsewhere = [];

    /// <summary>The folders of the workspace, where the format lists them.</summary>
    public HashSet<string>? Members { get; set; }

    /// <summary>
    /// Whether the format lists an alias under the real package's name, so that only the range tells which entry is the alias's.
    /// </summary>
    public bool HidesAliases { get; init; }

    /// <summary>Whether Yarn 2 or later wrote it.</summary>
    public bool IsOfModernYarn { get; set; }

    /// <summary>The entries of all members and packages, apart from those for the CLI.</summary>
    public IEnumerable<Mention> Libraries =>
        byMember.Values.SelectMany(entries => entries).Concat(elsewhere).Where(entry => entry.Package != Packages.Cli);

    /// <summary>Makes the mention for one entry of the file, or returns null if its package is not wanted.</summary>
    /// <param name="name">The name that it is installed under.</param>
    /// <param name="package">The name that it is published under.</param>
    /// <param name="version">The locked version. A path or an address in its place stands for any version.</param>
    public Mention? Entry(string name, string package, string? version) =>
        wanted.Npm(package) is { } known ? Mention.Exact(known, NpmSpec.Exact(version), path) with { Name = name } : null;

    /// <summary>Adds an entry that is installed for a member, and so for the folders below it too.</summary>
    public void AddFor(string member, Mention? entry) => Add(byMember, member, entry);

    /// <summary>Adds the entry that a request, <c>name@spec</c>, is locked to.</summary>
    public void AddAnswer(string request, Mention? entry)
    {
        Add(byRequest, request, entry);
        AddElsewhere(entry);
    }

    /// <summary>Adds an entry that the file does not tie to a member, such as one that another package brings.</summary>
    public void AddElsewhere(Mention? entry)
    {
        if (entry is not null)
        {
            elsewhere.Add(entry);
        }
    }

    /// <summary>Whether the entry was added by <see cref="AddElsewhere"/>.</summary>
    public bool IsElsewhere(Mention entry) => elsewhere.Exists(other => ReferenceEquals(other, entry));

    /// <summary>
    /// Returns the versions that a member may get.
    /// For each name it takes the entry for the member's request, else that of the nearest folder upward, else any other in the file.
    /// </summary>
    public List<Mention> For(string member, IReadOnlyList<(string Name, string Spec)> dependencies)
    {
        var mentions = new List<Mention>();
        void AddNewNames(IEnumerable<Mention> entries)
        {
            var known = mentions.Select(mention => mention.Name).ToHashSet();
            mentions.AddRange(entries.Where(entry => !known.Contains(entry.Name) && IsOfInterest(entry)));
        }

        // An alias that the member does not declare belongs to another member.
        bool IsOfInterest(Mention entry) => entry.Name == entry.Package || dependencies.Any(dependency => dependency.Name == entry.Name);

        var requests = dependencies.SelectMany(entry => new[] { $"{entry.Name}@{entry.Spec}", $"{entry.Name}@npm:{entry.Spec}" });
        AddNewNames(requests.SelectMany(request => byRequest.GetValueOrDefault(request) ?? []));
        var parts = member.Split('/', StringSplitOptions.RemoveEmptyEntries);
        for (var length = parts.Length; length >= 0; length--)
        {
            AddNewNames(byMember.GetValueOrDefault(string.Join('/', parts[..length])) ?? []);
        }

        // If the file lists members, the CLI that this one would run has been found above. One that another package brings does not count.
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
