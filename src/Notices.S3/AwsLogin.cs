namespace Notices.S3;

/// <summary>Recognises a profile that <c>aws login</c> made. The SDK needs a further package for those, and only says that it found no credentials.</summary>
internal static class AwsLogin
{
    /// <summary>What to tell the user; null unless the profile in use is such a one.</summary>
    public static string? WayOut()
    {
        var profile = Environment.GetEnvironmentVariable("AWS_PROFILE") is { Length: > 0 } named ? named : "default";
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var config = Environment.GetEnvironmentVariable("AWS_CONFIG_FILE") ?? Path.Combine(home, ".aws", "config");
        return HasLoginSession(config, profile)
            ? $"the profile \"{profile}\" comes from aws login, which this program cannot read. "
                + "Hand its keys over with: eval \"$(aws configure export-credentials --format env)\"; unset AWS_PROFILE"
            : null;
    }

    private static bool HasLoginSession(string config, string profile)
    {
        try
        {
            return File.ReadLines(config)
                .Select(line => line.Trim())
                .SkipWhile(line => line != $"[profile {profile}]" && line != $"[{profile}]")
                .Skip(1)
                .TakeWhile(line => !line.StartsWith('['))
                .Any(line => line.StartsWith("login_session", StringComparison.Ordinal));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
