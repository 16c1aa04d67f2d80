namespace Notices.Client;

/// <summary>The folders that one command is about.</summary>
/// <param name="Project">The nearest folder upward with <c>cdk.json</c> or <c>.notices.json</c>, else the working folder.</param>
/// <param name="Below">The apps below it.</param>
/// <param name="Unreadable">The folders that could not be searched.</param>
internal sealed record Scope(
    ProjectFolder Project,
    NoticesFiles Files,
    IReadOnlyList<ProjectFolder> Below,
    IReadOnlyList<string> Unreadable
)
{
    public IEnumerable<ProjectFolder> Folders => Below.Prepend(Project);

    /// <exception cref="NoticesException">The folder that the options name does not exist.</exception>
    public static Scope OfProject(NoticesOptions options)
    {
        var project = ProjectFolder.Find(options.ProjectDirectory, options.Environment.Host);
        return new Scope(project, new NoticesFiles(project), [], []);
    }

    /// <exception cref="NoticesException">The folder does not exist, or holds too many others.</exception>
    public static Scope WithAppsBelow(NoticesOptions options)
    {
        var scope = OfProject(options);
        var isAboutOne =
            scope.Project.Settings.MayNameApp
            || options is { Detect: false } or { AssemblyDirectory: not null }
            || options.Facts.Any(fact => Packages.IsFramework(fact.Name.Package));
        return isAboutOne && !options.Recursive ? scope : scope.Searched(options);
    }

    /// <summary>The same project, with the apps below it.</summary>
    /// <exception cref="NoticesException">It holds too many folders.</exception>
    public Scope Searched(NoticesOptions options)
    {
        var search = AppSearch.Below(Project, Files.IgnoredBy, options.Progress, leftOut: BaselineFolder.Of(options)?.Top);
        return this with { Below = Background.Map(search.Apps, Project.At), Unreadable = search.Unreadable };
    }

    /// <summary>An app's path from where the search began.</summary>
    public string PathOf(ProjectFolder app) => SafeText.Line(Paths.Between(Project.Path, app.Path));
}
