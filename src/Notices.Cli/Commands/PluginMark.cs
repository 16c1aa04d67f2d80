namespace Notices.Cli;

/// <summary>Tells the plugin inside a wrapped <c>cdk</c> that <c>run</c> shows this project's notices, so that each shows once.</summary>
internal static class PluginMark
{
    private const string Variable = "NOTICES_SHOWN_FOR";

    /// <summary>Sets the variable for child processes, but only if the CDK's settings name a plugin.</summary>
    public static void Set(UserEnvironment environment)
    {
        var project = ProjectAround(environment);
        if (!NamesPlugins(project.Settings) && !NamesPlugins(project.UserSettings))
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            Environment.SetEnvironmentVariable(Variable, project.Path);
        }
        else
        {
            _ = Libc.SetVariable(Variable, project.Path, overwrite: 1);
        }
    }

    public static bool IsSet(UserEnvironment environment) => environment[Variable] == ProjectAround(environment).Path;

    private static bool NamesPlugins(CdkSettings settings) => settings.Content.Member("plugin") is not null;

    private static ProjectFolder ProjectAround(UserEnvironment environment) =>
        ProjectFolder.Find(null, new Host(environment.WorkingDirectory, environment.Variables));
}
