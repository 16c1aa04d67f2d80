using System.Text.Json;

namespace Notices.Client;

/// <summary>The folder that the user works in, and its <c>cdk.json</c>.</summary>
internal sealed class Project
{
    private Project(string root)
    {
        Root = root;
        try
        {
            Settings = JsonFile.Read(CdkJson)?.Root;
        }
        catch (NoticesException e)
        {
            SettingsFault = e.Message;
        }
    }

    public string Root { get; }

    public string CdkJson => Path.Combine(Root, "cdk.json");

    public string NoticesJson => Path.Combine(Root, ".notices.json");

    public JsonElement? Settings { get; }

    public string? SettingsFault { get; }

    public bool IsCdk => Settings is not null || SettingsFault is not null;

    /// <summary>The words of the command that runs the app.</summary>
    public IReadOnlyList<string> App => ShellWords.Split(Settings.Member("app").Text() ?? "");

    public string OutputFolder => Resolve(Settings.Member("output").Text() is { Length: > 0 } output ? output : "cdk.out");

    /// <summary>The root and the folders above it, up to the top of its repository.</summary>
    public IEnumerable<string> FoldersInRepository
    {
        get
        {
            foreach (var folder in Upward(Root))
            {
                yield return folder;
                if (Path.Exists(Path.Combine(folder, ".git")))
                {
                    yield break;
                }
            }
        }
    }

    /// <exception cref="NoticesException">The folder that the options name does not exist.</exception>
    public static Project Find(NoticesOptions options)
    {
        var start = Path.TrimEndingDirectorySeparator(options.Environment.FullPath(options.ProjectDirectory ?? "."));
        if (options.ProjectDirectory is { } named && !Directory.Exists(start))
        {
            throw new NoticesException($"{named}: no such project folder.");
        }

        return new Project(
            Upward(start).FirstOrDefault(f => File.Exists(Path.Combine(f, "cdk.json")) || File.Exists(Path.Combine(f, ".notices.json")))
                ?? start
        );
    }

    public static IEnumerable<string> Upward(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    /// <summary>A path as a project's file gives it, in the style of any system.</summary>
    public static string Resolve(string path, string from) => Path.GetFullPath(SafeText.Line(path).Replace('\\', '/'), from);

    public string Resolve(string path) => Resolve(path, Root);

    /// <summary>A path for the user to read: from the root where that is shorter.</summary>
    public string Show(string path) => Path.GetRelativePath(Root, path) is var relative && relative.Length < path.Length ? relative : path;
}
