namespace Notices.Detection;

/// <summary>All packages of a lock file. They cost time and memory, so they are read only where the wanted ones leave a doubt.</summary>
/// <param name="keysOf">The keys that may answer a request by name and spec. Null where packages are found by their folders.</param>
internal sealed class LockGraph(string path, string root, Func<string, string, string[]>? keysOf = null) : PackageGraph(root)
{
    public const string Modules = "node_modules/";

    private ILookup<string, PackageNode>? byName;

    /// <summary>A package may stand under several keys.</summary>
    public Dictionary<string, PackageNode> Packages { get; } = [];

    /// <summary>The folder that a package's own copy of another lies in.</summary>
    public static string Inside(string place, string name) => place.Length == 0 ? Modules + name : $"{place}/{Modules}{name}";

    /// <summary>The package under a key, which is added if it is new.</summary>
    public PackageNode At(string key, string name)
    {
        if (!Packages.TryGetValue(key, out var node))
        {
            Packages[key] = node = new PackageNode(key, path) { Name = name };
        }

        return node;
    }

    /// <summary>The same for a folder in <c>node_modules</c>. What is installed inside a package is that package's.</summary>
    public PackageNode InFolder(string place)
    {
        var start = place.LastIndexOf(Modules, StringComparison.Ordinal);
        var name = place[(start + Modules.Length)..];
        var holder = place[..start].TrimEnd('/');
        if (holder.LastIndexOf(Modules, StringComparison.Ordinal) is >= 0 and var holderStart)
        {
            At(holder, holder[(holderStart + Modules.Length)..]).Holds.Add(At(place, name));
        }

        return At(place, name);
    }

    /// <summary>The member at a path as the file gives it.</summary>
    public PackageNode MemberAt(string relative) => Member(Paths.Resolve($"./{relative}", Root));

    public override PackageNode? Answer(PackageNode asker, string name, string spec)
    {
        var keys = keysOf?.Invoke(name, spec) ?? Upward(asker.Place).Select(place => Inside(place, name));
        return keys.Select(Packages.GetValueOrDefault).FirstOrDefault(node => node is not null);
    }

    // An override, a catalog or a patch changes a request, and Deno leaves the version out where there is only one.
    public override IEnumerable<PackageNode> Likely(string name, string spec)
    {
        if (keysOf is null)
        {
            return [];
        }

        byName ??= Packages.Values.Distinct().ToLookup(node => node.Name);
        var (package, range) = NpmSpec.Target(name, spec);
        var versions = NpmSpec.Range(range);
        var inRange = byName[package].Where(node => NpmSpec.Exact(node.Version) is not { } version || versions.Contains(version));
        return inRange.Any() ? inRange : byName[package];
    }

    protected override PackageNode NewMember(string folder) =>
        new(folder == Root ? NpmLock.Root : Paths.Between(Root, folder), path) { Folder = folder };

    private static IEnumerable<string> Upward(string place)
    {
        for (var end = place.Length; end > 0; end = place.LastIndexOf('/', end - 1))
        {
            yield return place[..end];
        }

        yield return NpmLock.Root;
    }
}
