namespace Notices.Detection;

/// <summary>What an app's files say of one package's version.</summary>
/// <param name="Package">Its npm name, in every language.</param>
/// <param name="Candidates">One of these is true.</param>
/// <param name="Remedy">What settles it, where there are several or only a range.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PackageVersions(string Package, IReadOnlyList<Fact> Candidates, string Remedy)
{
    /// <summary>Whether the caller gave the candidates. All of them are then true.</summary>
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

    /// <summary>The language and Node.js.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>The libraries and the CLI.</summary>
    public IReadOnlyList<PackageVersions> Packages { get; init; } = [];

    /// <summary>The packages that a manifest in the folder itself names.</summary>
    public IReadOnlyList<string> OwnPackages { get; init; } = [];

    /// <summary>Why a package that no file names may be there all the same, and what to do. Null where it is absent.</summary>
    public string? PackagesRemedy { get; init; }

    /// <summary>The full paths of the manifests, lock files and settings that were read.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The full path of the committed file in the folder that best stands for its versions.</summary>
    public string? DependencyFile { get; init; }

    /// <summary>A line for each file that could not be read.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>The full path of the folder whose manifest it uses, which may lie above or below its own.</summary>
    public string? ManifestFolder { get; init; }

    /// <summary>The files that give its libraries.</summary>
    internal DependencyFiles? Dependencies { get; init; }

    /// <summary>The files that give its CLI.</summary>
    internal DependencyFiles? CliDependencies { get; init; }

    /// <summary>The <c>app</c> command; empty where there is none.</summary>
    internal string Command { get; init; } = "";

    /// <summary>The folders that hold its source.</summary>
    internal IReadOnlyList<string> SourceFolders { get; init; } = [];
}
