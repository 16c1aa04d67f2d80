namespace Notices.Detection;

/// <summary>Tells a path that is missing from one that cannot be reached. <see cref="File.Exists"/> returns false for both.</summary>
internal static class Disk
{
    private static readonly EnumerationOptions Listing = new()
    {
        IgnoreInaccessible = false,
        AttributesToSkip = 0,
        MatchCasing = MatchCasing.CaseInsensitive,
    };

    /// <summary>
    /// Returns true for a file, and also if that cannot be told: behind a folder that cannot be entered, or a circular link.
    /// </summary>
    public static bool MayBeFile(string path)
    {
        try
        {
            // .NET sets every attribute for a missing path, so that looks like a folder and gives false.
            return !new FileInfo(path).Attributes.HasFlag(FileAttributes.Directory);
        }
        catch (Exception e) when (e is PathTooLongException or ArgumentException)
        {
            return false;
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return true;
        }
    }

    /// <summary>The full paths of a folder's entries that match a pattern, in order. One that is not there has none.</summary>
    /// <exception cref="NoticesException">It cannot be listed.</exception>
    public static List<string> Entries(string folder, string pattern)
    {
        try
        {
            return MayBeFolder(folder) ? [.. Directory.GetFileSystemEntries(folder, pattern, Listing).Order(StringComparer.Ordinal)] : [];
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            throw Unlisted(folder);
        }
    }

    /// <summary>Lists the project's own entries in a folder. A missing folder has none.</summary>
    /// <exception cref="NoticesException">It cannot be listed.</exception>
    public static FolderListing Own(string folder) =>
        MayBeFolder(folder) ? FolderListing.Read(folder) ?? throw Unlisted(folder) : new FolderListing([], []);

    /// <summary>Whether a path that should be a folder is a link that leads to none.</summary>
    public static bool IsBrokenLink(string folder) => File.Exists(folder) && new FileInfo(folder).LinkTarget is not null;

    // A made-up name below a file or a missing path is plainly missing.
    // So if it may be a file, the path is a folder that cannot be reached.
    private static bool MayBeFolder(string path) => Directory.Exists(path) || MayBeFile(Path.Combine(path, "any"));

    private static NoticesException Unlisted(string folder) =>
        new($"{folder}: the folder cannot be listed. Look at its permissions, and at where it leads if it is a link.");
}
