using System.Text;

namespace Notices.Detection;

/// <summary><c>yarn.lock</c>. Yarn 1 writes a format of its own and later ones YAML, but the lines that matter are alike.</summary>
internal static class YarnLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => LineCursor.Read(path, lines => Parse(lines, path, wanted));

    public static LockGraph ReadGraph(string path, string root) =>
        LineCursor.Read(path, lines => ReadGraph(lines, new LockGraph(path, root, Keys)));

    private static NpmLock Parse(LineCursor lines, string path, PackageNames wanted)
    {
        var file = new NpmLock(path, wanted);
        string[] requests = [];
        while (lines.Next(out var line))
        {
            if (line[0] is not ((byte)' ' or (byte)'#'))
            {
                file.IsOfModernYarn |= line.StartsWith("__metadata"u8);
                requests = MayBeWanted(line, wanted) ? Requests(line) : [];
            }
            else if (requests.Length > 0 && (line.StartsWith("  version "u8) || line.StartsWith("  version:"u8)))
            {
                Add(file, requests, Encoding.UTF8.GetString(line["  version ".Length..]).Trim(' ', '\t', '"', '\''));
            }
        }

        return file;
    }

    private static bool MayBeWanted(ReadOnlySpan<byte> heading, PackageNames wanted)
    {
        // An alias has its package after "@npm:", where other entries have a range.
        foreach (var part in heading.Split((byte)','))
        {
            var request = heading[part].TrimStart(" \""u8);
            var target = request[(request.IndexOf(":"u8) + 1)..];
            if (wanted.Npm(NpmSpec.NameIn(request)) is not null || wanted.Npm(NpmSpec.NameIn(target)) is not null)
            {
                return true;
            }
        }

        return false;
    }

    private static string[] Requests(ReadOnlySpan<byte> heading) =>
        Encoding
            .UTF8.GetString(heading)
            .TrimEnd()
            .TrimEnd(':')
            .Replace("\"", "", StringComparison.Ordinal)
            .Split(',', StringSplitOptions.TrimEntries);

    private static void Add(NpmLock file, string[] requests, string version)
    {
        foreach (var request in requests)
        {
            // A member of the workspace has the made-up version 0.0.0-use.local.
            var (name, spec) = NpmSpec.Split(request);
            var isLocal = version.EndsWith("use.local", StringComparison.Ordinal);
            file.AddAnswer(request, file.Entry(name, NpmSpec.Target(name, spec).Name, isLocal ? null : version));
        }
    }

    private static string[] Keys(string name, string spec) => [$"{name}@{spec}", $"{name}@npm:{spec}"];

    private static LockGraph ReadGraph(LineCursor lines, LockGraph graph)
    {
        PackageNode? node = null;
        var isInNeeds = false;
        while (lines.Next(out var line))
        {
            if (line[0] is not ((byte)' ' or (byte)'#'))
            {
                node = AddNode(graph, Requests(line));
            }
            else if (!line.StartsWith("   "u8))
            {
                isInNeeds = line.StartsWith("  dependencies:"u8) || line.StartsWith("  optionalDependencies:"u8);
                if (line.StartsWith("  version"u8))
                {
                    node?.Version = Field(line).Value;
                }
            }
            else if (isInNeeds)
            {
                node?.Needs.Add(Field(line));
            }
        }

        return graph;
    }

    /// <summary>
    /// Adds an entry's package to the graph. It skips a package of the repository itself, whose manifest says more, and returns null.
    /// </summary>
    private static PackageNode? AddNode(LockGraph graph, string[] requests)
    {
        var (name, spec) = NpmSpec.Split(requests[0]);
        if (requests.Any(request => NpmSpec.Split(request).After.Split(':')[0] is "workspace" or "link" or "portal"))
        {
            return null;
        }

        var node = graph.At(requests[0], NpmSpec.Target(name, spec).Name);
        Array.ForEach(requests, request => graph.Packages[request] = node);
        return node;
    }

    private static (string Key, string Value) Field(ReadOnlySpan<byte> line)
    {
        var parts = Encoding.UTF8.GetString(line).Trim().Split(' ', 2);
        return (parts[0].Trim('"', ':'), parts[^1].Trim('"', '\''));
    }
}
