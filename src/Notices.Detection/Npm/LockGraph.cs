namespace Notices.Detection;

/// <summary>All packages of a lock file. Reading them costs time and memory, so it is done only if the wanted ones leave a doubt.</summary>
/// <param name="keysOf">
/// Returns the keys to try for a dependency's name and spec. It is null if the format finds packages by folder.
/// </param>
internal sealed class LockGraph(string path, string root, Func<string, string, string[]>? keysOf = null) : PackageGraph(root)
{
    public const string Modules = "node_modules/";

    private ILookup<string, PackageNode>? byName;

    /// <summary>The packages by key. One package may have several keys.</summary>
    public Dictionary<string, PackageNode> Packages { get; } = [];

    /// <summary>Returns the folder of a package in the <c>node_modules</c> of <paramref name="place"/>.</summary>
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

    /// <summary>
    /// Returns the package in a folder under <c>node_modules</c>, adding it if it is new, and notes which package holds it.
    /// </summary>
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

    /// <summary>Returns the member at a path that is relative to the root.</summary>
    public PackageNode MemberAt(string relative) => Member(Paths.Resolve($"./{relative}", Root));

    public override PackageNode? Answer(PackageNode asker, string name, string spec)
    {
        var keys = keysOf?.Invoke(name, spec) ?? Upward(asker.Place).Select(place => Inside(place, name));
        return keys.Select(Packages.GetValueOrDefault).FirstOrDefault(node => node is not null);
    }

    // A request can miss its key: an override, a catalog or a patch changes it, and Deno omits the version if there is only one.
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
