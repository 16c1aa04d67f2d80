using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Notices.Detection;

/// <summary>
/// A project file with all that MSBuild imports into it. Conditions are not evaluated, so each conditional version is a candidate.
/// </summary>
internal sealed partial class MsBuildProject
{
    /// <summary>The <see cref="Declaration.Section"/> of a reference that is so plain that <c>dotnet add</c> can rewrite it.</summary>
    public const string PlainReference = "PackageReference";

    private const int MostImports = 100;

    private readonly AppFiles files;
    private readonly string folder;
    private readonly BuildProperties properties = new(Reference(), StringComparer.OrdinalIgnoreCase);
    private readonly MsBuildPaths paths;
    private readonly HashSet<string> imported = [];
    private readonly List<Item> items = [];
    private readonly Dictionary<string, string> ids = [];

    /// <exception cref="NoticesException">One of the files cannot be read.</exception>
    public MsBuildProject(AppFiles files, string path)
    {
        this.files = files;
        folder = Path.GetDirectoryName(path)!;
        paths = new MsBuildPaths(files, path, properties);
        string?[] inOrder =
        [
            paths.Above("Directory.Build.props", folder),
            paths.Above("Directory.Packages.props", folder),
            path,
            paths.Above("Directory.Build.targets", folder),
        ];
        foreach (var file in inOrder.OfType<string>())
        {
            Import(file, isCertain: true);
        }
    }

    /// <summary>For each import that cannot be followed, its file and the cause.</summary>
    public List<(string File, string Cause)> Unfollowed { get; } = [];

    /// <summary>The project files that it refers to. Those that cannot be followed are added to the list.</summary>
    public List<string> References(List<(string File, string Cause)> unfollowed) =>
        [
            .. items
                .Where(item => item.Kind == "ProjectReference" && item["Include"] is not null)
                .SelectMany(item => paths.Files(item["Include"]!, item.Element, item.File, unfollowed)),
        ];

    public IEnumerable<Mention> Mentions()
    {
        var central = VersionsOf("PackageVersion");
        foreach (var (package, references) in VersionsOf("PackageReference", "GlobalPackageReference"))
        {
            var managed = central.GetValueOrDefault(package);
            var declared = references.SelectMany(own => own.Text is null && managed is not null ? managed : [own]).ToList();
            foreach (var version in declared)
            {
                foreach (var (text, literal) in properties.Trace(version.Text, version.Holder?.Literal()))
                {
                    var isPlain = declared.Count == 1 && text == version.Text && version.IsPlainReference;
                    var declaration = new Declaration(ids[package], text ?? "")
                    {
                        Section = isPlain ? PlainReference : null,
                        Line = version.Holder?.Literal()?.Line,
                        Literal = literal,
                    };
                    var versions = NuGetRange.Parse(text);
                    yield return new Mention(package, versions, version.Item.File) { Asker = folder, Declaration = declaration };
                }
            }
        }
    }

    private static bool IsConditional(XElement element) =>
        element.AncestorsAndSelf().Any(step => step.Attribute("Condition") is not null || step.Name.LocalName is "Otherwise" or "Target");

    /// <summary>
    /// Applies each <c>Include</c>, <c>Update</c> and <c>Remove</c> in order, and returns the versions that each package ends up with.
    /// </summary>
    private Dictionary<string, List<ItemVersion>> VersionsOf(params string[] kinds)
    {
        var versions = new Dictionary<string, List<ItemVersion>>();
        foreach (var item in items.Where(item => kinds.Contains(item.Kind)))
        {
            var named = properties.Expand(item["Include"] ?? item["Update"] ?? item["Remove"]).SelectMany(list => list?.Split(';') ?? []);
            var given = item.Versions();
            foreach (var id in named)
            {
                if (files.Wanted.NuGet(id) is not { } package)
                {
                    continue;
                }

                ids[package] = id.Trim();
                var earlier = versions.GetValueOrDefault(package);
                if (item["Include"] is not null)
                {
                    versions[package] = [.. earlier ?? [], .. given];
                }
                else if (item["Remove"] is not null && item.IsCertain)
                {
                    versions.Remove(package);
                }
                else if (earlier is not null && given is not [{ Text: null }])
                {
                    versions[package] = item.IsCertain ? given : [.. earlier, .. given];
                }
            }
        }

        return versions;
    }

    private void Import(string path, bool isCertain)
    {
        if (!imported.Add(path))
        {
            return;
        }

        foreach (var element in files.Load(path, TextFile.Xml).Descendants())
        {
            var holder = element.Parent?.Name.LocalName;
            if (holder == "PropertyGroup")
            {
                Action<string, string, Literal?> assign = isCertain && !IsConditional(element) ? properties.Set : properties.Offer;
                assign(element.Name.LocalName, paths.Located(element.Value, path), element.Literal());
            }
            else if (holder == "ItemGroup")
            {
                items.Add(new Item(element, path, isCertain && !IsConditional(element)));
            }
            else if (element.Name.LocalName == "Import" && element.Attribute("Project")?.Value is { } named)
            {
                // A file is commonly imported on the condition that it exists, and here it does.
                var condition = element.Attribute("Condition")?.Value.TrimStart() ?? "";
                var isPlain = !IsConditional(element) || condition.StartsWith("Exists", StringComparison.OrdinalIgnoreCase);
                foreach (var file in paths.Files(named, element, path, Unfollowed))
                {
                    if (imported.Count >= MostImports && !imported.Contains(file))
                    {
                        Unfollowed.Add((path, $"the project has more than the limit of {MostImports} imports"));
                        break;
                    }

                    Import(file, isCertain && isPlain);
                }
            }
        }
    }

    [GeneratedRegex(@"\$\((?<name>[^)]*)\)")]
    private static partial Regex Reference();

    private sealed record Item(XElement Element, string File, bool IsCertain)
    {
        public string Kind => Element.Name.LocalName;

        public string? this[string name] => Attribute(name)?.Value;

        /// <summary>
        /// Returns the versions in the item's attribute and child elements, which may be one for each condition.
        /// An item without any gives one version that has no text.
        /// </summary>
        public List<ItemVersion> Versions()
        {
            List<ItemVersion> Of(string name)
            {
                var holders = Element.Elements().Named(name).Prepend<XObject?>(Attribute(name)).OfType<XObject>();
                return [.. holders.Select(holder => new ItemVersion(this, holder))];
            }
            var overrides = Of("VersionOverride");
            var versions = overrides.Count > 0 ? overrides : Of("Version");
            return versions.Count > 0 ? versions : [new ItemVersion(this, null)];
        }

        private XAttribute? Attribute(string name) =>
            Element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <param name="Holder">The attribute or element that holds the version, if there is one.</param>
    private sealed record ItemVersion(Item Item, XObject? Holder)
    {
        public string? Text => (Holder as XAttribute)?.Value ?? (Holder as XElement)?.Value;

        public bool IsPlainReference =>
            Item is { Kind: PlainReference, IsCertain: true }
            && Item["Include"]?.IndexOfAny([';', '$']) < 0
            && Holder is XAttribute { Name.LocalName: "Version" }
            && DotNetProject.IsProjectFile(Item.File);
    }
}
