using System.Xml.Linq;

namespace Notices.Client;

/// <summary>Dependencies in <c>pom.xml</c>, with the properties and managed versions of its parents in the repository.</summary>
internal static class MavenPom
{
    private const string Name = "pom.xml";
    private const int MostParents = 10;

    private static readonly string?[] Sections = [null, "dependencyManagement"];

    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        var poms = Lineage(files).ToList();
        string? Property(string name) =>
            poms.Select(pom => pom.Root.Elements().Named("properties").LastOrDefault()?.Child(name))
                .FirstOrDefault(value => value is not null);

        // A dependency's own version comes before a managed one, and a child's before its parent's.
        var declared =
            from section in Sections
            from pom in poms
            from dependency in (section is null ? [pom.Root] : pom.Root.Elements().Named(section))
                .Elements()
                .Named("dependencies")
                .Elements()
            let package = Package(dependency)
            where package is not null && packages.Contains(package) && dependency.Child("version") is not null
            select (Package: package, Version: BuildProperties.Expand(dependency.Child("version"), "${", '}', Property), pom.Path);
        return declared
            .DistinctBy(d => d.Package)
            .SelectMany(d => files.Installed(d.Package, d.Version is ['[', .. var exact, ']'] ? exact : d.Version, d.Path));
    }

    private static string? Package(XElement dependency) =>
        (dependency.Child("groupId"), dependency.Child("artifactId")) switch
        {
            ("software.amazon.awscdk", "aws-cdk-lib") => Packages.CdkV2,
            ("software.amazon.awscdk", "core") => Packages.CdkV1,
            ("software.constructs", "constructs") => Packages.Constructs,
            _ => null,
        };

    private static IEnumerable<(string Path, XElement Root)> Lineage(ProjectFiles files)
    {
        var path = files.Nearest(Name);
        for (var i = 0; i <= MostParents && files.Xml(path) is { } root; i++)
        {
            yield return (path!, root);
            var parent = root.Elements().Named("parent").FirstOrDefault() is { } named ? named.Child("relativePath") ?? ".." : "";
            path = parent.Length == 0 ? null : Project.Resolve(parent, Path.GetDirectoryName(path)!);
            path = Directory.Exists(path) ? Path.Combine(path, Name) : path;
        }
    }
}
