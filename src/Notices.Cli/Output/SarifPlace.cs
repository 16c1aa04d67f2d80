namespace Notices.Cli;

/// <summary>The line of a committed file that an alert points at. Code scanning drops a result without one.</summary>
/// <param name="Uri">From the top of the repository.</param>
internal sealed record SarifPlace(string Uri, int Line)
{
    /// <summary>The line that creates the construct, else the one that holds the version.</summary>
    public static SarifPlace Of(ReportedNotice notice, ProjectReport app, UserEnvironment environment)
    {
        if (notice.Places.FirstOrDefault(place => place.File is not null) is { File: { } source, Line: { } line })
        {
            return new SarifPlace(UriOf(Path.GetFullPath(source, app.Folder), environment), line);
        }

        var file = app.DependencyFile ?? Path.Combine(app.Folder, "cdk.json");
        var versioned = notice.Match.Found.FirstOrDefault(fact => fact.Name.Package is not null || fact.Name.Kind == ComponentKind.Cli);
        return new SarifPlace(UriOf(file, environment), versioned is null ? 1 : FirstLineWith(versioned.Version.ToString(), file));
    }

    private static string UriOf(string file, UserEnvironment environment)
    {
        var top = Paths.Upward(file).FirstOrDefault(folder => Path.Exists(Path.Combine(folder, ".git"))) ?? environment.WorkingDirectory;
        return Paths.IsWithin(file, top)
            ? string.Join('/', Paths.Between(top, file).Split('/').Select(System.Uri.EscapeDataString))
            : new Uri(file).AbsoluteUri;
    }

    private static int FirstLineWith(string text, string file)
    {
        try
        {
            foreach (var (index, line) in TextFile.Lines(file).Index())
            {
                if (line.Contains(text, StringComparison.Ordinal))
                {
                    return index + 1;
                }
            }

            return 1;
        }
        catch (NoticesException)
        {
            return 1;
        }
    }
}
