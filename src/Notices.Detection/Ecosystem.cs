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
    /// The files of the language's own ecosystem: a Python app's <c>node_modules</c> holds its CLI, but a library there is
    /// not the app's. Without a language, those of every ecosystem that names the framework.
    /// </summary>
    public static DependencyFiles ReadLikeliest(AppFiles files, Language? language)
    {
        if (language is not null)
        {
            var own = Of(language).Read(files);

            // A Node script may do no more than start an app of another language.
            if (own.MayNameFramework || Of(language) != Npm)
            {
                return own;
            }
        }

        var all = new[] { Npm, Python, Java, DotNet, Go }.Select(ecosystem => ecosystem.Read(files)).ToList();
        var naming = all.FindAll(dependencies => files.Folder.Settings.Exists ? dependencies.MayNameFramework : dependencies.NamesFramework);

        // A workspace above is not the app's where the folder has files of its own.
        var nearest = naming.FindAll(dependencies => dependencies.Home is { } home && Paths.IsWithin(home, files.Folder.Path));
        return (nearest.Exists(dependencies => dependencies.NamesFramework) ? nearest : naming) switch
        {
            [] => DependencyFiles.Either(all),
            [var only] => only,
            var several => DependencyFiles.Either(several),
        };
    }
}
