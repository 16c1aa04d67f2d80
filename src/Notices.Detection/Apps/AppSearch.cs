namespace Notices.Detection;

/// <summary>How far a search has come.</summary>
/// <param name="Folders">The folders looked into.</param>
/// <param name="Apps">The apps found.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct SearchProgress(int Folders, int Apps);

/// <summary>The outcome of looking for apps below a folder.</summary>
/// <param name="Apps">The full paths of the apps, in order of name.</param>
/// <param name="Unreadable">The folders that could not be listed, and may hold more.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AppSearch(IReadOnlyList<string> Apps, IReadOnlyList<string> Unreadable)
{
    /// <summary>
    /// Finds the apps below a folder.
    /// It follows no links, and skips hidden folders, installed packages, virtual environments and assemblies.
    /// </summary>
    /// <param name="root">The folder below which to look.</param>
    /// <param name="ignoredBy">Returns the <c>ignore</c> patterns of a folder's <c>.notices.json</c>. They apply to all below it.</param>
    /// <param name="progress">It is called after each folder.</param>
    /// <exception cref="NoticesException">The root holds more folders than <see cref="Limits.SearchedFolders"/>.</exception>
    public static AppSearch Below(string root, Func<string, IEnumerable<string>> ignoredBy, Action<SearchProgress>? progress = null) =>
        Below(ProjectFolder.Alone(root), ignoredBy, progress, leftOut: null);

    /// <param name="leftOut">The full path of a folder that is not searched.</param>
    internal static AppSearch Below(
        ProjectFolder root,
        Func<string, IEnumerable<string>> ignoredBy,
        Action<SearchProgress>? progress,
        string? leftOut,
        int limit = Limits.SearchedFolders
    )
    {
        var apps = new List<string>();
        var projects = new List<(string Folder, Language Language)>();
        var unreadable = new List<string>();
        var count = 0;
        foreach (var (folder, listing) in Walk(root, ignoredBy, leftOut))
        {
            if (++count > limit)
            {
                const string Remedy = "Give --project DIR, or list some under \"ignore\" in .notices.json.";
                throw new NoticesException($"{root.Path}: holds more than the limit of {limit} folders. {Remedy}");
            }

            if (listing is null)
            {
                unreadable.Add(folder);
            }
            else if (folder != root.Path && IsApp(folder, listing, root.Path))
            {
                apps.Add(folder);
            }
            else if (folder != root.Path)
            {
                var languages = listing.Files.Select(WorkspaceMembers.LanguageOfManifest).OfType<Language>().Distinct();
                projects.AddRange(languages.Select(language => (folder, language)));
            }

            progress?.Invoke(new SearchProgress(count, apps.Count));
        }

        var aboveApps = apps.SelectMany(app => Paths.Upward(app).Skip(1)).ToHashSet();
        apps.RemoveAll(app => aboveApps.Contains(app) && !root.At(app).IsSurelyApp);

        var members = new WorkspaceMembers(root, root.Settings.Exists || root.IsSurelyApp ? [root.Path, .. apps] : apps);
        apps.AddRange(projects.Where(project => members.CountsAsApp(project.Folder, project.Language)).Select(project => project.Folder));
        return new AppSearch([.. apps.Distinct().Order(StringComparer.Ordinal)], [.. unreadable.Order(StringComparer.Ordinal)]);
    }

    /// <summary>Each folder that may hold an app. The listing is null where it cannot be read.</summary>
    private static IEnumerable<(string Folder, FolderListing? Listing)> Walk(
        ProjectFolder root,
        Func<string, IEnumerable<string>> ignoredBy,
        string? leftOut
    )
    {
        IEnumerable<FolderPattern> PatternsOf(string folder) => ignoredBy(folder).Select(text => new FolderPattern(text, folder));

        var pending = new Stack<(string Folder, FolderPattern[] Ignored)>();
        pending.Push((root.Path, [.. root.Upward.Skip(1).SelectMany(PatternsOf)]));
        while (pending.TryPop(out var next))
        {
            var listing = FolderListing.Read(next.Folder);
            if (next.Folder != root.Path && listing is { IsGenerated: true })
            {
                continue;
            }

            yield return (next.Folder, listing);

            var hasOwnPatterns = listing?.Files.Contains(".notices.json") == true;
            FolderPattern[] ignored = hasOwnPatterns ? [.. next.Ignored, .. PatternsOf(next.Folder)] : next.Ignored;
            foreach (var inner in listing?.Folders ?? [])
            {
                if (inner != leftOut && !ignored.Any(pattern => pattern.Matches(inner)))
                {
                    pending.Push((inner, ignored));
                }
            }
        }
    }

    private static bool IsApp(string folder, FolderListing listing, string root) =>
        listing.Files.Contains("cdk.json") ? !IsBuiltCopy(folder, root) : AppTool.MayBeIn(listing) && AppTool.In(folder) is not null;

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
