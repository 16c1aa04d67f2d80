namespace Notices.Detection;

/// <summary>A family of package managers, and the reader that finds an app's files among theirs.</summary>
internal sealed record Ecosystem(Func<AppFiles, DependencyFiles> Read)
{
    public static readonly Ecosystem Npm = new(NpmProject.Read);

    private static readonly Ecosystem Python = new(PythonProject.Read);
    private static readonly Ecosystem Java = new(JavaProject.Read);
    private static readonly Ecosystem DotNet = new(DotNetProject.Read);
    private static readonly Ecosystem Go = new(GoProject.Read);

    public static Ecosystem Of(Language language) =>
        language.Id switch
        {
            "python" => Python,
            "java" => Java,
            "dotnet" => DotNet,
            "go" => Go,
            _ => Npm,
        };

    /// <summary>
    /// Reads the dependency files of the language's own ecosystem only: a Python app's <c>node_modules</c> holds its CLI, but a
    /// library there is not the app's. If the language is unknown, it reads those of every ecosystem that names the framework.
    /// </summary>
    public static DependencyFiles ReadLikeliest(AppFiles files, Language? language)
    {
        if (language is not null)
        {
            var own = Of(language).Read(files);

            // A Node script may only start an app of another language. So if npm's files lack the framework, try the other ecosystems.
            if (own.MayNameFramework || Of(language) != Npm)
            {
                return own;
            }
        }

        var all = new[] { Npm, Python, Java, DotNet, Go }.Select(ecosystem => ecosystem.Read(files)).ToList();
        var isApp = files.Folder.Settings.Exists;
        var naming = all.FindAll(dependencies => isApp ? dependencies.MayNameFramework : dependencies.NamesFramework);

        // Files in the app's own folder win over those of a workspace above it.
        var nearest = naming.FindAll(dependencies => dependencies.Home is { } home && Paths.IsWithin(home, files.Folder.Path));
        return (nearest.Exists(dependencies => dependencies.NamesFramework) ? nearest : naming) switch
        {
            [] => DependencyFiles.Either(all),
            [var only] => only,
            var several => DependencyFiles.Either(several),
        };
    }
}
