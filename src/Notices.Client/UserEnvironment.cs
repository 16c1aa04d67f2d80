namespace Notices.Client;

/// <summary>What the client learns from the process that it runs in.</summary>
/// <param name="WorkingDirectory">What relative paths start from.</param>
/// <param name="Variables">Looks an environment variable up.</param>
/// <param name="Time">The clock.</param>
public sealed record UserEnvironment(string WorkingDirectory, Func<string, string?> Variables, TimeProvider Time)
{
    /// <summary>The environment of this process.</summary>
    public static UserEnvironment Current => new(CurrentDirectory(), Environment.GetEnvironmentVariable, TimeProvider.System);

    /// <inheritdoc cref="Host.Top"/>
    internal string? Top { get; init; }

    internal Host Host => new(WorkingDirectory, Variables) { Top = Top };

    internal string CacheFolder => Folder("XDG_CACHE_HOME", "LOCALAPPDATA", "Library/Caches", ".cache");

    internal string ConfigFolder => Folder("XDG_CONFIG_HOME", "APPDATA", "Library/Application Support", ".config");

    /// <summary>A variable's value; null where it is unset or empty.</summary>
    public string? this[string name] => Host[name];

    internal bool IsOn(string name) => this[name]?.Trim().ToLowerInvariant() is not (null or "0" or "false" or "no" or "off");

    private string Folder(string xdg, string windows, string mac, string unix)
    {
        var variable = OperatingSystem.IsWindows() ? windows : xdg;
        var inHome = OperatingSystem.IsMacOS() ? mac : unix;
        var usual = this[variable] ?? Path.Combine(Host.Home, inHome);
        return Host.FullPath(this["NOTICES_HOME"] ?? Path.Combine(usual, "notices"));
    }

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
