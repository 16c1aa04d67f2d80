using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Notices.Detection;

/// <summary>One <c>pom.xml</c>, with its profiles, and the properties and managed versions of its parents in the repository.</summary>
internal sealed partial class MavenPom
{
    public const string FileName = "pom.xml";

    private const int MostParents = 20;

    private readonly AppFiles files;
    private readonly BuildProperties properties = new(Reference(), StringComparer.Ordinal);

    // These run from the topmost parent down, with each POM before its profiles. A later layer overrides an earlier one.
    private readonly List<Layer> layers = [];

    /// <param name="options">The words of the command, for its <c>-P</c> and <c>-D</c>.</param>
    /// <exception cref="NoticesException">It or a parent cannot be read.</exception>
    public MavenPom(AppFiles files, string path, List<string> options)
    {
        this.files = files;
        File = path;
        Artifact = files.Load(path, TextFile.Xml).Child("artifactId");
        var namedProfiles = MavenOptions.Profiles(options);
        foreach (var pom in Lineage().Reverse())
        {
            layers.Add(pom);
            layers.AddRange(Profiles(pom, namedProfiles));
        }

        foreach (var layer in layers)
        {
            foreach (var property in layer.Element.Elements().Named("properties").Elements())
            {
                Action<string, string, Literal?> assign = layer.IsCertain ? properties.Set : properties.Offer;
                assign(property.Name.LocalName, property.Value, property.Literal());
            }
        }

        foreach (var (name, value) in MavenOptions.Properties(options))
        {
            properties.Set(name, value);
        }
    }

    public string File { get; }

    public string? Artifact { get; }

    /// <summary>The POM, this one or an ancestor, whose parent is missing at its <c>relativePath</c>, and the cause in words.</summary>
    public (string File, string Cause)? LostParent { get; private set; }

    /// <summary>The POMs of the modules that it lists.</summary>
    public IEnumerable<string> Modules =>
        layers
            .Where(layer => layer.File == File)
            .SelectMany(layer => layer.Element.Elements().Named("modules").Elements())
            .Select(module => At(module.Value.Trim(), Path.GetDirectoryName(File)!));

    public IEnumerable<string?> ArtifactsUsed =>
        layers.SelectMany(layer => Dependencies(layer.Element)).Select(entry => entry.Child("artifactId"));

    /// <summary>Returns the full path of a POM, given its file or its folder.</summary>
    public static string At(string path, string from)
    {
        var full = Paths.Resolve(path, from);
        return Directory.Exists(full) || (!Path.HasExtension(full) && !System.IO.File.Exists(full)) ? Path.Combine(full, FileName) : full;
    }

    /// <param name="reactor">The modules among which its BOMs are sought.</param>
    public IEnumerable<Mention> Mentions(List<MavenPom> reactor)
    {
        // A dependency's own version wins over a managed one. If it has neither, a POM outside the repository gives it, and it is unknown.
        var managed = Managed(reactor).ToLookup(mention => mention.Package);
        var mentions = new List<Mention>();
        foreach (var dependency in Declared(Dependencies))
        {
            var isManaged = dependency.Version is null && managed.Contains(dependency.Package);
            mentions.AddRange(isManaged ? managed[dependency.Package] : Expand(dependency));
        }

        return mentions;
    }

    /// <summary>Returns the versions under <c>dependencyManagement</c>, whether or not it uses those packages.</summary>
    /// <param name="reactor">The modules among which its BOMs are sought.</param>
    public List<Mention> Managed(List<MavenPom> reactor) => Managed(reactor, seen: [File]);

    // Its own entries come before those of its BOMs. Where BOMs disagree, each is a candidate.
    private List<Mention> Managed(List<MavenPom> reactor, HashSet<string> seen)
    {
        var own = Declared(ManagedDependencies).SelectMany(Expand).ToList();
        var imports = layers.SelectMany(layer => ManagedDependencies(layer.Element)).Where(entry => entry.Child("scope") == "import");
        var artifacts = imports.SelectMany(entry => properties.Expand(entry.Child("artifactId"))).OfType<string>().ToHashSet();
        var boms = reactor.FindAll(pom => artifacts.Contains(pom.Artifact ?? "") && seen.Add(pom.File));
        var imported = boms.SelectMany(bom => bom.Managed(reactor, seen));
        var further = imported.Where(mention => !own.Exists(nearer => nearer.Package == mention.Package));
        return [.. own, .. further.Select(mention => mention with { Asker = Path.GetDirectoryName(File) })];
    }

    private IEnumerable<Mention> Expand(Dependency dependency)
    {
        var own = dependency.Version?.Literal();
        foreach (var (text, literal) in properties.Trace(dependency.Version?.Value, own))
        {
            yield return new Mention(dependency.Package, MavenRange.Parse(text), dependency.File)
            {
                Asker = Path.GetDirectoryName(File),
                Declaration = new Declaration(dependency.Artifact, text ?? "") { Line = own?.Line, Literal = literal },
            };
        }
    }

    private static IEnumerable<XElement> Dependencies(XElement holder) => holder.Elements().Named("dependencies").Elements();

    private static IEnumerable<XElement> ManagedDependencies(XElement holder) =>
        holder.Elements().Named("dependencyManagement").SelectMany(Dependencies);

    // A default profile is off as soon as another of its POM is on.
    private static List<Layer> Profiles(Layer pom, List<string> named)
    {
        var all = pom.Element.Elements().Named("profiles").Elements();
        var allowed = all.Where(profile => !named.Contains($"!{profile.Child("id")}")).ToList();
        var chosen = allowed.FindAll(profile => named.Contains(profile.Child("id") ?? ""));
        var conditional = allowed.Except(chosen).Where(HasCondition).ToList();
        var defaults = chosen.Count == 0 ? allowed.FindAll(IsActiveByDefault) : [];
        return
        [
            .. chosen.Select(profile => new Layer(profile, pom.File, IsCertain: true)),
            .. defaults.Select(profile => new Layer(profile, pom.File, IsCertain: conditional.Count == 0)),
            .. conditional.Select(profile => new Layer(profile, pom.File, IsCertain: false)),
        ];
    }

    private static IEnumerable<XElement> Triggers(XElement profile) => profile.Elements().Named("activation").Elements();

    private static bool HasCondition(XElement profile) => Triggers(profile).Any(trigger => trigger.Name.LocalName != "activeByDefault");

    private static bool IsActiveByDefault(XElement profile) =>
        Triggers(profile).Named("activeByDefault").Any(flag => flag.Value.Trim() == "true");

    private IEnumerable<Dependency> Declared(Func<XElement, IEnumerable<XElement>> dependenciesOf)
    {
        var byPackage = new Dictionary<string, List<Dependency>>();
        foreach (var layer in layers)
        {
            foreach (var dependency in dependenciesOf(layer.Element))
            {
                var group = properties.Expand(dependency.Child("groupId")).FirstOrDefault();
                var artifact = properties.Expand(dependency.Child("artifactId")).FirstOrDefault();
                if (files.Wanted.Maven(group, artifact) is not { } package)
                {
                    continue;
                }

                var declared = new Dependency(package, artifact!, dependency.Elements().Named("version").LastOrDefault(), layer.File);
                if (!layer.IsCertain && byPackage.TryGetValue(package, out var candidates))
                {
                    candidates.Add(declared);
                }
                else
                {
                    byPackage[package] = [declared];
                }
            }
        }

        return byPackage.Values.SelectMany(declarations => declarations);
    }

    /// <summary>This POM, then its parents upward.</summary>
    private IEnumerable<Layer> Lineage()
    {
        var path = File;
        for (var generation = 0; path is not null; generation++)
        {
            if (generation > MostParents)
            {
                throw new NoticesException($"{File}: its parents form a circle, or are more than the limit of {MostParents}.");
            }

            var pom = new Layer(files.Load(path, TextFile.Xml), path, IsCertain: true);
            yield return pom;
            path = ParentFile(pom);
        }
    }

    /// <summary>Null where it has no parent in the repository.</summary>
    private string? ParentFile(Layer pom)
    {
        if (pom.Element.Elements().Named("parent").FirstOrDefault() is not { } parent)
        {
            return null;
        }

        var relativePath = parent.Child("relativePath") ?? "..";
        if (relativePath.Length == 0)
        {
            return null;
        }

        var path = At(relativePath, Path.GetDirectoryName(pom.File)!);
        if (!Disk.MayBeFile(path))
        {
            // A parent that is missing at the default path is no fault: Maven looks there even for a published one.
            if (relativePath is not (".." or "../" or "../pom.xml"))
            {
                LostParent = (pom.File, $"its parent {relativePath} is missing");
            }

            return null;
        }

        if (parent.Child("artifactId") is not { } wanted)
        {
            return path;
        }

        // The POM above is the parent only if it is the one that is named.
        var found = files.Load(path, TextFile.Xml).Child("artifactId");
        return found is null || found == wanted ? path : null;
    }

    [GeneratedRegex(@"\$\{(?<name>[^}]*)\}")]
    private static partial Regex Reference();

    /// <summary>A POM, or one of its profiles.</summary>
    /// <param name="IsCertain">False for a profile whose conditions are not evaluated.</param>
    private sealed record Layer(XElement Element, string File, bool IsCertain);

    /// <param name="Version">As written, so it may use properties.</param>
    private sealed record Dependency(string Package, string Artifact, XElement? Version, string File);
}
