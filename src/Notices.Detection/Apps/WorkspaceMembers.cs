namespace Notices.Detection;

/// <summary>In a workspace without an app, each member that names the framework counts as one.</summary>
/// <param name="apps">The full paths of the apps that are known.</param>
internal sealed class WorkspaceMembers(ProjectFolder root, IEnumerable<string> apps)
{
    private readonly HashSet<string> atOrAboveAnApp = [.. apps.SelectMany(Paths.Upward)];
    private readonly PackageNames framework = new([]);
    private readonly FileCache cache = new(root.Host);

    /// <summary>The language whose package managers read a manifest of this name; null for any other file.</summary>
    public static Language? LanguageOfManifest(string name) =>
        name switch
        {
            "package.json" or "deno.json" or "deno.jsonc" => Language.JavaScript,
            "pyproject.toml" or "setup.py" or "requirements.txt" or "Pipfile" => Language.Python,
            "pom.xml" or "build.gradle" or "build.gradle.kts" => Language.Java,
            "go.mod" => Language.Go,
            _ => DotNetProject.IsProjectFile(name) ? Language.DotNet : null,
        };

    public bool CountsAsApp(string folder, Language language)
    {
        var possibleWorkspaces = Paths.UpwardInRepository(folder).Skip(1).TakeWhile(above => !atOrAboveAnApp.Contains(above)).ToList();
        if (possibleWorkspaces.Count == 0)
        {
            return false;
        }

        var files = new AppFiles(root.At(folder), framework, cache);
        if (!possibleWorkspaces.Any(above => IsWorkspaceOf(folder, above, language, files)))
        {
            return false;
        }

        var dependencies = Ecosystem.Of(language).Read(files);
        var isUnread = dependencies.Manifests.Exists(manifest => manifest.Fault is not null && Path.GetDirectoryName(manifest.File) == folder);
        return isUnread || dependencies.DeclaredIn(folder).Any(mention => Packages.IsFramework(mention.Package));
    }

    // Outside npm's own workspaces, every project below the workspace's file is taken for a member.
    private static bool IsWorkspaceOf(string member, string above, Language language, AppFiles files) =>
        language.Id switch
        {
            "python" => files.Exists(above, "uv.lock"),
            "java" => files.In(above, "pom.xml", "settings.gradle", "settings.gradle.kts").Any(),
            "go" => files.Exists(above, "go.work"),
            "dotnet" => FolderListing.Read(above)?.Files.Exists(name => Path.GetExtension(name) is ".sln" or ".slnx") == true,
            _ => files.Exists(above, "rush.json") || LocalPackages.HasMember(files, above, member),
        };
}
