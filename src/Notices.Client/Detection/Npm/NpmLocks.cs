namespace Notices.Client;

/// <summary>Picks the lock file of an npm, pnpm or Yarn project, which in a workspace lies above it.</summary>
internal static class NpmLocks
{
    private const string Pnpm = "pnpm-lock.yaml";
    private const string Yarn = "yarn.lock";

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        if (files.Nearest("npm-shrinkwrap.json", "package-lock.json", Pnpm, Yarn) is not { } path)
        {
            return [];
        }

        // A change of package manager often leaves the old lock file behind.
        var folder = Path.GetDirectoryName(path)!;
        if (
            new[] { Pnpm, Yarn }.Select(name => Path.Combine(folder, name)).Where(other => other != path && File.Exists(other)).ToList()
                is [_, ..] others
            && files.Json(Path.Combine(folder, PackageJson.Name)).Member("packageManager").Text() is { Length: >= 4 } manager
        )
        {
            path = others.Find(other => Path.GetFileName(other).StartsWith(manager[..4], StringComparison.Ordinal)) ?? path;
        }

        // The project's package, as a path from the lock file: empty unless it is a member of a workspace.
        var owner = files.Nearest(PackageJson.Name) is { } manifest ? Path.GetDirectoryName(manifest)! : folder;
        var member = owner.Length > folder.Length ? Path.GetRelativePath(folder, owner).Replace('\\', '/') : "";
        return Path.GetFileName(path) switch
        {
            Pnpm => PnpmLock.Read(files, packages, path, member),
            Yarn => YarnLock.Read(files, packages, path, member),
            _ => PackageLock.Read(files, packages, path, member),
        };
    }
}
