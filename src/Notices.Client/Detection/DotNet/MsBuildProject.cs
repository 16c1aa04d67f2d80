using System.Xml.Linq;
using NuGet.Versioning;

namespace Notices.Client;

/// <summary>Package references in a project file, with versions from <c>Directory.Packages.props</c> and from properties.</summary>
internal static class MsBuildProject
{
    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages) =>
        NuGetPackages.ProjectFilesOf(files.Project).SelectMany(path => Read(files, packages, path));

    private static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages, string path)
    {
        string? Above(string name) =>
            Project.Upward(Path.GetDirectoryName(path)!).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

        // In the order in which MSBuild imports them: the last word counts.
        var elements = new[] { Above("Directory.Build.props"), Above("Directory.Packages.props"), path }
            .SelectMany(file => (files.Xml(file)?.Descendants() ?? []).Select(element => new Item(element, file!)))
            .ToList();
        var properties = elements
            .Select(item => item.Element)
            .Named("PropertyGroup")
            .Elements()
            .ToLookup(e => e.Name.LocalName, StringComparer.OrdinalIgnoreCase);
        var items = elements.ToLookup(
            item => $"{item.Element.Name.LocalName} {item["Include"] ?? item["Update"]}",
            StringComparer.OrdinalIgnoreCase
        );
        foreach (var references in items.Where(same => same.First().Element.Name.LocalName == "PackageReference"))
        {
            var id = references.Key["PackageReference ".Length..];
            var giver = items[$"PackageVersion {id}"].Concat(references).LastOrDefault(item => item.Version is not null);
            var version = BuildProperties.Expand(giver?.Version, "$(", ')', name => properties[name].LastOrDefault()?.Value);
            foreach (var fact in NuGetPackages.Installed(files, packages, id, Exact(version), giver?.File ?? path))
            {
                yield return fact;
            }
        }
    }

    // A bare version means "at least", but NuGet takes the lowest that fits, which is that one.
    private static NuGetVersion? Exact(string? text) =>
        NuGetVersion.TryParse(text, out var bare) ? bare
        : NuGet.Versioning.VersionRange.TryParse(text ?? "", out var range)
        && range is { IsFloating: false, HasLowerAndUpperBounds: true }
        && range.MinVersion == range.MaxVersion
            ? range.MinVersion
        : null;

    private sealed record Item(XElement Element, string File)
    {
        public string? Version => this["VersionOverride"] ?? this["Version"];

        public string? this[string name] => Element.Attribute(name)?.Value ?? Element.Child(name);
    }
}
