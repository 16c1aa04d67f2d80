namespace Notices.Detection;

/// <summary>The constructs of a synthesized app.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CloudAssembly
{
    internal const string TreeFile = "tree.json";

    // Some file systems keep times to two seconds, and a checkout or an archive writes its files in any order.
    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(2);

    // A checkout writes cdk.json and a committed cdk.out within this time. No synth is as quick.
    private static readonly TimeSpan ShortestSynth = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(5);

    private readonly DateTime writtenAt;
    private AssemblyResources? resources;

    private CloudAssembly(string folder, ProjectFolder project)
    {
        Folder = folder;
        writtenAt = WrittenAt(folder) ?? default;
        Constructs = new SplitTree(folder, project.Show(Path.Combine(folder, TreeFile))).Constructs();
        Packages =
        [
            .. Constructs
                .Where(construct => construct.Name.Package is not null)
                .DistinctBy(construct => $"{construct.Name.Package} {construct.Version}")
                .Select(construct => new Fact(new ComponentName(construct.Name.Package + "."), construct.Version, construct.Source)),
        ];
    }

    /// <summary>Its full path.</summary>
    public string Folder { get; }

    /// <summary>One fact for each distinct construct and version.</summary>
    public IReadOnlyList<Fact> Constructs { get; }

    /// <summary>Whether it counts as it is, whatever is installed and however old it is.</summary>
    public bool IsTakenAtItsWord { get; private init; }

    /// <summary>One fact for each distinct package and version.</summary>
    internal IReadOnlyList<Fact> Packages { get; }

    /// <summary>Its stacks, those of its stages included.</summary>
    internal List<StackArtifact> Stacks => field ??= StackArtifact.AllIn(Folder);

    /// <summary>Whether it is dated so far ahead that no change to the app would look newer.</summary>
    internal bool IsFromTheFuture => writtenAt - DateTime.UtcNow > ClockSkew;

    /// <summary>An assembly that the user names, or that their command has just written. It is taken at its word.</summary>
    /// <param name="path">Its folder, or its <c>tree.json</c>.</param>
    /// <param name="project">Paths are shown from here.</param>
    /// <exception cref="NoticesException">It is missing, or its tree cannot be read.</exception>
    public static CloudAssembly Named(string path, ProjectFolder project)
    {
        var full = project.Host.FullPath(path);
        var folder = Path.GetFileName(full) == TreeFile && File.Exists(full) ? Path.GetDirectoryName(full)! : full;
        return Directory.Exists(folder)
            ? new CloudAssembly(folder, project) { IsTakenAtItsWord = true }
            : throw new NoticesException($"{path}: no such assembly folder.");
    }

    /// <summary>What an earlier synth left in a folder; null where that has no tree.</summary>
    /// <exception cref="NoticesException">The tree cannot be read.</exception>
    public static CloudAssembly? LeftIn(string folder, ProjectFolder project) =>
        WrittenAt(folder) is null ? null : new CloudAssembly(folder, project);

    /// <summary>The constructs in the first file of a folder's tree, which is all that the stock CLI reads of it.</summary>
    /// <exception cref="NoticesException">The file cannot be read.</exception>
    public static IReadOnlyList<Fact> ConstructsInFirstFile(string folder)
    {
        var tree = Path.Combine(folder, TreeFile);
        return File.Exists(tree)
            ? [.. TreeScanner.Scan(tree, tree).Values.SelectMany(part => part.Constructs).Select(uses => uses.Construct)]
            : [];
    }

    /// <summary>When the folder's tree was last written; null where it has none.</summary>
    public static DateTime? WrittenAt(string folder)
    {
        try
        {
            var tree = new FileInfo(Path.Combine(folder, TreeFile));
            var isMissing = (int)tree.Attributes == -1;
            return isMissing ? null : tree.LastWriteTimeUtc;
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            // A folder that may not be entered can hold a tree. Reading it names the fault.
            return DateTime.MinValue;
        }
    }

    /// <summary>The resources at or under the constructs of some classes. The first call reads the tree again, for its paths.</summary>
    /// <exception cref="NoticesException">The tree can no longer be read.</exception>
    internal List<Resource> ResourcesOf(HashSet<string> classes)
    {
        if (resources is null)
        {
            var templates = new TemplateCache([.. Stacks.Select(stack => stack.TemplateFile).OfType<string>()]);
            var parts = new SplitTree(Folder, TreeFile, keepsNodes: true).Parts();
            resources = new AssemblyResources(Folder, [.. parts.SelectMany(part => part.Nodes)], Stacks, templates);
        }

        return resources.Of(classes);
    }

    internal bool IsClearlyNewerThan(string? file) => file is not null && writtenAt - ChangedAt(file) > Slack;

    internal bool WasWrittenWith(string file) => writtenAt - ChangedAt(file) < ShortestSynth;

    internal bool IsClearlyOlderThan(string file) => ChangedAt(file) - writtenAt > Slack;

    private static DateTime ChangedAt(string path)
    {
        try
        {
            return File.GetLastWriteTimeUtc(path);
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return DateTime.MaxValue;
        }
    }
}
