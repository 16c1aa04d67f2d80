namespace Notices.Client;

/// <summary><c>package-lock.json</c>, versions 1 to 3.</summary>
internal static class PackageLock
{
    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages, string path, string member)
    {
        var root = files.Json(path);
        if (root.Member("packages") is not { } entries)
        {
            return member.Length > 0
                ? []
                : packages.SelectMany(p => files.Installed(p, root.Member("dependencies").Member(p).Member("version").Text(), path));
        }

        if (member.Length > 0 && entries.Member(member) is null)
        {
            return [];
        }

        // A member's own copy hides the one that the workspace shares.
        var parts = member.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var places = Enumerable.Range(0, parts.Length + 1).Select(up => string.Join('/', [.. parts[..^up], "node_modules/"])).ToList();
        return packages.SelectMany(package =>
            files.Installed(
                package,
                places.Select(place => entries.Member(place + package)).FirstOrDefault(e => e is not null).Member("version").Text(),
                path
            )
        );
    }
}
