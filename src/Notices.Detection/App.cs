namespace Notices.Detection;

/// <summary>What an app's files say of one package's version.</summary>
/// <param name="Package">The package's npm name, whatever the app's language.</param>
/// <param name="Candidates">The versions that the app may have. Only one of them is true.</param>
/// <param name="Remedy">The step that settles the version, where there are several candidates or only a range.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PackageVersions(string Package, IReadOnlyList<Fact> Candidates, string Remedy)
{
    /// <summary>Whether the user stated these versions, as with <c>--component</c>. The app then has all of them.</summary>
    internal bool IsStated { get; init; }
}

/// <summary>What was read of one folder. <see cref="Weighing"/> turns it into the evidence that notices are held against.</summary>
/// <param name="Folder">The folder.</param>
/// <param name="Stated">What the caller said. It replaces what the files say of the same thing.</param>
/// <param name="Assembly">The construct tree, where there is one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record App(ProjectFolder Folder, IReadOnlyList<Fact> Stated, CloudAssembly? Assembly)
{
    /// <summary>Whether it is a CDK app: it has a <c>cdk.json</c>, an Amplify or SST file, or the framework among its packages.</summary>
    public bool IsCdkApp { get; init; }

    /// <summary>Its language, where that can be told.</summary>
    public Language? Language { get; init; }

    /// <summary>The facts that are not about packages: the app's language and the version of Node.js.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>The candidates for each library, and for the CLI.</summary>
    public IReadOnlyList<PackageVersions> Packages { get; init; } = [];

    /// <summary>The packages that a manifest in the folder itself names.</summary>
    public IReadOnlyList<string> OwnPackages { get; init; } = [];

    /// <summary>The remedy for when the app may have packages that no file names. It is null if the files name them all.</summary>
    public string? PackagesRemedy { get; init; }

    /// <summary>The full paths of the manifests, lock files and settings that were read.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The full path of the folder's lock file or manifest, or else its settings file, for a report to point at.</summary>
    public string? DependencyFile { get; init; }

    /// <summary>A line for each file that could not be read.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>The full path of the folder whose manifest it uses, which may lie above or below its own.</summary>
    public string? ManifestFolder { get; init; }

    /// <summary>The dependency files that give the versions of its libraries.</summary>
    internal DependencyFiles? Dependencies { get; init; }

    /// <summary>The dependency files that give the version of its CLI.</summary>
    internal DependencyFiles? CliDependencies { get; init; }

    /// <summary>The <c>app</c> command; empty where there is none.</summary>
    internal string Command { get; init; } = "";

    /// <summary>The folders that hold its source.</summary>
    internal IReadOnlyList<string> SourceFolders { get; init; } = [];
}
