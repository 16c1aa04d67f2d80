namespace Notices.Detection;

/// <summary>How far a search has come.</summary>
/// <param name="Folders">The folders looked into.</param>
/// <param name="Apps">The apps found.</param>
public readonly record struct SearchProgress(int Folders, int Apps);

/// <summary>The outcome of looking for apps below a folder.</summary>
/// <param name="Apps">The full paths of the folders with a <c>cdk.json</c>, in order of name.</param>
/// <param name="Unreadable">The folders that could not be listed, and may hold more.</param>
public sealed record AppSearch(IReadOnlyList<string> Apps, IReadOnlyList<string> Unreadable)
{
    /// <summary>Searches. It follows no links, and skips hidden folders, installed packages, virtual environments and assemblies.</summary>
    /// <param name="root">The folder below which to look.</param>
    /// <param name="ignoredBy">The patterns in the <c>.notices.json</c> of a folder. They count for all below it.</param>
    /// <param name="progress">Is told after each folder.</param>
    /// <exception cref="NoticesException">There are more than <see cref="Limits.SearchedFolders"/>.</exception>
    public static AppSearch Below(string root, Func<string, IEnumerable<string>> ignoredBy, Action<SearchProgress>? progress = null) =>
        Below(root, ignoredBy, progress, Limits.SearchedFolders);

    internal static AppSearch Below(string root, Func<string, IEnumerable<string>> ignoredBy, Action<SearchProgress>? progress, int limit)
    {
        IEnumerable<FolderPattern> PatternsOf(string folder) => ignoredBy(folder).Select(text => new FolderPattern(text, folder));

        var apps = new List<string>();
        var unreadable = new List<string>();
        var pending = new Stack<(string Folder, FolderPattern[] Ignored)>();
        pending.Push((root, [.. Paths.UpwardInRepository(root).Skip(1).SelectMany(PatternsOf)]));
        for (var count = 1; pending.TryPop(out var next); count++)
        {
            if (count > limit)
            {
                throw new NoticesException(
                    $"{root}: holds more than the limit of {limit} folders. Give --project DIR, or list some under \"ignore\" in .notices.json."
                );
            }

            if (FolderListing.Read(next.Folder) is not { } listing)
            {
                unreadable.Add(next.Folder);
                continue;
            }

            var isRoot = next.Folder == root;
            if (!isRoot && listing.IsGenerated)
            {
                continue;
            }

            if (!isRoot && listing.Files.Contains("cdk.json") && !IsBuiltCopy(next.Folder, root))
            {
                apps.Add(next.Folder);
            }

            FolderPattern[] ignored = listing.Files.Contains(".notices.json")
                ? [.. next.Ignored, .. PatternsOf(next.Folder)]
                : next.Ignored;
            foreach (var inner in listing.Folders.Where(inner => !ignored.Any(pattern => pattern.Matches(inner))))
            {
                pending.Push((inner, ignored));
            }

            progress?.Invoke(new SearchProgress(count, apps.Count));
        }

        apps.Sort(StringComparer.Ordinal);
        unreadable.Sort(StringComparer.Ordinal);
        return new AppSearch(apps, unreadable);
    }

    /// <summary>Whether a build has copied the <c>cdk.json</c> of an app above into its output.</summary>
    private static bool IsBuiltCopy(string folder, string root)
    {
        static string Settings(string app) => Path.Combine(app, "cdk.json");
        static bool IsOutput(string name) => FolderListing.IsBuildName(name) || name == "bin";

        var steps = Paths.Upward(folder).TakeWhile(step => step != root).SkipWhile(step => !IsOutput(Path.GetFileName(step)));
        var original = steps.Select(step => Settings(Path.GetDirectoryName(step)!)).FirstOrDefault(File.Exists);
        try
        {
            return original is not null && TextFile.Text(original) == TextFile.Text(Settings(folder));
        }
        catch (NoticesException)
        {
            return false;
        }
    }
}
