using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>An npm registry on loopback, with the tarballs of a folder.</summary>
internal static class NpmRegistry
{
    /// <summary>Starts one, and points the sandbox's npm, pnpm, Yarn and Bun at it.</summary>
    public static void Serve(Sandbox sandbox, string folder)
    {
        var registry = sandbox.Own(new LoopbackServer(context => Answer(context, folder))).Address.ToString().TrimEnd('/');
        var variables = sandbox.Variables;
        variables["npm_config_registry"] = variables["YARN_NPM_REGISTRY_SERVER"] = registry;
        variables["npm_config_audit"] = variables["npm_config_update_notifier"] = "false";
        variables["DO_NOT_TRACK"] = "1";

        // For root, Yarn 1 keeps its cache outside HOME, where an earlier build of this version may lie.
        variables["YARN_CACHE_FOLDER"] = sandbox.At("../yarn-cache");
        sandbox.Write("../.yarnrc", $"registry \"{registry}\"\ndisable-self-update-check true");
        sandbox.Write("../.yarnrc.yml", "enableTelemetry: false\nenableScripts: true\nunsafeHttpWhitelist: [127.0.0.1]");
    }

    /// <summary>Writes the tarball of a package that is nothing but its manifest.</summary>
    public static void AddStandIn(string folder, JsonObject manifest)
    {
        Directory.CreateDirectory(folder);
        var name = $"{manifest["name"]}-{manifest["version"]}.tgz".Replace('/', '-');
        using var packed = new GZipStream(File.Create(Path.Combine(folder, name)), CompressionMode.Compress);
        using var archive = new TarWriter(packed, TarEntryFormat.Ustar);
        var content = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(manifest.ToString()));
        archive.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "package/package.json") { DataStream = content });
    }

    private static JsonObject ManifestOf(string tarball)
    {
        using var archive = new TarReader(new GZipStream(File.OpenRead(tarball), CompressionMode.Decompress));
        return JsonNode.Parse(archive.GetNextEntry()!.DataStream!)!.AsObject();
    }

    private static Task Answer(HttpContext context, string folder)
    {
        var asked = Uri.UnescapeDataString(context.Request.Path.Value![1..]);
        if (asked.EndsWith(".tgz", StringComparison.Ordinal))
        {
            return context.Response.SendFileAsync(Path.Combine(folder, Path.GetFileName(asked)));
        }

        var versions = new JsonObject();
        var times = new JsonObject();
        foreach (var tarball in Directory.GetFiles(folder, "*.tgz").Order(StringComparer.Ordinal))
        {
            var manifest = ManifestOf(tarball);
            if ((string?)manifest["name"] == asked)
            {
                manifest["dist"] = new JsonObject
                {
                    ["tarball"] = $"http://{context.Request.Host}/{asked}/-/{Path.GetFileName(tarball)}",
                    ["integrity"] = $"sha512-{Convert.ToBase64String(SHA512.HashData(File.ReadAllBytes(tarball)))}",
                };
                versions[(string)manifest["version"]!] = manifest;
                times[(string)manifest["version"]!] = "2020-01-01T00:00:00Z";
            }
        }

        if (versions.Count == 0)
        {
            context.Response.StatusCode = 404;
            return Task.CompletedTask;
        }

        var tags = new JsonObject { ["latest"] = versions.Last().Key };
        return context.Response.WriteAsJsonAsync(
            new JsonObject { ["name"] = asked }.With("dist-tags", tags).With("versions", versions).With("time", times)
        );
    }
}
