namespace Notices.Detection;

/// <summary>The wanted packages that an app's manifests ask for.</summary>
/// <param name="Home">The folder of the manifests.</param>
/// <param name="Workspace">The folder that its packages are installed from.</param>
/// <param name="Dependencies">The names and specs as <c>package.json</c> has them.</param>
/// <param name="Asked">The mentions of all its manifests, after catalogs and overrides.</param>
internal sealed record NpmRequests(string Home, string Workspace, List<(string Name, string Spec)> Dependencies, List<Mention> Asked)
{
    public bool DeclaresFramework => Asked.Exists(mention => Packages.IsFramework(mention.Package));

    /// <summary>
    /// The folders whose dependencies count as the app's. If it declares no framework, that includes the workspace's root.
    /// </summary>
    public string[] Askers => DeclaresFramework ? [Home] : [Home, Workspace];

    public bool Declares(string package) => Asked.Exists(mention => mention.Package == package);

    public bool Allows(Mention found) =>
        !Declares(found.Package)
        || Asked.Exists(mention => mention.Package == found.Package && !mention.Versions.Intersect(found.Versions).IsEmpty);
}
