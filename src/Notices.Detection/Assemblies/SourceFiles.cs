namespace Notices.Detection;

/// <summary>The files of an app's language, outside hidden, installed, build and test folders and other apps.</summary>
internal static class SourceFiles
{
    // Files with these endings are not the app's source. Go builds a _test.go file only for its tests.
    private static readonly string[] EndingsOfNoApp = [".d.ts", ".jar", ".dll", "_test.go"];

    /// <summary>Returns the full paths of the source files, and of each folder that cannot be listed and so may hold some.</summary>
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

            foreach (var name in listing.Files.Where(name => IsSource(name, listing, app.Language)))
            {
                yield return Path.Combine(folder, name);
            }

            // Build and test folders are skipped only at a project's top. Deeper down, "build" or "test" names a pipeline's stage.
            var isProjectTop = folder == app.Folder.Path || listing.Files.Exists(IsManifest);
            var isMavenSource = Path.GetFileName(folder) == "src" && app.Language == Language.Java;
            bool IsLeftOut(string name) =>
                (isProjectTop && IsBuildFolder(name, app.Language)) || ((isProjectTop || isMavenSource) && IsTestFolder(name, app));

            foreach (var inner in listing.Folders.Where(inner => !IsLeftOut(Path.GetFileName(inner))))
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

    private static bool IsSource(string name, FolderListing beside, Language? language)
    {
        static Language? AsOne(Language? given) => given == Language.TypeScript ? Language.JavaScript : given;

        if (LanguageGuess.OfFile(name) is not { } own || (language is not null && AsOne(own) != AsOne(language)))
        {
            return false;
        }

        var isCompiled = own == Language.JavaScript && beside.Files.Contains(Path.ChangeExtension(name, ".ts"));
        return !isCompiled && !EndingsOfNoApp.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));
    }

    private static bool IsManifest(string name) => WorkspaceMembers.LanguageOfManifest(name) is not null;

    // A test folder that the app's command names is not skipped, since the app is started from there.
    private static bool IsTestFolder(string name, App app) =>
        name is "test" or "tests" or "__tests__" && !app.Command.Split([' ', '/', '\\', '.', '=', '"', '\'']).Contains(name);

    // Only .NET builds into "bin". In a TypeScript app, it holds the entry point.
    private static bool IsBuildFolder(string name, Language? language) =>
        FolderListing.IsBuildName(name) || (name == "bin" && language == Language.DotNet);
}
