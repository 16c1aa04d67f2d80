using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Pack;

/// <summary>The main npm package, with the launcher and the plugin, and those that hold a platform's program.</summary>
internal static class NpmPackages
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void WriteMain(IEnumerable<Platform> platforms, DirectoryInfo folder)
    {
        var dependencies = new JsonObject();
        foreach (var platform in platforms)
        {
            dependencies[NameOf(platform)] = Release.Version;
        }

        var manifest = Release.ReadJson("npm/package.json");
        manifest["optionalDependencies"] = dependencies;

        var source = Release.PathOf("npm");
        var files = new List<PackageFile> { new("README.md", Release.Read("README.md")) };
        foreach (var script in Directory.GetFiles(source, "*.js", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            var path = Path.GetRelativePath(source, script).Replace('\\', '/');
            files.Add(new PackageFile(path, File.ReadAllBytes(script), IsProgram: path.StartsWith("bin/", StringComparison.Ordinal)));
        }

        Write(Release.Name("npm"), manifest, files, folder);
    }

    public static void WriteNative(NativeProgram program, DirectoryInfo folder)
    {
        var platform = program.Platform;
        var manifest = new JsonObject
        {
            ["description"] = $"The native program of {Release.Name("npm")} for {platform.Name}.",
            ["license"] = "Apache-2.0",
            ["os"] = new JsonArray(platform.NodeOs),
            ["cpu"] = new JsonArray(platform.NodeCpu),
            // Yarn would keep it in a zip, from which no program can start.
            ["preferUnplugged"] = true,
        };
        if (program.Glibc is { } glibc)
        {
            manifest["libc"] = new JsonArray("glibc");
            manifest["glibc"] = glibc.ToString();
        }

        Write(NameOf(platform), manifest, [new PackageFile(platform.ProgramName, program.Bytes, IsProgram: true)], folder);
    }

    private static string NameOf(Platform platform) => $"{Release.Name("npmPlatformPrefix")}{platform.NodeOs}-{platform.NodeCpu}";

    private static void Write(string name, JsonObject manifest, List<PackageFile> files, DirectoryInfo folder)
    {
        manifest.Insert(0, "name", name);
        manifest.Insert(1, "version", Release.Version);
        if (Release.Repository is { } address)
        {
            manifest["repository"] = new JsonObject { ["type"] = "git", ["url"] = $"git+{address}.git" };
        }

        files.Insert(0, PackageFile.OfText("package.json", manifest.ToJsonString(Layout) + "\n"));
        files.Add(new PackageFile("LICENSE", Release.Read("LICENSE")));

        var fileName = $"{name.TrimStart('@').Replace('/', '-')}-{Release.Version}.tgz";
        using var packed = new GZipStream(File.Create(Path.Combine(folder.FullName, fileName)), CompressionLevel.Optimal);
        using var archive = new TarWriter(packed);
        foreach (var file in files)
        {
            archive.WriteEntry(
                new UstarTarEntry(TarEntryType.RegularFile, $"package/{file.Path}")
                {
                    DataStream = new MemoryStream(file.Content),
                    Mode = file.Mode,
                    ModificationTime = Release.FileTime,
                }
            );
        }
    }
}
