namespace Notices.Client;

/// <summary>Advice for one app, with the steps for its own package manager.</summary>
/// <param name="Project">The <see cref="ProjectReport.Path"/> of the app.</param>
/// <param name="Advice">The upgrade.</param>
/// <param name="Steps">What to do in the app's folder; none where its package manager is not known.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AppAdvice(string Project, Advice Advice, IReadOnlyList<UpgradeStep> Steps)
{
    /// <summary>The steps as one command for the app's folder; null where there are none, or one is a change by hand.</summary>
    public string? Command => Steps.Count > 0 && Steps.All(step => step.Place is null) ? string.Join(" && ", Steps) : null;

    /// <summary>The same steps, with paths that start at the working folder. Text output prints these.</summary>
    internal IReadOnlyList<UpgradeStep> StepsHere { get; init; } = Steps;

    internal static AppAdvice Of(App app, string path, Advice advice, string workingDirectory)
    {
        var own = advice with { Changes = Upgrade.UsersOwn(app, advice.Changes) };
        var steps = Upgrade.Steps(app, own.Changes);
        var here = Path.TrimEndingDirectorySeparator(workingDirectory);
        return new AppAdvice(path, own, steps) { StepsHere = here == app.Folder.Path ? steps : Upgrade.Steps(app, own.Changes, here) };
    }
}
