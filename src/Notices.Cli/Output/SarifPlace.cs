namespace Notices.Cli;

/// <summary>The committed file that alerts point at. Code scanning drops a result without one.</summary>
/// <param name="Uri">From the top of the repository.</param>
internal sealed record SarifPlace(string Uri, string[] Lines)
{
    public static SarifPlace Of(ProjectReport app, UserEnvironment environment)
    {
        var file = app.DependencyFile ?? Path.Combine(app.Folder, "cdk.json");
        var top = Path.GetDirectoryName(file);
        while (top is not null && !Path.Exists(Path.Combine(top, ".git")))
        {
            top = Path.GetDirectoryName(top);
        }

        var parts = Path.GetRelativePath(top ?? environment.WorkingDirectory, file).Split(Path.DirectorySeparatorChar);
        var uri = parts[0] == ".." ? new Uri(file).AbsoluteUri : string.Join('/', parts.Select(System.Uri.EscapeDataString));
        return new SarifPlace(uri, ReadLines(file));
    }

    /// <summary>The first line that holds a matched version, else the first of all.</summary>
    public int LineOf(IReadOnlyList<Fact> found) =>
        1
        + found
            .Where(fact => fact.Name.Package is not null || fact.Name.Kind == ComponentKind.Cli)
            .Take(1)
            .Select(fact => Math.Max(0, Array.FindIndex(Lines, line => line.Contains(fact.Version.ToString(), StringComparison.Ordinal))))
            .FirstOrDefault();

    private static string[] ReadLines(string file)
    {
        try
        {
            return File.ReadAllLines(file);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
