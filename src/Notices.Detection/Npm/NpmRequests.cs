namespace Notices.Detection;

/// <summary>What a package asks for of the wanted ones.</summary>
/// <param name="Home">Its folder.</param>
/// <param name="Workspace">The folder that it is installed from.</param>
/// <param name="Dependencies">As <c>package.json</c> has them.</param>
/// <param name="Asked">Those of all its manifests, after catalogs and overrides.</param>
internal sealed record NpmRequests(string Home, string Workspace, List<(string Name, string Spec)> Dependencies, List<Mention> Asked)
{
    public bool DeclaresFramework => Asked.Exists(mention => Packages.IsFramework(mention.Package));

    /// <summary>The folders whose dependencies are the app's. Without a framework of its own, it may use its workspace's.</summary>
    public string[] Askers => DeclaresFramework ? [Home] : [Home, Workspace];

    public bool Declares(string package) => Asked.Exists(mention => mention.Package == package);

    public bool Allows(Mention found) =>
        !Declares(found.Package)
        || Asked.Exists(mention => mention.Package == found.Package && !mention.Versions.Intersect(found.Versions).IsEmpty);
}
