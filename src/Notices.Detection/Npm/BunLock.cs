using System.Text;

namespace Notices.Detection;

/// <summary>Reads <c>bun.lock</c>.</summary>
internal static class BunLock
{
    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json => Parse(json, path, wanted));

    public static LockGraph ReadGraph(string path, string root) => JsonCursor.Read(path, json => ReadGraph(json, path, root));

    public static NoticesException Binary(string path) => new($"{path}: Bun's binary lock file cannot be read.");

    private static NpmLock Parse(JsonCursor json, string path, PackageNames wanted)
    {
        json.AllowsTrailingCommas = true;
        var file = new NpmLock(path, wanted) { Members = [] };
        var membersByName = new Dictionary<string, string>();
        var entries = new List<(string Parent, Mention Entry)>();
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("workspaces"u8))
            {
                ReadMembers(json, file.Members, membersByName);
            }
            else if (key.SequenceEqual("packages"u8))
            {
                ReadPackages(json, file, wanted, entries);
            }
            else
            {
                json.SkipValue();
            }
        }

        membersByName[""] = NpmLock.Root;
        foreach (var (parent, entry) in entries)
        {
            if (membersByName.TryGetValue(parent, out var member))
            {
                file.AddFor(member, entry);
            }
            else
            {
                file.AddElsewhere(entry);
            }
        }

        return file;
    }

    private static void ReadMembers(JsonCursor json, HashSet<string> members, Dictionary<string, string> byName)
    {
        foreach (var key in json.Members())
        {
            var member = Encoding.UTF8.GetString(key);
            members.Add(member);
            byName[json.ReadMember("name"u8) ?? member] = member;
        }
    }

    // A key is a package's installed name, after the names of the packages that hold it: "infra/@aws-cdk/core".
    private static void ReadPackages(JsonCursor json, NpmLock file, PackageNames wanted, List<(string Parent, Mention Entry)> entries)
    {
        var keptKey = new List<byte>();
        foreach (var key in json.Members())
        {
            keptKey.Clear();
            keptKey.AddRange(key);
            if (WantedId(json, wanted) is not { } id)
            {
                continue;
            }

            var parts = Encoding.UTF8.GetString([.. keptKey]).Split('/');
            var nameParts = parts is [.., ['@', ..], _] ? 2 : 1;
            var (package, version) = NpmSpec.Split(id);
            if (file.Entry(string.Join('/', parts[^nameParts..]), package, version) is { } entry)
            {
                entries.Add((string.Join('/', parts[..^nameParts]), entry));
            }
        }
    }

    /// <summary>
    /// Reads an entry, and returns the <c>package@version</c> that it starts with, or null if that package is not wanted.
    /// </summary>
    private static string? WantedId(JsonCursor json, PackageNames wanted)
    {
        if (!json.EnterList() || !json.NextItem())
        {
            return null;
        }

        var first = json.ReadText();
        var isWanted = wanted.Npm(NpmSpec.NameIn(first)) is not null || wanted.Npm(first) is not null;
        var id = isWanted ? Encoding.UTF8.GetString(first) : null;
        while (json.NextItem())
        {
            json.SkipValue();
        }

        return id;
    }

    private static LockGraph ReadGraph(JsonCursor json, string path, string root)
    {
        json.AllowsTrailingCommas = true;
        var graph = new LockGraph(path, root);
        foreach (var section in json.Members())
        {
            var name = Encoding.UTF8.GetString(section);
            foreach (var key in json.Members())
            {
                if (name == "workspaces")
                {
                    ReadMemberNode(json, graph, path, Paths.Resolve($"./{Encoding.UTF8.GetString(key)}", root));
                }
                else if (name == "packages")
                {
                    ReadNode(json, graph.InFolder(Place(Encoding.UTF8.GetString(key))));
                }
                else
                {
                    json.SkipValue();
                }
            }
        }

        return graph;
    }

    // A member is also filed as a package, since the file lists its private copies under its name.
    private static void ReadMemberNode(JsonCursor json, LockGraph graph, string path, string folder)
    {
        var member = new PackageNode(NpmLock.Root, path) { Folder = folder }.Read(json, isLocal: true);
        graph.Members[folder] = member;
        if (folder != graph.Root)
        {
            member.Place = Place(member.Name);
            graph.Packages[member.Place] = member;
        }
    }

    // After "package@version", the one object in the list has the dependencies.
    private static void ReadNode(JsonCursor json, PackageNode node)
    {
        if (json.EnterList() && json.NextItem())
        {
            (node.Name, node.Version) = NpmSpec.Split(Encoding.UTF8.GetString(json.ReadText()));
            while (json.NextItem())
            {
                node.Read(json, isLocal: false);
            }
        }
    }

    /// <summary>Turns a key such as <c>a/@scope/b</c> into its folder, <c>node_modules/a/node_modules/@scope/b</c>.</summary>
    private static string Place(string key)
    {
        var place = NpmLock.Root;
        var isAfterScope = false;
        foreach (var part in key.Split('/'))
        {
            place = isAfterScope ? $"{place}/{part}" : LockGraph.Inside(place, part);
            isAfterScope = part is ['@', ..];
        }

        return place;
    }
}
