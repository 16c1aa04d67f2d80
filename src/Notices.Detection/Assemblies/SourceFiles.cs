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

            foreach (var name in listing.Files.Where(name => IsSource(name, app.Language)))
            {
                yield return Path.Combine(folder, name);
            }

            // Deep in the source, a folder called "build" is about a pipeline's build stage.
            var isBuiltHere = folder == app.Folder.Path || listing.Files.Exists(IsManifest);
            foreach (var inner in listing.Folders.Where(inner => !(isBuiltHere && IsBuildFolder(Path.GetFileName(inner), app.Language))))
            {
                pending.Push(inner);
            }
        }
    }

    private static bool IsSource(string name, Language? language)
    {
        var isBuilt = name.EndsWith(".d.ts", StringComparison.Ordinal) || Path.GetExtension(name) is ".jar" or ".dll";
        return !isBuilt && LanguageGuess.OfFile(name) is { } own && (language is null || own == language);
    }

    private static bool IsManifest(string name) =>
        name is "package.json" or "pyproject.toml" or "setup.py" or "pom.xml" or "build.gradle" or "build.gradle.kts" or "go.mod"
        || DotNetProject.IsProjectFile(name);

    // In a TypeScript app, "bin" holds the entry point.
    private static bool IsBuildFolder(string name, Language? language) =>
        name is "build" or "dist" or "out" or "target" or "obj" or "coverage" || (name == "bin" && language == Language.DotNet);
}
