namespace Notices.Client;

/// <summary>Reads one kind of file for the versions of some packages, which go by their npm names.</summary>
internal delegate IEnumerable<Fact> VersionReader(ProjectFiles files, IReadOnlyCollection<string> packages);

/// <summary>The versions of a project's packages, learnt without a synth and without running its code.</summary>
internal sealed class Dependencies
{
    // Each list runs from what is installed, over lock files, to manifests. For each package the first answer counts.
    private static readonly VersionReader[] Npm = [NodeModules.Read, NpmLocks.Read, PackageJson.Read];
    private static readonly VersionReader[] Python = [VirtualEnvironment.Read, PythonLock.Read, Requirements.Read];
    private static readonly VersionReader[] DotNet = [NuGetRestore.ReadAssets, NuGetRestore.ReadLock, MsBuildProject.Read];
    private static readonly VersionReader[] Java = [MavenPom.Read];
    private static readonly VersionReader[] Go = [GoMod.Read];

    private readonly ProjectFiles files;

    /// <param name="others">Further packages that notices name.</param>
    /// <param name="anyEcosystem">Whether to try the other languages' files when the language's own are missing.</param>
    public Dependencies(Project project, UserEnvironment environment, Language? language, IEnumerable<string> others, bool anyEcosystem)
    {
        files = new ProjectFiles(project, environment);
        List<string> libraries =
        [
            .. new[] { Packages.CdkV2, Packages.CdkV1, Packages.Constructs }.Concat(others).Where(IsPackageName).Distinct(),
        ];
        var own = language?.Id switch
        {
            "python" => Python,
            "dotnet" => DotNet,
            "java" => Java,
            "go" => Go,
            _ => Npm,
        };
        Read(own, own == Npm ? [.. libraries, Packages.Cli] : libraries);

        // A Python app's node_modules holds its CLI, but a library there is not the app's.
        if (anyEcosystem && (language is null || files.Opened.Count == 0))
        {
            foreach (var other in new[] { Python, DotNet, Java, Go, Npm }.Where(readers => readers != own).TakeWhile(_ => !HasFramework))
            {
                Read(other, libraries);
            }
        }

        CommittedFile = files.Opened.Find(path =>
            Path.GetRelativePath(project.Root, path).Split(Path.DirectorySeparatorChar).All(part => part is not ("node_modules" or "obj"))
            && Path.GetFileName(path) != "package.json"
        ) ?? files.Opened.Find(path => path == Path.Combine(project.Root, "package.json"));
        if (own != Npm)
        {
            Read(Npm, [Packages.Cli]);
        }
    }

    public List<Fact> Facts { get; } = [];

    /// <summary>Files that could not be read; decisive where the framework's version may have been in one.</summary>
    public List<Gap> Faults { get; } = [];

    /// <summary>The lock file or manifest.</summary>
    public string? CommittedFile { get; }

    private bool HasFramework => Facts.Any(fact => Packages.IsFramework(fact.Name.Package));

    // The names come from a feed, and become paths.
    private static bool IsPackageName(string name) =>
        name.Length is > 0 and <= 214
        && name != Packages.Cli
        && name[0] != '/'
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '@' or '/' or '-' or '_');

    private void Read(VersionReader[] readers, List<string> packages)
    {
        foreach (var reader in readers)
        {
            var found = Facts.Select(fact => fact.Name.Package ?? Packages.Cli).ToHashSet();
            if (packages.FindAll(package => !found.Contains(package)) is not { Count: > 0 } missing)
            {
                return;
            }

            try
            {
                Facts.AddRange([.. reader(files, missing)]);
            }
            catch (Exception e) when (e is NoticesException || InputFile.IsFileFault(e))
            {
                Faults.Add(new Gap(SafeText.Line(e.Message), IsDecisive: !HasFramework));
            }
        }
    }
}
