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

    // From the topmost parent down, each POM before its profiles: a later word replaces an earlier one.
    private readonly List<Layer> layers = [];

    /// <param name="options">The words of the command, for its <c>-P</c> and <c>-D</c>.</param>
    /// <exception cref="NoticesException">It or a parent cannot be read.</exception>
    public MavenPom(AppFiles files, string path, List<string> options)
    {
        this.files = files;
        File = path;
        Artifact = files.Load(path, TextFile.Xml).Child("artifactId");
        foreach (var (file, project) in Lineage().Reverse())
        {
            layers.Add(new Layer(project, file, IsCertain: true));
            layers.AddRange(Profiles(project, file, options));
        }

        foreach (var layer in layers)
        {
            foreach (var property in layer.Element.Elements().Named("properties").Elements())
            {
                Action<string, string> assign = layer.IsCertain ? properties.Set : properties.Offer;
                assign(property.Name.LocalName, property.Value);
            }
        }

        foreach (var (option, value) in options.Zip(options.Skip(1)).Where(pair => pair.First is ['-', 'D', _, ..]))
        {
            properties.Set(option[2..], value);
        }
    }

    public string File { get; }

    public string? Artifact { get; }

    /// <summary>The POMs of the modules that it lists.</summary>
    public IEnumerable<string> Modules =>
        layers
            .Where(layer => layer.File == File)
            .SelectMany(layer => layer.Element.Elements().Named("modules").Elements())
            .Select(module => At(module.Value.Trim(), Path.GetDirectoryName(File)!));

    public IEnumerable<string?> ArtifactsUsed =>
        layers.SelectMany(layer => Dependencies(layer.Element)).Select(entry => entry.Child("artifactId"));

    /// <summary>The POM that a path stands for, which may be its folder.</summary>
    public static string At(string path, string from)
    {
        var full = Paths.Resolve(path, from);
        return Directory.Exists(full) ? Path.Combine(full, FileName) : full;
    }

    public IEnumerable<Mention> Mentions()
    {
        // A dependency's own version comes before a managed one. Without either, a POM outside the repository has it.
        var managed = Managed().ToLookup(mention => mention.Package);
        return from declared in Declared(Dependencies)
               from own in declared.Value
               from mention in own.Version is null && managed.Contains(declared.Key) ? managed[declared.Key] : Expand(declared.Key, own)
               select mention;
    }

    /// <summary>The versions under <c>dependencyManagement</c>, of packages that it may not use.</summary>
    public IEnumerable<Mention> Managed() =>
        Declared(layer => layer.Elements().Named("dependencyManagement").SelectMany(Dependencies))
            .SelectMany(declared => declared.Value.SelectMany(own => Expand(declared.Key, own)));

    private IEnumerable<Mention> Expand(string package, (string? Version, string File) declaration) =>
        properties
            .Expand(declaration.Version)
            .Select(text => new Mention(package, MavenRange.Parse(text), declaration.File) { Asker = Path.GetDirectoryName(File) });

    private static IEnumerable<XElement> Dependencies(XElement holder) => holder.Elements().Named("dependencies").Elements();

    // A default profile is off as soon as another of its POM is on.
    private static IEnumerable<Layer> Profiles(XElement project, string file, List<string> options)
    {
        var lists = options.Select(
            (word, i) =>
                word is "-P" or "--activate-profiles" ? options.ElementAtOrDefault(i + 1)
                : word is ['-', 'P', .. var ids] ? ids
                : null
        );
        var named = lists.OfType<string>().SelectMany(list => list.Split(',')).ToList();
        var profiles = project
            .Elements()
            .Named("profiles")
            .Elements()
            .Where(profile => !named.Contains($"!{profile.Child("id")}"))
            .ToList();
        static IEnumerable<XElement> Triggers(XElement profile) => profile.Elements().Named("activation").Elements();

        var chosen = profiles.FindAll(profile => named.Contains(profile.Child("id") ?? ""));
        var conditional = profiles
            .Except(chosen)
            .Where(profile => Triggers(profile).Any(trigger => trigger.Name.LocalName != "activeByDefault"))
            .ToList();
        var defaults = profiles.Where(profile =>
            chosen.Count == 0 && Triggers(profile).Named("activeByDefault").Any(flag => flag.Value.Trim() == "true")
        );
        return chosen
            .Select(profile => new Layer(profile, file, IsCertain: true))
            .Concat(defaults.Select(profile => new Layer(profile, file, IsCertain: conditional.Count == 0)))
            .Concat(conditional.Select(profile => new Layer(profile, file, IsCertain: false)));
    }

    private Dictionary<string, List<(string? Version, string File)>> Declared(Func<XElement, IEnumerable<XElement>> dependenciesOf)
    {
        var declared = new Dictionary<string, List<(string? Version, string File)>>();
        foreach (var layer in layers)
        {
            foreach (var dependency in dependenciesOf(layer.Element))
            {
                var group = properties.Expand(dependency.Child("groupId")).FirstOrDefault();
                var artifact = properties.Expand(dependency.Child("artifactId")).FirstOrDefault();
                if (files.Wanted.Maven(group, artifact) is { } package)
                {
                    var earlier = layer.IsCertain ? null : declared.GetValueOrDefault(package);
                    declared[package] = [.. earlier ?? [], (dependency.Child("version"), layer.File)];
                }
            }
        }

        return declared;
    }

    private IEnumerable<(string File, XElement Project)> Lineage()
    {
        var path = File;
        for (var i = 0; i <= MostParents; i++)
        {
            var project = files.Load(path, TextFile.Xml);
            yield return (path, project);

            // The POM above is the parent only if it is the one that is named.
            var parent = project.Elements().Named("parent").FirstOrDefault();
            var way = parent is null ? "" : parent.Child("relativePath") ?? "..";
            path = At(way.Length == 0 ? "." : way, Path.GetDirectoryName(path)!);
            if (way.Length == 0 || !System.IO.File.Exists(path))
            {
                yield break;
            }

            if (
                parent!.Child("artifactId") is { } wanted
                && files.Load(path, TextFile.Xml).Child("artifactId") is { } found
                && found != wanted
            )
            {
                yield break;
            }
        }
    }

    [GeneratedRegex(@"\$\{(?<name>[^}]*)\}")]
    private static partial Regex Reference();

    /// <summary>A POM, or one of its profiles.</summary>
    /// <param name="IsCertain">False for a profile whose conditions are not evaluated.</param>
    private sealed record Layer(XElement Element, string File, bool IsCertain);
}
