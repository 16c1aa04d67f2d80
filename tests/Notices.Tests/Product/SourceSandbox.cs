namespace Notices.Tests;

/// <summary>For tests that build a copy of the source. NuGet gets only the packages that this checkout has restored.</summary>
public abstract class SourceSandbox : Sandbox
{
    private static readonly string[] NotSource = [".git", "artifacts", "dist", "node_modules", ".venv", ".conda", "public"];

    protected SourceSandbox()
    {
        Variables["NUGET_PACKAGES"] = Restored;
        Variables["DOTNET_CLI_TELEMETRY_OPTOUT"] =
            Variables["DOTNET_NOLOGO"] =
            Variables["MSBUILDDISABLENODEREUSE"] =
            Variables["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] =
                "true";
        Variables["NuGetAudit"] = Variables["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false";

        PutOnPath(Checkout.At(".ci/sdk"));

        // No other build on the machine can then take or stop this one's workers.
        Variables["MSBUILDNODEHANDSHAKESALT"] = Folder;

        // To compile the native client alone takes minutes.
        Patience = TimeSpan.FromMinutes(10);

        // The checkout's own build has run them on the same source.
        Variables["RunAnalyzers"] = "false";
        Directory.CreateDirectory(At("../home"));
        UseSources(Restored);
    }

    internal static string Restored { get; } =
        Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    internal static void Copy(string from, string to)
    {
        if (File.Exists(from))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Copy(from, to);
            return;
        }

        foreach (var name in Directory.GetFileSystemEntries(from).Select(Path.GetFileName).Except(NotSource))
        {
            Copy(Path.Combine(from, name!), Path.Combine(to, name!));
        }
    }

    internal void UseSources(params string[] folders) =>
        Write(
            "../NuGet.Config",
            $"<configuration><packageSources><clear />{string.Concat(folders.Select((folder, i) => $"<add key=\"{i}\" value=\"{folder}\" />"))}</packageSources></configuration>"
        );

    internal async Task<Outcome> Shell(string command) => (await Run(Checkout.Tool("bash"), "-e", "-c", command)).Expect(0);
}
