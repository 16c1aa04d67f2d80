namespace Notices.Cli;

/// <summary>What a user types to start this program, so that a hint works as typed.</summary>
internal static class TypedName
{
    public static string ThroughNpx => $"npx {AppContext.GetData("Notices.NpmPackage")}";

    /// <summary>
    /// Returns the npx command if a package manager started this copy from node_modules, since it is not on the user's PATH.
    /// </summary>
    public static string Of(UserEnvironment environment)
    {
        var isThroughNpm = environment["npm_config_user_agent"] is not null;
        var isFromNpm = isThroughNpm && Environment.ProcessPath?.Contains("node_modules", StringComparison.Ordinal) == true;
        return isFromNpm ? ThroughNpx : "notices";
    }
}
