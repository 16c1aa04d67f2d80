using NuGet.Versioning;

namespace Notices.Client;

/// <summary>What a NuGet restore resolved.</summary>
internal static class NuGetRestore
{
    public static IEnumerable<Fact> ReadAssets(ProjectFiles files, IReadOnlyCollection<string> packages) =>
        from path in Beside(files, Path.Combine("obj", "project.assets.json"))
        from library in files.Json(path).Member("libraries").Members()
        let parts = library.Name.Split('/')
        from fact in NuGetPackages.Installed(files, packages, parts[0], Version(parts[^1]), path)
        select fact;

    public static IEnumerable<Fact> ReadLock(ProjectFiles files, IReadOnlyCollection<string> packages) =>
        from path in Beside(files, "packages.lock.json")
        from target in files.Json(path).Member("dependencies").Members()
        from package in LenientJson.Members(target.Value)
        from fact in NuGetPackages.Installed(files, packages, package.Name, Version(package.Value.Member("resolved").Text()), path)
        select fact;

    private static IEnumerable<string> Beside(ProjectFiles files, string name) =>
        NuGetPackages
            .ProjectFilesOf(files.Project)
            .Select(Path.GetDirectoryName)
            .DefaultIfEmpty(files.Project.Root)
            .Select(folder => Path.Combine(folder!, name));

    private static NuGetVersion? Version(string? text) => NuGetVersion.TryParse(text, out var version) ? version : null;
}
