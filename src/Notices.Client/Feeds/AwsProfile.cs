namespace Notices.Client;

/// <summary>Reads the one setting of <c>~/.aws/config</c> that bears on a download.</summary>
internal static class AwsProfile
{
    /// <summary>The profile's <c>ca_bundle</c>; null where it has none, or the file cannot be read.</summary>
    public static string? CaBundle(string? profile, UserEnvironment environment)
    {
        profile ??= environment["AWS_PROFILE"] ?? environment["AWS_DEFAULT_PROFILE"] ?? "default";
        var isInProfile = false;
        foreach (var line in Lines(environment["AWS_CONFIG_FILE"] ?? Path.Combine(environment.Host.Home, ".aws", "config")))
        {
            if (line.Trim() is ['[', .. var rest])
            {
                var words = rest.Split(']')[0].Split(' ', 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                isInProfile = words is ["default"] or ["profile", _] && words[^1] == profile;
            }
            else if (isInProfile && line.Split('=', 2, StringSplitOptions.TrimEntries) is ["ca_bundle", { Length: > 0 } path])
            {
                return path.StartsWith("~/", StringComparison.Ordinal) ? Path.Combine(environment.Host.Home, path[2..]) : path;
            }
        }

        return null;
    }

    private static string[] Lines(string path)
    {
        try
        {
            return TextFile.Lines(path);
        }
        catch (NoticesException)
        {
            return [];
        }
    }
}
