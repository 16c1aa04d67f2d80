namespace Notices.Client;

/// <summary>The constructs of a synthesized app.</summary>
/// <param name="Constructs">One fact for each distinct construct and version.</param>
/// <param name="IsCurrent">Whether it is taken at its word, whatever is installed.</param>
internal sealed record CloudAssembly(IReadOnlyList<Fact> Constructs, bool IsCurrent)
{
    public const string TreeFile = "tree.json";

    /// <summary>The assembly that the options name, else the project's. Null where the project has none.</summary>
    /// <exception cref="NoticesException">A named assembly is missing, or a tree cannot be read.</exception>
    public static CloudAssembly? Find(NoticesOptions options, Project project)
    {
        if (options.AssemblyDirectory is not { } named)
        {
            return options.Detect && WrittenAt(project.OutputFolder) is not null
                ? Read(project.OutputFolder, project, isCurrent: false)
                : null;
        }

        var path = options.Environment.FullPath(named);
        var folder = Path.GetFileName(path) == TreeFile && File.Exists(path) ? Path.GetDirectoryName(path)! : path;
        return Directory.Exists(folder)
            ? Read(folder, project, isCurrent: true)
            : throw new NoticesException($"{named}: no such assembly folder.");
    }

    /// <summary>When the folder's tree was last written; null where it has none.</summary>
    public static DateTime? WrittenAt(string folder)
    {
        try
        {
            return new FileInfo(Path.Combine(folder, TreeFile)) is var tree && (int)tree.Attributes != -1 ? tree.LastWriteTimeUtc : null;
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            // A folder that may not be entered can hold a tree. Reading it names the fault.
            return DateTime.MinValue;
        }
    }

    /// <exception cref="NoticesException">The tree cannot be read.</exception>
    public static CloudAssembly Read(string folder, Project project, bool isCurrent) =>
        new(new SplitTree(folder, project.Show(Path.Combine(folder, TreeFile))).Constructs(), isCurrent);
}
