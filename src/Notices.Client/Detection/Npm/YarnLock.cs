namespace Notices.Client;

/// <summary><c>yarn.lock</c>. Yarn 1 writes a format of its own and later ones YAML, but the two lines that matter are alike.</summary>
internal static class YarnLock
{
    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages, string path, string member)
    {
        var entries = Entries(files.Lines(path), path).ToList();
        var folder = Path.GetDirectoryName(path)!;
        if (member.Length > 0 && files.Json(Path.Combine(folder, PackageJson.Name)).Member("workspaces") is null)
        {
            return [];
        }

        var manifest = files.Json(Path.Combine(folder, member, PackageJson.Name));
        return packages.SelectMany(package =>
        {
            // Of several versions, the project's is the one locked for the range that it asks for. Failing that, any may be.
            var all = entries.FindAll(entry => entry.Requests.Any(request => request.StartsWith(package + "@", StringComparison.Ordinal)));
            var range = PackageJson.Declared(manifest, package);
            var own = all.FindAll(entry =>
                entry.Requests.Contains($"{package}@{range}") || entry.Requests.Contains($"{package}@npm:{range}")
            );
            return (own.Count > 0 ? own : all).SelectMany(entry => files.Installed(package, entry.Version, path));
        });
    }

    private static IEnumerable<Entry> Entries(string[] lines, string path)
    {
        string[] requests = [];
        foreach (var (index, line) in lines.Index())
        {
            if (line.StartsWith("<<<<<<<", StringComparison.Ordinal))
            {
                throw new NoticesException($"{path}:{index + 1}: has an unresolved merge conflict.");
            }

            if (line is [not (' ' or '#'), ..])
            {
                requests = line.TrimEnd()
                    .TrimEnd(':')
                    .Replace("\"", "", StringComparison.Ordinal)
                    .Split(',', StringSplitOptions.TrimEntries);
            }
            else if (line.StartsWith("  version ", StringComparison.Ordinal) || line.StartsWith("  version:", StringComparison.Ordinal))
            {
                yield return new Entry(requests, line["  version ".Length..].Trim(' ', '\t', '"'));
            }
        }
    }

    private sealed record Entry(string[] Requests, string Version);
}
