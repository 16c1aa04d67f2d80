using System.Text;

namespace Notices.Detection;

/// <summary>All packages of <c>pnpm-lock.yaml</c>, read by the way that pnpm lays it out: a key on a line, two spaces a level.</summary>
internal static class PnpmGraph
{
    public static LockGraph Read(string path, string root) => LineCursor.Read(path, lines => Read(lines, new LockGraph(path, root, Keys)));

    // The last key is for an alias, whose version field holds the whole id of its package.
    private static string[] Keys(string name, string version) => [$"{name}@{version}", $"{name}/{version}", version.TrimStart('/')];

    private static LockGraph Read(LineCursor lines, LockGraph graph)
    {
        var keys = new List<string>();
        while (lines.Next(out var line))
        {
            // YAML writes a very long key after "? ", and its value after ": ".
            var content = line.TrimStart(" :"u8);
            var level = (line.Length - content.Length) / 2;
            if (content is [] or [(byte)'#', ..] || level > keys.Count)
            {
                continue;
            }

            var entry = Encoding.UTF8.GetString(content.TrimStart("? "u8)).Split(": ", 2);
            keys.RemoveRange(level, keys.Count - level);
            keys.Add(Unquoted(entry[0].TrimEnd(' ', ':')));
            Add(graph, keys, entry is [_, var value] ? Unquoted(value) : "");
        }

        // Add each package that a member depends on, even if the list of packages lacks it, since the member's line gives its version.
        foreach (var member in graph.Members.Values)
        {
            foreach (var (name, version) in member.Needs.Where(need => need.Spec is [>= '0' and <= '9', ..]))
            {
                _ = graph.Answer(member, name, version) ?? Package(graph, $"{name}@{version}");
            }
        }

        return graph;
    }

    private static void Add(LockGraph graph, List<string> keys, string value)
    {
        switch (keys)
        {
            case ["packages" or "snapshots", var id]:
                Package(graph, id);
                break;
            case ["packages" or "snapshots", var id, "dependencies" or "optionalDependencies", var name]:
                Package(graph, id).Needs.Add((name, value));
                break;
            case ["packages", var id, "peerDependencies", var name]:
                Package(graph, id).Peers.Add(name);
                break;
            case ["importers", var member, .. var rest]:
                AddToMember(graph.MemberAt(member), rest, value);
                break;
            case [not ("packages" or "snapshots"), ..]:
                AddToMember(graph.Member(graph.Root), keys, value);
                break;
        }
    }

    private static void AddToMember(PackageNode member, List<string> keys, string value)
    {
        if (keys is [_, _] or [_, _, "version"] && PackageJson.Sections.Contains(keys[0]) && value.Length > 0)
        {
            // The fields may stand on one line, in braces.
            var version = value is ['{', ..] ? value.Split("version: ")[^1].Split(',', '}')[0] : value;
            member.Needs.Add((keys[1], Unquoted(version)));
        }
    }

    private static PackageNode Package(LockGraph graph, string id)
    {
        var key = id.TrimStart('/');
        if (graph.Packages.TryGetValue(key, out var known))
        {
            return known;
        }

        var (name, version) = PnpmLock.SplitId(id);
        var node = graph.At(key, name);
        node.Version = PnpmLock.WithoutPeers(version);

        // Version 9 lists peers only under the plain id, so an id such as "a@1.0.0(b@2.0.0)" takes them from "a@1.0.0".
        node.Peers = graph.Packages.GetValueOrDefault(key.Split('(')[0])?.Peers ?? node.Peers;
        return node;
    }

    private static string Unquoted(string text) => text.Trim(' ', '\'', '"');
}
