namespace Notices.Client;

/// <summary>What is installed in the project's virtual environment, else in the active one.</summary>
internal static class VirtualEnvironment
{
    private static readonly EnumerationOptions Listing = new() { IgnoreInaccessible = true };

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages) =>
        new[] { ".venv", "venv", files.Environment["VIRTUAL_ENV"] }
            .OfType<string>()
            .Select(environment => Installed(files, packages, files.Project.Resolve(environment)).ToList())
            .FirstOrDefault(facts => facts.Count > 0)
        ?? [];

    private static IEnumerable<Fact> Installed(ProjectFiles files, IReadOnlyCollection<string> packages, string environment) =>
        from library in Folders(Path.Combine(environment, "lib"), "python*").Append(Path.Combine(environment, "Lib"))
        from info in Folders(Path.Combine(library, "site-packages"), "*.dist-info")
        let name = Path.GetFileNameWithoutExtension(info)
        let dash = name.LastIndexOf('-')
        where dash > 0
        from fact in PythonPackages.Installed(files, packages, name[..dash], name[(dash + 1)..], environment)
        select fact;

    private static IEnumerable<string> Folders(string parent, string pattern) =>
        Directory.Exists(parent) ? Directory.EnumerateDirectories(parent, pattern, Listing) : [];
}
