using Semver;

namespace Notices.Detection;

/// <summary>An app's own dependency files, by how they know a version.</summary>
/// <param name="Language">The ecosystem's language, where there is one ecosystem.</param>
/// <param name="Home">The folder of the app's manifest.</param>
internal sealed record DependencyFiles(Language? Language, string? Home)
{
    /// <summary>What the app asks for.</summary>
    public List<DependencyFile> Manifests { get; init; } = [];

    /// <summary>What a package manager chose. Those of another than the declared one are not here.</summary>
    public List<DependencyFile> Locks { get; init; } = [];

    /// <summary>What lies on the disk.</summary>
    public List<DependencyFile> Installed { get; init; } = [];

    /// <summary>The command after which the versions are known.</summary>
    public string Settles { get; init; } = "cdk synth";

    /// <summary>Null where it cannot be told which tool is to change the files.</summary>
    public Upgrader? Upgrader { get; init; }

    /// <summary>What the manifests of the app's local libraries and of the folders above it ask for, the nearest first. Only an upgrade needs that.</summary>
    public Func<IEnumerable<Mention>> Nearby { get; init; } = () => [];

    public IEnumerable<DependencyFile> All => Locks.Concat(Manifests).Concat(Installed);

    public bool NamesFramework => All.Any(file => file.NamesFramework);

    public IEnumerable<DependencyFile> Faults => All.Where(file => file.Fault is not null);

    /// <summary>Whether the project names the framework, or may do so in what cannot be read.</summary>
    public bool MayNameFramework => NamesFramework || Faults.Any();

    /// <summary>The files of several projects, any of which may be the app's.</summary>
    public static DependencyFiles Either(IReadOnlyList<DependencyFiles> projects)
    {
        // Each is reconciled alone, so that one's manifest does not make a leftover of another's lock file.
        var languages = projects.Select(project => project.Language).Distinct().ToList();
        var candidates = projects.SelectMany(Reconciliation.Candidates).Select(mention => mention with { Name = mention.Package }).ToList();
        var either = new DependencyFiles(languages is [var only] ? only : null, projects[0].Home);
        if (candidates.Count > 0)
        {
            either.Manifests.Add(new DependencyFile(candidates[0].File, candidates));
        }

        foreach (var project in projects)
        {
            // A project's candidates already show what its faults leave open. One that has none may be at any version.
            var doubt = project.NamesFramework ? Doubt.Unnamed : Doubt.All;
            either.Manifests.AddRange(project.Faults.Select(fault => fault with { Doubt = doubt }));
        }

        return either;
    }

    /// <summary>The same, below a workspace's files that cannot be read. Those may override what a manifest asks for.</summary>
    public DependencyFiles Below(IReadOnlyList<DependencyFile> unread) =>
        this with { Manifests = [.. unread.Select(fault => fault with { Doubt = Doubt.Unresolved }), .. Manifests] };

    /// <summary>The manifests' words on a package. Where the app's own have none, those of a manifest nearby that allows its version.</summary>
    public List<Mention> Declarations(string package, SemVersion? version)
    {
        var own = Manifests.SelectMany(manifest => manifest.Mentions).Where(mention => mention.Package == package && mention.BroughtBy is null).ToList();
        var nearby = own.Count > 0 ? [] : Nearby().Where(mention => mention.Package == package);
        return [.. own, .. nearby.Where(mention => version is null || mention.Versions.Contains(version)).Take(1)];
    }

    public IEnumerable<Mention> DeclaredIn(string folder) =>
        Manifests
            .SelectMany(manifest => manifest.Mentions)
            .Where(mention => (mention.Asker ?? Path.GetDirectoryName(mention.File)) == folder);

    /// <summary>The first lock file or manifest inside a folder that names a package.</summary>
    public string? CommittedFileIn(string folder) =>
        Reconciliation
            .LocksInUse(this)
            .Concat(Manifests)
            .SelectMany(file => file.Mentions)
            .OrderBy(mention => Packages.IsFramework(mention.Package) ? 0 : 1)
            .Select(mention => mention.File)
            .FirstOrDefault(file => Paths.IsWithin(file, folder) && !file.Contains("node_modules", StringComparison.Ordinal));
}
