using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>The packages around the client under test, an npm registry on loopback that has them, and a PATH without .NET.</summary>
public abstract class PackageSandbox : Sandbox
{
    private static readonly string[] Programs = ["node", "npm", "npx", "sh", "sed", "dirname", "uname", "install", "cat", "sleep"];

    internal static string Name { get; } = (string)JsonNode.Parse(File.ReadAllText(Checkout.At("packaging/names.json")))!["npm"]!;

    internal string Packages => At("../packages");

    /// <summary>The native program in the project's node_modules.</summary>
    internal string InstalledBinary => Directory.GetFiles(At($"node_modules/@{Name}"), "notices", SearchOption.AllDirectories).Single();

    internal async Task Pack()
    {
        Assert.SkipWhen(Environment.GetEnvironmentVariable("NOTICES_DIST") is null, "Needs the native client, which scripts/test builds.");
        var platform = $"linux-{System.Runtime.InteropServices.RuntimeInformation.OSArchitecture}".ToLowerInvariant();
        (await Run(Checkout.Packer, "native", platform, "--binary", Checkout.Client, "--out", Packages)).Expect(0);
        (await Run(Checkout.Packer, "native", "win-x64", "--binary", Write("../other.exe", "MZ"), "--out", Packages)).Expect(0);
        (await Run(Checkout.Packer, "main", platform, "win-x64", "--out", Packages)).Expect(0);

        var registry = Own(new LoopbackServer(AnswerAsRegistry)).Address.ToString().TrimEnd('/');
        Variables["npm_config_registry"] = registry;
        Variables["npm_config_audit"] = "false";
        Variables["npm_config_update_notifier"] = "false";
        Variables["YARN_NPM_REGISTRY_SERVER"] = registry;

        // For root, Yarn 1 keeps its cache outside HOME, where an earlier build of this version may lie.
        Variables["YARN_CACHE_FOLDER"] = At("../yarn-cache");

        Directory.CreateDirectory(At("../path"));
        foreach (var program in Programs)
        {
            File.CreateSymbolicLink(At($"../path/{program}"), Checkout.Tool(program));
        }

        Variables["PATH"] = At("../path");
        Variables["DOTNET_ROOT"] = null;
        Write("package.json", """{"name": "app", "private": true}""");
    }

    internal async Task Install(params string[] options)
    {
        await Pack();
        (await Run(Checkout.Tool("npm"), ["install", "--save-dev", Name, .. options])).Expect(0);
    }

    private static JsonObject ManifestOf(string tarball)
    {
        using var archive = new TarReader(new GZipStream(File.OpenRead(tarball), CompressionMode.Decompress));
        return JsonNode.Parse(archive.GetNextEntry()!.DataStream!)!.AsObject();
    }

    private Task AnswerAsRegistry(HttpContext context)
    {
        var asked = Uri.UnescapeDataString(context.Request.Path.Value![1..]);
        if (asked.EndsWith(".tgz", StringComparison.Ordinal))
        {
            return context.Response.SendFileAsync(Path.Combine(Packages, Path.GetFileName(asked)));
        }

        var tarball = Directory.GetFiles(Packages, "*.tgz").FirstOrDefault(file => (string?)ManifestOf(file)["name"] == asked);
        if (tarball is null)
        {
            context.Response.StatusCode = 404;
            return Task.CompletedTask;
        }

        var manifest = ManifestOf(tarball);
        var version = (string)manifest["version"]!;
        manifest["dist"] = new JsonObject
        {
            ["tarball"] = $"http://{context.Request.Host}/{asked}/-/{Path.GetFileName(tarball)}",
            ["integrity"] = $"sha512-{Convert.ToBase64String(SHA512.HashData(File.ReadAllBytes(tarball)))}",
        };
        return context.Response.WriteAsJsonAsync(
            new JsonObject
            {
                ["name"] = asked,
                ["dist-tags"] = new JsonObject { ["latest"] = version },
                ["versions"] = new JsonObject { [version] = manifest },
                ["time"] = new JsonObject { [version] = "2020-01-01T00:00:00Z" },
            }
        );
    }
}
