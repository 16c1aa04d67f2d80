namespace Notices.Client;

/// <summary>What the client learns from the process that it runs in.</summary>
/// <param name="WorkingDirectory">What relative paths start from.</param>
/// <param name="Variables">Looks an environment variable up.</param>
/// <param name="Time">The clock.</param>
public sealed record UserEnvironment(string WorkingDirectory, Func<string, string?> Variables, TimeProvider Time)
{
    /// <summary>This process's own.</summary>
    public static UserEnvironment Current => new(CurrentDirectory(), Environment.GetEnvironmentVariable, TimeProvider.System);

    internal string Home =>
        this[OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME"]
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    internal string CacheFolder => Folder("XDG_CACHE_HOME", "LOCALAPPDATA", "Library/Caches", ".cache");

    internal string ConfigFolder => Folder("XDG_CONFIG_HOME", "APPDATA", "Library/Application Support", ".config");

    /// <summary>A variable's value; null where it is unset or empty.</summary>
    public string? this[string name] => Variables(name) is { Length: > 0 } value ? value : null;

    internal bool IsOn(string name) => this[name]?.Trim().ToLowerInvariant() is not (null or "0" or "false" or "no" or "off");

    internal string FullPath(string path) =>
        path.Length == 0 || path.Contains('\0')
            ? throw new NoticesException($"\"{path}\" is not a path.")
            : Path.GetFullPath(path, WorkingDirectory);

    private string Folder(string xdg, string windows, string mac, string unix) =>
        FullPath(
            this["NOTICES_HOME"]
                ?? Path.Combine(
                    this[OperatingSystem.IsWindows() ? windows : xdg] ?? Path.Combine(Home, OperatingSystem.IsMacOS() ? mac : unix),
                    "notices"
                )
        );

    // A shell can stand in a folder that has been deleted, and commands still run there.
    private static string CurrentDirectory()
    {
        try
        {
            return Environment.CurrentDirectory;
        }
        catch (Exception e) when (InputFile.IsFileFault(e))
        {
            return Environment.GetEnvironmentVariable("PWD") ?? AppContext.BaseDirectory;
        }
    }
}
