using Semver;

namespace Notices.Detection;

/// <summary>One file's word on one package.</summary>
/// <param name="Package">Its npm name, in every language.</param>
/// <param name="Versions">Any, where the file names it without a version that can be told.</param>
/// <param name="File">The full path of the file that gives the version.</param>
internal sealed record Mention(string Package, VersionSet Versions, string File)
{
    /// <summary>The name that it is installed under, which differs for an npm alias.</summary>
    public string Name { get; init; } = Package;

    /// <summary>The app's dependency that brings this copy. Null where the app asks for it itself, or that is not known.</summary>
    public string? BroughtBy { get; init; }

    /// <summary>The folder of the project that asks for it, where another's file gives the version.</summary>
    public string? Asker { get; init; }

    /// <summary>How a manifest asks for it. Null for what is locked or installed.</summary>
    public Declaration? Declaration { get; init; }

    /// <summary>Whether it is installed, and jsii did not build it.</summary>
    public bool LacksJsii { get; init; }

    public bool IsCopy => Name.Contains('>');

    /// <summary>The same as a dependency's own copy, which is installed beside the app's and is reconciled apart from it.</summary>
    public Mention AsCopyOf(string dependency) => this with { Name = $"{dependency}>{Name}", BroughtBy = dependency };

    /// <summary>A mention of one version, or of any where that could not be read.</summary>
    public static Mention Exact(string package, SemVersion? version, string file) =>
        new(package, version is null ? VersionSet.Any : VersionSet.Of(version), file);
}

/// <summary>What a fault among the manifests leaves open, until a fresh tree settles it.</summary>
internal enum Doubt
{
    /// <summary>Every version. The file is broken, so what is locked or installed may be behind it.</summary>
    All,

    /// <summary>Every version that is neither locked nor installed. The package manager may well follow what the reader cannot.</summary>
    Unresolved,

    /// <summary>Only the packages that no other file names.</summary>
    Unnamed,
}

/// <summary>What a file says, with all that it includes. Several mentions of one package are candidates.</summary>
/// <param name="Fault">Why it could not be read, with its path.</param>
internal sealed record Reading(string File, IReadOnlyList<Mention> Mentions, string? Fault = null)
{
    public Doubt Doubt { get; init; }

    /// <summary>What a remedy says of the file, where there is a fault.</summary>
    public string Trouble { get; init; } = "cannot be read";

    public bool NamesFramework => Mentions.Any(mention => Packages.IsFramework(mention.Package));

    /// <summary>Runs a reader, and turns its failure into a value.</summary>
    public static Reading Of(string file, Func<IEnumerable<Mention>> read)
    {
        try
        {
            return new Reading(file, [.. read()]);
        }
        catch (NoticesException e)
        {
            return new Reading(file, [], e.Message);
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return new Reading(file, [], InputFile.Fault(file, e).Message);
        }
    }

    /// <summary>A dependency file that no reader understands.</summary>
    public static Reading Unsupported(string file) =>
        new(file, [], SafeText.Line($"{file}: files of this kind cannot be read.")) { Doubt = Doubt.Unresolved };
}

/// <summary>An app's own dependency files, by how they know a version.</summary>
/// <param name="Language">The ecosystem's language, where there is one ecosystem.</param>
/// <param name="Home">The folder of the app's manifest.</param>
internal sealed record Sources(Language? Language, string? Home)
{
    /// <summary>What the app asks for.</summary>
    public List<Reading> Manifests { get; init; } = [];

    /// <summary>What a package manager chose. Those of another than the declared one are not here.</summary>
    public List<Reading> Locks { get; init; } = [];

    /// <summary>What lies on the disk.</summary>
    public List<Reading> Installed { get; init; } = [];

    /// <summary>The command after which the versions are known.</summary>
    public string Settles { get; init; } = "cdk synth";

    /// <summary>Null where it cannot be told which tool is to change the files.</summary>
    public Upgrader? Upgrader { get; init; }

    /// <summary>What the manifests of the app's local libraries and of the folders above it ask for, the nearest first. Only an upgrade needs that.</summary>
    public Func<IEnumerable<Mention>> Nearby { get; init; } = () => [];

    public IEnumerable<Reading> All => Locks.Concat(Manifests).Concat(Installed);

    public bool NamesFramework => All.Any(reading => reading.NamesFramework);

    public IEnumerable<Reading> Faults => All.Where(reading => reading.Fault is not null);

    /// <summary>Whether the project names the framework, or may do so in what cannot be read.</summary>
    public bool MayNameFramework => NamesFramework || Faults.Any();

    /// <summary>The files of several projects, any of which may be the app's.</summary>
    public static Sources Either(IReadOnlyList<Sources> projects)
    {
        // Each is reconciled alone, so that one's manifest does not make a leftover of another's lock file.
        var languages = projects.Select(project => project.Language).Distinct().ToList();
        var candidates = projects.SelectMany(Reconciliation.Candidates).Select(mention => mention with { Name = mention.Package }).ToList();
        var either = new Sources(languages is [var only] ? only : null, projects[0].Home);
        if (candidates.Count > 0)
        {
            either.Manifests.Add(new Reading(candidates[0].File, candidates));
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
    public Sources Below(IReadOnlyList<Reading> unread) =>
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
            .SelectMany(reading => reading.Mentions)
            .OrderBy(mention => Packages.IsFramework(mention.Package) ? 0 : 1)
            .Select(mention => mention.File)
            .FirstOrDefault(file => Paths.IsWithin(file, folder) && !file.Contains("node_modules", StringComparison.Ordinal));
}
