namespace Notices.Client;

/// <summary>Advice for one app, with the steps for its own package manager.</summary>
/// <param name="Project">The <see cref="ProjectReport.Path"/> of the app.</param>
/// <param name="Advice">The upgrade.</param>
/// <param name="Steps">What to do in the app's folder; none where its package manager is not known.</param>
public sealed record AppAdvice(string Project, Advice Advice, IReadOnlyList<UpgradeStep> Steps)
{
    /// <summary>The steps in one line, which can be run where all are commands.</summary>
    public string? Command
    {
        get
        {
            if (Steps.Count == 0)
            {
                return null;
            }

            var areAllCommands = Steps.All(step => step.Place is null);
            return string.Join(areAllCommands ? " && " : "; ", Steps);
        }
    }
}
