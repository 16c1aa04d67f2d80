using Semver;

namespace Notices.Detection;

/// <summary>An app's dependency files: its manifests, its lock files and its installed packages.</summary>
/// <param name="Language">The ecosystem's language, or null if the files are of several ecosystems.</param>
/// <param name="Home">The folder of the app's manifest.</param>
internal sealed record DependencyFiles(Language? Language, string? Home)
{
    /// <summary>The files in which the app asks for packages.</summary>
    public List<DependencyFile> Manifests { get; init; } = [];

    /// <summary>The lock files. If the app declares a package manager, those of other managers are left out.</summary>
    public List<DependencyFile> Locks { get; init; } = [];

    /// <summary>The packages that are installed on disk.</summary>
    public List<DependencyFile> Installed { get; init; } = [];

    /// <summary>The command that a remedy names to get exact versions, such as <c>npm install</c>.</summary>
    public string Settles { get; init; } = "cdk synth";

    /// <summary>Writes the steps of an upgrade. If the package manager is not known, they only name the new versions.</summary>
    public Upgrader Upgrader { get; init; } = (moves, writer) => moves.Select(move => Upgrade.VersionOnly(move, writer));

    /// <summary>
    /// Returns the mentions in the manifests of the app's local libraries and of the folders above, nearest first.
    /// It is a function because only an upgrade needs them.
    /// </summary>
    public Func<IEnumerable<Mention>> Nearby { get; init; } = () => [];

    public IEnumerable<DependencyFile> All => Locks.Concat(Manifests).Concat(Installed);

    /// <summary>The mentions in all manifests.</summary>
    public IEnumerable<Mention> Declared => Manifests.SelectMany(manifest => manifest.Mentions);

    public bool NamesFramework => All.Any(file => file.NamesFramework);

    public IEnumerable<DependencyFile> Faults => All.Where(file => file.Fault is not null);

    /// <summary>Whether the project names the framework, or may do so in what cannot be read.</summary>
    public bool MayNameFramework => NamesFramework || Faults.Any();

    /// <summary>Merges the files of several projects, any of which may be the app's.</summary>
    public static DependencyFiles Either(IReadOnlyList<DependencyFiles> projects)
    {
        // Each project is reconciled alone, or one's manifest could make another's lock file look left over.
        var languages = projects.Select(project => project.Language).Distinct().ToList();
        var candidates = projects.SelectMany(Reconciliation.Candidates).Select(mention => mention with { Name = mention.Package }).ToList();
        var either = new DependencyFiles(languages is [var only] ? only : null, projects[0].Home);
        if (candidates.Count > 0)
        {
            either.Manifests.Add(new DependencyFile(candidates[0].File, candidates));
        }

        foreach (var project in projects)
        {
            // If a project names the framework, its candidates already allow for its faults. If not, it may have any version.
            var doubt = project.NamesFramework ? Doubt.Unnamed : Doubt.All;
            either.Manifests.AddRange(project.Faults.Select(fault => fault with { Doubt = doubt }));
        }

        return either;
    }

    /// <summary>Adds the files of a workspace above that cannot be read, since they may override what a manifest asks for.</summary>
    public DependencyFiles Below(IReadOnlyList<DependencyFile> unread) =>
        this with { Manifests = [.. unread.Select(fault => fault with { Doubt = Doubt.Unresolved }), .. Manifests] };

    /// <summary>
    /// Returns the mentions that declare a package in the app's manifests.
    /// If there are none, it returns the nearest one in <see cref="Nearby"/> that allows the version.
    /// </summary>
    public List<Mention> Declarations(string package, SemVersion? version)
    {
        var own = Declared.Where(mention => mention.Package == package && mention.BroughtBy is null).ToList();
        var nearby = own.Count > 0 ? [] : Nearby().Where(mention => mention.Package == package);
        return [.. own, .. nearby.Where(mention => version is null || mention.Versions.Contains(version)).Take(1)];
    }

    public IEnumerable<Mention> DeclaredIn(string folder) =>
        Declared.Where(mention => (mention.Asker ?? Path.GetDirectoryName(mention.File)) == folder);

    /// <summary>Returns the first lock file or manifest inside a folder that names the framework, or else any wanted package.</summary>
    public string? CommittedFileIn(string folder) =>
        Reconciliation
            .LocksInUse(this)
            .Concat(Manifests)
            .SelectMany(file => file.Mentions)
            .OrderBy(mention => Packages.IsFramework(mention.Package) ? 0 : 1)
            .Select(mention => mention.File)
            .FirstOrDefault(file => Paths.IsWithin(file, folder) && !file.Contains("node_modules", StringComparison.Ordinal));
}
