using System.IO.Enumeration;

namespace Notices.Detection;

/// <summary>The entries of a folder that belong to the project, as opposed to those that are hidden or installed.</summary>
/// <param name="Files">The names of its files.</param>
/// <param name="Folders">The full paths of its folders, without links, hidden ones and those of installed packages.</param>
internal sealed record FolderListing(List<string> Files, List<string> Folders)
{
    private static readonly EnumerationOptions Everything = new() { IgnoreInaccessible = false, AttributesToSkip = 0 };

    /// <summary>The full paths of its links to folders.</summary>
    public List<string> Links { get; } = [];

    /// <summary>Whether the folder is a virtual environment, a cloud assembly or Go's copies of modules, under any name.</summary>
    public bool IsGenerated => !Files.Contains("cdk.json") && (IsVirtualEnvironment || IsAssembly || IsGoVendor);

    private bool IsVirtualEnvironment => Files.Contains("pyvenv.cfg");

    private bool IsAssembly => Files.Contains("cdk.out") || (Files.Contains("manifest.json") && Files.Contains(CloudAssembly.TreeFile));

    private bool IsGoVendor => Files.Contains("modules.txt") && Folders.Exists(path => Path.GetFileName(path) == "github.com");

    /// <summary>Lists a folder, or returns null if it cannot be listed.</summary>
    public static FolderListing? Read(string folder)
    {
        var listing = new FolderListing([], []);
        try
        {
            foreach (var entry in new FileSystemEnumerable<Entry>(folder, Describe, Everything))
            {
                if (!entry.IsFolder)
                {
                    listing.Files.Add(entry.Name);
                }
                else if (!IsSkipped(entry.Name))
                {
                    var paths = entry.IsLink ? listing.Links : listing.Folders;
                    paths.Add(Path.Combine(folder, entry.Name));
                }
            }
        }
        catch (DirectoryNotFoundException)
        {
            // It has just been deleted, and holds nothing.
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return null;
        }

        return listing;
    }

    /// <summary>Whether builds commonly write into a folder of this name.</summary>
    public static bool IsBuildName(string name) => name is "build" or "dist" or "out" or "target" or "obj" or "coverage";

    private static Entry Describe(ref FileSystemEntry entry) =>
        new(entry.FileName.ToString(), entry.IsDirectory, entry.IsDirectory && entry.Attributes.HasFlag(FileAttributes.ReparsePoint));

    private static bool IsSkipped(string name) =>
        name is ['.', ..] or "node_modules" or "bower_components" or "site-packages" or "dist-packages" or "__pycache__" or "cdk.out";

    private sealed record Entry(string Name, bool IsFolder, bool IsLink);
}
