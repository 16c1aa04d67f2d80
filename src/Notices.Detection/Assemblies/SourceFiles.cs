namespace Notices.Detection;

/// <summary>The files of an app's language, outside hidden, installed and build folders and other apps.</summary>
internal static class SourceFiles
{
    /// <summary>Their full paths, and that of any folder which cannot be listed but may hold some.</summary>
    public static IEnumerable<string> Of(App app)
    {
        var seen = new HashSet<string>();
        var pending = new Stack<string>(app.SourceFolders.Reverse());
        while (pending.TryPop(out var folder))
        {
            if (!seen.Add(folder) || folder == app.Assembly?.Folder)
            {
                continue;
            }

            if (FolderListing.Read(folder) is not { } listing)
            {
                yield return folder;
                continue;
            }

            var isStart = app.SourceFolders.Contains(folder);
            if (!isStart && (listing.IsGenerated || listing.Files.Contains("cdk.json")))
            {
                continue;
            }

            foreach (var name in listing.Files.Where(name => IsSource(name, listing, app.SourceLanguages)))
            {
                yield return Path.Combine(folder, name);
            }

            // Deep in the source, a folder called "build" is about a pipeline's build stage.
            var isBuiltHere = folder == app.Folder.Path || listing.Files.Exists(IsManifest);
            foreach (var inner in listing.Folders.Where(inner => !(isBuiltHere && IsBuildFolder(Path.GetFileName(inner), app.Language))))
            {
                pending.Push(inner);
            }

            // A link to a folder above would make the whole repository this app's source.
            foreach (var target in listing.Links.Select(SearchPath.Target).Where(target => !Paths.IsWithin(folder, target)))
            {
                pending.Push(target);
            }
        }
    }

    private static bool IsSource(string name, FolderListing beside, IReadOnlyList<Language> languages)
    {
        if (LanguageGuess.OfFile(name) is not { } own || !languages.Contains(own))
        {
            return false;
        }

        var isCompiled = own == Language.JavaScript && beside.Files.Contains(Path.ChangeExtension(name, ".ts"));
        return !isCompiled && !name.EndsWith(".d.ts", StringComparison.Ordinal) && Path.GetExtension(name) is not (".jar" or ".dll");
    }

    private static bool IsManifest(string name) =>
        name is "package.json" or "pyproject.toml" or "setup.py" or "pom.xml" or "build.gradle" or "build.gradle.kts" or "go.mod"
        || DotNetProject.IsProjectFile(name);

    // In a TypeScript app, "bin" holds the entry point.
    private static bool IsBuildFolder(string name, Language? language) =>
        FolderListing.IsBuildName(name) || (name == "bin" && language == Language.DotNet);
}
