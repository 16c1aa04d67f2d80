using YamlDotNet.RepresentationModel;

namespace Notices.Tests;

/// <summary>The shell steps of a GitHub workflow or action, so that tests run the very lines that GitHub will.</summary>
internal static class Workflow
{
    public static IEnumerable<(string? Name, string Script)> Steps(string path)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Checkout.At(path))));
        return yaml.Documents[0]
            .AllNodes.OfType<YamlMappingNode>()
            .Where(step => step.Children.TryGetValue("run", out var run) && run is YamlScalarNode)
            .Select(step => (step.Children.TryGetValue("name", out var name) ? name.ToString() : null, step["run"].ToString()));
    }

    public static Task<Outcome> RunStep(this Sandbox sandbox, string path, string name)
    {
        if (!sandbox.Variables.ContainsKey("RUNNER_TEMP"))
        {
            sandbox.Variables["RUNNER_TEMP"] = Directory.CreateDirectory(sandbox.At("../runner")).FullName;
            sandbox.Variables["GITHUB_STEP_SUMMARY"] = sandbox.At("../runner/summary.md");
            sandbox.Variables["GITHUB_OUTPUT"] = sandbox.At("../runner/output");
            sandbox.PutOnPath(Path.GetDirectoryName(Checkout.Admin)!);
        }

        return sandbox.Run(Checkout.Tool("bash"), "-e", "-o", "pipefail", "-c", Steps(path).Single(step => step.Name == name).Script);
    }

    /// <summary>Commits all files in a folder of the sandbox, for the steps that read or clone its history.</summary>
    public static async Task Commit(this Sandbox sandbox, string folder = ".")
    {
        var git = Checkout.Tool("git");
        async Task Git(params string[] arguments) => (await sandbox.Run(git, ["-C", folder, .. arguments])).Expect(0);

        await Git("init");
        await Git("add", ".");
        await Git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "change");
    }
}
