namespace Notices.Detection;

/// <summary>A tool that builds a CDK app without a <c>cdk.json</c>: Amplify, or SST before version 3.</summary>
/// <param name="File">The full path of the file that marks such an app.</param>
/// <param name="Output">Where the tool puts the assembly, from the app's folder.</param>
internal sealed record AppTool(string Name, string File, string Output)
{
    private static readonly string[] SstFiles = ["sst.config.ts", "sst.config.mts", "sst.config.js", "sst.config.mjs", "sst.config.cjs"];

    private static readonly VersionRange SstWithCdk = new("<3.0.0-0");

    /// <summary>Null where the folder has no such tool's file, or its manifest shows that the CDK is not behind it.</summary>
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

    /// <summary>A quick test on a listing, which spares most folders the look at the disk.</summary>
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
            // The app's report names the fault.
            return true;
        }
    }

    private static bool BringsCdk(string package, string? range) =>
        Packages.IsFramework(package) || package == "@aws-amplify/backend" || (package == "sst" && NpmSpec.Range(range).Overlaps(SstWithCdk));
}
