namespace Notices.Client;

/// <summary>The <c>.notices.json</c> files of a repository. Each is read once, however many apps lie below it.</summary>
/// <param name="project">Where the search for apps began.</param>
internal sealed class NoticesFiles(ProjectFolder project)
{
    public const string Name = ".notices.json";

    private readonly Dictionary<string, Lazy<NoticesFile>> files = [];
    private readonly List<string> fromProjectUp = [.. project.Upward.Select(In)];

    public static string In(string folder) => Path.Combine(folder, Name);

    /// <summary>The paths of those that count for an app, whether they exist or not: its own, then those further up.</summary>
    public IEnumerable<string> PathsFor(ProjectFolder app) =>
        Paths.Upward(app.Path).TakeWhile(folder => folder != project.Path).Select(In).Concat(fromProjectUp);

    /// <exception cref="NoticesException">The file does not parse, or is of a later version.</exception>
    public NoticesFile Read(string path)
    {
        lock (files)
        {
            files.TryAdd(path, new Lazy<NoticesFile>(() => NoticesFile.Read(path)));
            return files[path].Value;
        }
    }

    /// <summary>Returns the <c>ignore</c> globs of a folder's file, or none if the file cannot be read.</summary>
    public IEnumerable<string> IgnoredBy(string folder)
    {
        try
        {
            return Read(In(folder)).Ignored;
        }
        catch (NoticesException)
        {
            return [];
        }
    }
}
