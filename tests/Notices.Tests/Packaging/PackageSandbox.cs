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

        NpmRegistry.Serve(this, Packages);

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
}
