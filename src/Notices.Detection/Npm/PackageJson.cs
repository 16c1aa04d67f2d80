using System.Text.Json;

namespace Notices.Detection;

/// <summary>A version that a project forces on a package, whatever its manifests ask for.</summary>
/// <param name="Managers">The package managers that obey it. It is empty if the override applies only to some ranges.</param>
internal sealed record Override(string Name, string Spec, string File, string[] Managers)
{
    public int? Line { get; init; }
}

internal sealed class PackageJson
{
    public const string FileName = "package.json";

    public const string PeerSection = "peerDependencies";

    public const string DevSection = "devDependencies";

    public static readonly string[] Sections = ["optionalDependencies", "dependencies", DevSection];

    private readonly ILookup<string, string> sectionsByName;

    public PackageJson(string path, PackageNames wanted)
    {
        var root = TextFile.Json(path);
        File = path;
        Name = root.Member("name").Text();
        var manager = root.Member("packageManager") ?? root.Member("devEngines").Member("packageManager").Member("name");
        Manager = manager.Text()?.Split('@')[0];
        DeclaresModernYarn = manager.Text()?.Split('@', '.') is ["yarn", not "1", ..];
        var workspaces = root.Member("workspaces");
        Members = [.. (workspaces.Member("packages") ?? workspaces).Items().Select(glob => glob.Text()).OfType<string>()];

        var specs = Sections.SelectMany(section => Specs(root.Member(section))).ToList();
        var peers = Specs(root.Member(PeerSection)).ExceptBy(specs.Select(other => other.Name), peer => peer.Name);
        Dependencies = [.. specs.Concat(peers).Where(entry => NpmSpec.ToMention(entry.Name, entry.Spec, path, wanted) is not null)];
        OtherDependencies = [.. specs.Concat(peers).Except(Dependencies)];
        sectionsByName = Sections
            .Append(PeerSection)
            .SelectMany(section => Specs(root.Member(section)).Select(entry => (entry.Name, Section: section)))
            .ToLookup(entry => entry.Name, entry => entry.Section);
        Peers = [.. peers.Select(peer => peer.Name)];
        Scripts = [.. Specs(root.Member("scripts"))];
        Overrides =
        [
            .. OverridesIn(Specs(root.Member("overrides")), path, "npm", "bun"),
            .. OverridesIn(Specs(root.Member("resolutions")), path, "yarn", "pnpm", "bun"),
            .. OverridesIn(Specs(root.Member("pnpm").Member("overrides")), path, "pnpm"),
        ];

        // Bun's catalogs stand at the top or under "workspaces".
        AddCatalogsIn(root);
        AddCatalogsIn(workspaces);
    }

    public string File { get; }

    public string? Name { get; }

    /// <summary>The package manager that it declares.</summary>
    public string? Manager { get; }

    public bool DeclaresModernYarn { get; }

    /// <summary>The globs that list the members of its workspace.</summary>
    public List<string> Members { get; }

    /// <summary>Its dependencies on wanted packages.</summary>
    public List<(string Name, string Spec)> Dependencies { get; }

    public List<(string Name, string Spec)> OtherDependencies { get; }

    /// <summary>The names that it asks for only as peers.</summary>
    public List<string> Peers { get; }

    public List<(string Name, string Command)> Scripts { get; }

    public List<Override> Overrides { get; }

    /// <summary>The entries of Bun's catalogs. The keys of each are the catalog's name and the package's.</summary>
    public List<Setting> Catalogs { get; } = [];

    /// <summary>Returns the sections that list a dependency, with <c>peerDependencies</c> last.</summary>
    public IEnumerable<string> SectionsOf(string name) => sectionsByName[name];

    public static PackageJson Load(string path, AppFiles files) => files.Load(path, _ => new PackageJson(path, files.Wanted));

    /// <summary>
    /// Reads the <c>package.json</c> of a folder that may not be the app's. Returns null if it is missing or cannot be read.
    /// </summary>
    public static PackageJson? Peek(string folder, AppFiles files) =>
        files.Peek(Path.Combine(folder, FileName), path => new PackageJson(path, files.Wanted));

    /// <summary>
    /// Whether a folder has a <c>package.json</c>. Unlike <see cref="AppFiles.Exists"/>, this throws if it cannot be told.
    /// </summary>
    /// <exception cref="NoticesException">The folder cannot be looked into.</exception>
    public static bool IsIn(string folder, AppFiles files)
    {
        const FileAttributes Missing = (FileAttributes)(-1);
        object Look(string path)
        {
            try
            {
                return new FileInfo(path).Attributes != Missing;
            }
            catch (Exception e) when (InputFile.IsFileFault(e))
            {
                throw InputFile.Fault(path, e);
            }
        }

        return (bool)files.LoadInstalled(Path.Combine(folder, FileName), Look);
    }

    /// <param name="entries">Each key is <c>name</c>, <c>**/name</c> or <c>name@range</c>.</param>
    public static IEnumerable<Override> OverridesIn(IEnumerable<(string Name, string Spec)> entries, string file, params string[] managers)
    {
        // "$name" repeats the project's own range.
        foreach (var (key, spec) in entries.Where(entry => !entry.Spec.StartsWith('$')))
        {
            var (name, condition) = NpmSpec.Split(key.StartsWith("**/", StringComparison.Ordinal) ? key[3..] : key);
            yield return new Override(name, spec, file, condition.Length == 0 ? managers : []);
        }
    }

    public static IEnumerable<(string Name, string Spec)> Specs(JsonElement? section)
    {
        foreach (var (name, value) in section.Members())
        {
            if ((value.Text() ?? value.Member(".").Text()) is { } spec)
            {
                yield return (name, spec);
            }
        }
    }

    private void AddCatalogsIn(JsonElement? holder)
    {
        foreach (var (name, content) in holder.Member("catalogs").Members())
        {
            AddCatalog(name, content);
        }

        AddCatalog("default", holder.Member("catalog"));
    }

    private void AddCatalog(string catalog, JsonElement? content)
    {
        foreach (var (name, spec) in Specs(content))
        {
            Catalogs.Add(new Setting([catalog, name], spec));
        }
    }
}
