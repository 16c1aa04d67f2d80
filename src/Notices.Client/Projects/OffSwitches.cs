using System.Text.Json;

namespace Notices.Client;

/// <summary>The ways in which a user asks not to be shown notices beside a command.</summary>
internal static class OffSwitches
{
    // Azure Pipelines and TeamCity can fail a job for anything on stderr.
    public static bool InVariables(UserEnvironment environment) =>
        environment.IsOn("NOTICES_DISABLE") || environment["TF_BUILD"] is not null || environment["TEAMCITY_VERSION"] is not null;

    public static bool InCdkSettings(Project project, UserEnvironment environment) =>
        SaysOff(project.Settings) || SaysOff(UserSettings(environment));

    private static bool SaysOff(JsonElement? settings) => settings.Member("notices") is { ValueKind: JsonValueKind.False };

    private static JsonElement? UserSettings(UserEnvironment environment)
    {
        try
        {
            return JsonFile.Read(StockCli.UserSettingsPath(environment))?.Root;
        }
        catch (NoticesException)
        {
            return null;
        }
    }
}
