using System.Text;

namespace Notices.Detection;

/// <summary>Reads <c>package-lock.json</c> and <c>npm-shrinkwrap.json</c>, versions 1 to 3.</summary>
internal static class PackageLock
{
    private const string Modules = LockGraph.Modules;

    public static NpmLock Parse(string path, PackageNames wanted) => JsonCursor.Read(path, json => Parse(json, path, wanted));

    public static LockGraph ReadGraph(string path, string root) =>
        JsonCursor.Read(path, json => ReadGraph(json, new LockGraph(path, root)));

    private static NpmLock Parse(JsonCursor json, string path, PackageNames wanted)
    {
        var file = new NpmLock(path, wanted) { Members = [] };
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("packages"u8))
            {
                // Stop after "packages": version 2 only repeats them under "dependencies", for older releases of npm.
                ReadPackages(json, file, wanted);
                return file;
            }

            if (key.SequenceEqual("dependencies"u8))
            {
                ReadVersion1(json, file, wanted, NpmLock.Root);
            }
            else
            {
                json.SkipValue();
            }
        }

        return file;
    }

    // Each key is the folder that a package is installed in.
    private static void ReadPackages(JsonCursor json, NpmLock file, PackageNames wanted)
    {
        Span<byte> folder = stackalloc byte[4096];
        foreach (var key in json.Members())
        {
            var modulesAt = key.LastIndexOf("node_modules/"u8);
            if (modulesAt < 0 || !key.TryCopyTo(folder))
            {
                file.Members!.Add(Encoding.UTF8.GetString(key));
                json.SkipValue();
                continue;
            }

            var name = folder[(modulesAt + Modules.Length)..key.Length];
            var (package, version) = ReadEntry(json, wanted.Npm(name), wanted);
            if (package is null)
            {
                continue;
            }

            var entry = file.Entry(Encoding.UTF8.GetString(name), package, version);
            var owner = Encoding.UTF8.GetString(folder[..modulesAt]);
            var isNested = owner.Contains(Modules, StringComparison.Ordinal);
            Add(file, isNested ? null : owner.TrimEnd('/'), entry);
        }
    }

    private static void Add(NpmLock file, string? member, Mention? entry)
    {
        if (member is null)
        {
            file.AddElsewhere(entry);
        }
        else
        {
            file.AddFor(member, entry);
        }
    }

    // One pass is enough: only an alias has a "name", and it comes before "version", both as npm writes it and in a sorted file.
    private static (string? Package, string? Version) ReadEntry(JsonCursor json, string? package, PackageNames wanted)
    {
        string? version = null;
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("name"u8))
            {
                package = wanted.Npm(json.ReadText());
            }
            else if (package is not null && key.SequenceEqual("version"u8))
            {
                version = Encoding.UTF8.GetString(json.ReadText());
            }
            else
            {
                json.SkipValue();
            }
        }

        return (package, version);
    }

    /// <param name="member">The member that gets these entries, or null if they are nested in another package.</param>
    private static void ReadVersion1(JsonCursor json, NpmLock file, PackageNames wanted, string? member)
    {
        Span<byte> room = stackalloc byte[PackageNames.LongestName];
        foreach (var installedAs in json.Members())
        {
            var keptName = installedAs.TryCopyTo(room) ? room[..installedAs.Length] : [];
            foreach (var key in json.Members())
            {
                if (key.SequenceEqual("version"u8))
                {
                    var spec = json.ReadText();
                    if (spec.StartsWith("npm:"u8) || wanted.Npm(keptName) is not null)
                    {
                        var name = Encoding.UTF8.GetString(keptName);
                        var (package, version) = NpmSpec.Target(name, Encoding.UTF8.GetString(spec));
                        Add(file, member, file.Entry(name, package, version));
                    }
                }
                else if (key.SequenceEqual("dependencies"u8))
                {
                    ReadVersion1(json, file, wanted, member: null);
                }
                else
                {
                    json.SkipValue();
                }
            }
        }
    }

    private static LockGraph ReadGraph(JsonCursor json, LockGraph graph)
    {
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("packages"u8))
            {
                foreach (var folder in json.Members())
                {
                    var place = Encoding.UTF8.GetString(folder);
                    var isLocal = !place.Contains(Modules, StringComparison.Ordinal);
                    (isLocal ? graph.MemberAt(place) : graph.InFolder(place)).Read(json, isLocal);
                }

                return graph;
            }

            if (key.SequenceEqual("dependencies"u8))
            {
                ReadVersion1Graph(json, graph, NpmLock.Root);
            }
            else
            {
                json.SkipValue();
            }
        }

        return graph;
    }

    private static void ReadVersion1Graph(JsonCursor json, LockGraph graph, string holder)
    {
        foreach (var installedAs in json.Members())
        {
            var node = graph.InFolder(LockGraph.Inside(holder, Encoding.UTF8.GetString(installedAs)));
            foreach (var key in json.Members())
            {
                switch (Encoding.UTF8.GetString(key))
                {
                    case "version":
                        (node.Name, node.Version) = NpmSpec.Target(node.Name, Encoding.UTF8.GetString(json.ReadText()));
                        break;
                    case "requires":
                        node.ReadNeeds(json);
                        break;
                    case "dependencies":
                        ReadVersion1Graph(json, graph, node.Place);
                        break;
                    default:
                        json.SkipValue();
                        break;
                }
            }
        }
    }
}
