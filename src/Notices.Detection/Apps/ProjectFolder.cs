using System.Text.Json;

namespace Notices.Detection;

/// <summary>A folder that may hold an app, with the settings that the CDK's CLI would have there.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ProjectFolder
{
    private ProjectFolder(string path, Host host, CdkSettings userSettings)
    {
        Path = path;
        Host = host;
        UserSettings = userSettings;
        Settings = CdkSettings.Read(System.IO.Path.Combine(path, "cdk.json"));
        Tool = Settings.Exists ? null : AppTool.In(path);
    }

    /// <summary>Its full path.</summary>
    public string Path { get; }

    /// <summary>Its <c>cdk.json</c>.</summary>
    public CdkSettings Settings { get; }

    /// <summary>The user's <c>~/.cdk.json</c>.</summary>
    public CdkSettings UserSettings { get; }

    /// <summary>Where the CDK's CLI would put the cloud assembly.</summary>
    public string OutputFolder => Resolve(Option("output", "CDK_OUTPUT") ?? Tool?.Output ?? "cdk.out");

    internal Host Host { get; }

    /// <summary>What synthesizes the folder's app in place of the CDK's CLI.</summary>
    internal AppTool? Tool { get; }

    /// <summary>Whether it is an app, whatever lies below it. A <c>cdk.json</c> without <c>app</c> may only hold shared settings.</summary>
    internal bool IsSurelyApp => Settings.MayNameApp || Tool is not null;

    /// <summary>This folder and those above it, up to the top of its checkout.</summary>
    internal IEnumerable<string> Upward => Paths.UpwardInRepository(Path).TakeWhile(Host.MayRead);

    /// <summary>The nearest folder upward with <c>cdk.json</c> or <c>.notices.json</c>, else the start itself.</summary>
    /// <param name="start">If null, the working folder.</param>
    /// <param name="host">The working folder and the variables.</param>
    /// <exception cref="NoticesException">The start does not exist.</exception>
    public static ProjectFolder Find(string? start, Host host)
    {
        var first = System.IO.Path.TrimEndingDirectorySeparator(host.FullPath(start ?? "."));
        if (start is not null && !Directory.Exists(first))
        {
            throw new NoticesException($"{start}: no such project folder.");
        }

        if (!OperatingSystem.IsLinux())
        {
            first = AsOnDisk(first);
        }

        static bool Has(string folder, string name) => File.Exists(System.IO.Path.Combine(folder, name));
        var above = Paths.Upward(first).TakeWhile(host.MayRead);
        var marked = above.FirstOrDefault(folder => Has(folder, "cdk.json") || Has(folder, ".notices.json"));
        return new ProjectFolder(marked ?? first, host, CdkSettings.Read(System.IO.Path.Combine(host.Home, ".cdk.json")));
    }

    /// <summary>A folder without any user's variables and settings.</summary>
    internal static ProjectFolder Alone(string path) => new(path, new Host(path, _ => null), new CdkSettings("", null, null));

    /// <summary>Another folder of the same user.</summary>
    public ProjectFolder At(string path) => new(path, Host, UserSettings);

    /// <summary>An option of the CDK's CLI: from its variable, else from <c>cdk.json</c>, else from <c>~/.cdk.json</c>.</summary>
    public string? Option(string key, string variable) =>
        Host[variable] ?? Given(Settings.Content, key) ?? Given(UserSettings.Content, key);

    /// <summary>The full form of a path that starts here.</summary>
    public string Resolve(string path) => Paths.Resolve(path, Path);

    /// <summary>A path for the user to read: from this folder where that is shorter.</summary>
    public string Show(string path)
    {
        var relative = Paths.Between(Path, path);
        return relative.Length < path.Length ? relative : path;
    }

    /// <summary>Windows and macOS take a path in any letter case, but a lock file names its workspaces in just one.</summary>
    private static string AsOnDisk(string folder)
    {
        if (System.IO.Path.GetDirectoryName(folder) is not { } typedParent)
        {
            return folder;
        }

        var parent = AsOnDisk(typedParent);
        var name = System.IO.Path.GetFileName(folder);
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };
        var matches = Directory.Exists(parent) ? Directory.GetDirectories(parent, name, anyCase) : [];
        return matches is [var only] ? only : System.IO.Path.Combine(parent, name);
    }

    private static string? Given(JsonElement? settings, string key) => settings.Member(key).Text() is { Length: > 0 } text ? text : null;
}
