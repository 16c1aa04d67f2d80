using System.Text.Json;

namespace Notices.Client;

/// <summary>The ways in which a user asks not to be shown notices beside a command.</summary>
internal static class OffSwitches
{
    // Azure Pipelines and TeamCity can fail a job for anything on stderr.
    public static bool InVariables(UserEnvironment environment) =>
        environment.IsOn("NOTICES_DISABLE") || environment["TF_BUILD"] is not null || environment["TEAMCITY_VERSION"] is not null;

    public static bool InCdkSettings(ProjectFolder project) => SaysOff(project.Settings) || SaysOff(project.UserSettings);

    private static bool SaysOff(CdkSettings settings) => settings.Content.Member("notices") is { ValueKind: JsonValueKind.False };
}
