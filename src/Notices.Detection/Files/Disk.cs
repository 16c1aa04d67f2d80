namespace Notices.Detection;

/// <summary>Looks at the disk, and tells what is not there from what is out of reach. <see cref="File.Exists"/> says no to both.</summary>
internal static class Disk
{
    private static readonly EnumerationOptions Listing = new()
    {
        IgnoreInaccessible = false,
        AttributesToSkip = 0,
        MatchCasing = MatchCasing.CaseInsensitive,
    };

    /// <summary>True also behind a folder that may not be entered, or a link that leads to itself.</summary>
    public static bool MayBeFile(string path)
    {
        try
        {
            // Of a path that is not there, every attribute is set.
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

    /// <summary>What a folder holds of the project's own. One that is not there holds nothing.</summary>
    /// <exception cref="NoticesException">It cannot be listed.</exception>
    public static FolderListing Own(string folder) =>
        MayBeFolder(folder) ? FolderListing.Read(folder) ?? throw Unlisted(folder) : new FolderListing([], []);

    /// <summary>Whether a path that should be a folder is a link that leads to none.</summary>
    public static bool IsBrokenLink(string folder) => File.Exists(folder) && new FileInfo(folder).LinkTarget is not null;

    // Nothing is there below a file or below nothing, so a maybe for any name means a folder that is out of reach.
    private static bool MayBeFolder(string path) => Directory.Exists(path) || MayBeFile(Path.Combine(path, "any"));

    private static NoticesException Unlisted(string folder) =>
        new($"{folder}: the folder cannot be listed. Look at its permissions, and at where it leads if it is a link.");
}
