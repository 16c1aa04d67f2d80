using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;

namespace Notices.Pack;

/// <summary>One file of a package.</summary>
internal sealed record PackageFile(string Path, byte[] Content, bool IsProgram = false)
{
    public UnixFileMode Mode => (UnixFileMode)Convert.ToInt32(IsProgram ? "755" : "644", fromBase: 8);

    public static PackageFile OfText(string path, string text) => new(path, Encoding.UTF8.GetBytes(text));
}

/// <summary>What all packages share: the version from Directory.Build.props, and the files of packaging/.</summary>
internal static class Release
{
    /// <summary>Every file's time, so that the same input gives the same package.</summary>
    public static readonly DateTimeOffset FileTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static string Version =>
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The address of the source, where a workflow packs. npm holds it against the provenance.</summary>
    public static string? Repository =>
        Environment.GetEnvironmentVariable("GITHUB_REPOSITORY") is { Length: > 0 } name ? $"https://github.com/{name}" : null;

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "files", file);

    public static byte[] Read(string file) => File.ReadAllBytes(PathOf(file));

    public static JsonObject ReadJson(string file) => JsonNode.Parse(Read(file))!.AsObject();

    public static string Name(string key) => (string)ReadJson("names.json")[key]!;
}
