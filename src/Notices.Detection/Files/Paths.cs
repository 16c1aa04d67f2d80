namespace Notices.Detection;

/// <summary>Finds the way between the folders of a repository.</summary>
internal static class Paths
{
    /// <summary>A folder and all above it.</summary>
    public static IEnumerable<string> Upward(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    /// <summary>A folder and those above it, up to the top of its repository.</summary>
    public static IEnumerable<string> UpwardInRepository(string start)
    {
        foreach (var folder in Upward(start))
        {
            yield return folder;
            if (Path.Exists(Path.Combine(folder, ".git")))
            {
                yield break;
            }
        }
    }

    /// <summary>A path as a project's file gives it, in the style of any system.</summary>
    public static string Resolve(string path, string from) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(SafeText.Line(path).Replace('\\', '/'), from));

    /// <summary>The way from a folder to a path, with forward slashes; "." for the folder itself.</summary>
    public static string Between(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>A full path with every link in it followed, so that two ways to one place are equal.</summary>
    public static string WithoutLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var entry = new FileInfo(Path.Combine(WithoutLinks(parent), Path.GetFileName(path)));
        var isSoundLink = entry.LinkTarget is not null && Directory.Exists(entry.FullName);
        return isSoundLink ? WithoutLinks(Path.TrimEndingDirectorySeparator(entry.ResolveLinkTarget(true)!.FullName)) : entry.FullName;
    }

    /// <summary>Whether a path is a folder or lies below it.</summary>
    public static bool IsWithin(string path, string folder)
    {
        var way = Between(folder, path);
        return !Path.IsPathRooted(way) && way.Split('/')[0] != "..";
    }
}
