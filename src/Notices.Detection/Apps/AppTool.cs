namespace Notices.Detection;

/// <summary>A tool that builds a CDK app without a <c>cdk.json</c>: Amplify, or SST before version 3.</summary>
/// <param name="File">The full path of the file that marks such an app.</param>
/// <param name="Output">Where the tool puts the assembly, from the app's folder.</param>
internal sealed record AppTool(string Name, string File, string Output)
{
    private static readonly string[] SstFiles = ["sst.config.ts", "sst.config.mts", "sst.config.js", "sst.config.mjs", "sst.config.cjs"];

    private static readonly VersionRange SstWithCdk = new("<3.0.0-0");

    /// <summary>
    /// Returns the tool that builds a folder's app, or null if there is none or <c>package.json</c> shows that it uses no CDK.
    /// </summary>
    public static AppTool? In(string folder)
    {
        var backend = Path.Combine(folder, "amplify", "backend.ts");
        if (System.IO.File.Exists(backend) && MayUseCdk(folder))
        {
            return new AppTool("Amplify", backend, ".amplify/artifacts/cdk.out");
        }

        var config = SstFiles.Select(name => Path.Combine(folder, name)).FirstOrDefault(System.IO.File.Exists);
        return config is not null && MayUseCdk(folder) ? new AppTool("SST", config, ".sst/dist") : null;
    }

    /// <summary>
    /// Tells from a listing alone whether <see cref="In"/> could find a tool, which saves most folders a look at the disk.
    /// </summary>
    public static bool MayBeIn(FolderListing listing) =>
        listing.Files.Exists(SstFiles.Contains) || listing.Folders.Exists(path => Path.GetFileName(path) == "amplify");

    private static bool MayUseCdk(string folder)
    {
        try
        {
            var manifest = JsonFile.Read(Path.Combine(folder, "package.json"))?.Root;
            string[] sections = [.. PackageJson.Sections, PackageJson.PeerSection];
            var dependencies = sections.SelectMany(section => manifest.Member(section).Members());
            return dependencies.Any(dependency => BringsCdk(dependency.Name, dependency.Value.Text()));
        }
        catch (NoticesException)
        {
            // A broken package.json may name the CDK. The folder counts as an app, so that its report names the fault.
            return true;
        }
    }

    private static bool BringsCdk(string package, string? range) =>
        Packages.IsFramework(package)
        || package == "@aws-amplify/backend"
        || (package == "sst" && NpmSpec.Range(range).Overlaps(SstWithCdk));
}
