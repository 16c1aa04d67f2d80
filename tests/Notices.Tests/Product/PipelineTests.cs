using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace Notices.Tests;

/// <summary>The recipes of docs/pipelines.md, on a git repository whose app the real <c>cdk</c> synthesizes.</summary>
public class PipelineTests : Sandbox
{
    private const string App = "const cdk = require('aws-cdk-lib'); const stack = new cdk.Stack(new cdk.App(), 'Stack');\n";

    private const int GitHub = 0;
    private const int Nightly = 1;
    private const int GitLab = 2;
    private const int CodeBuild = 3;

    [Theory]
    [InlineData(GitHub, "readme", 0, "Already in the baseline:\n  1\t")]
    [InlineData(GitHub, "queue", 1, "2 notices: 1 confirmed, 1 in the baseline.")]
    [InlineData(Nightly, "readme", 1, "1 notice: 1 confirmed.")]
    [InlineData(GitLab, "queue", 1, "2 notices: 1 confirmed, 1 in the baseline.")]
    [InlineData(CodeBuild, "readme", 0, "The change brings no notice.")]
    public async Task A_recipe_fails_only_for_what_it_should(int recipe, string branch, int code, string words)
    {
        await MakeOrigin();
        await Shell("git clone --quiet ../origin .");
        var merge = $"git merge --quiet --no-ff -m merge origin/{branch}";
        await Shell(recipe == GitHub ? merge : $"git checkout --quiet --detach origin/{branch}");
        Variables["CI_MERGE_REQUEST_DIFF_BASE_SHA"] = (await Shell("git rev-parse origin/main")).Trim();
        Variables["CODEBUILD_WEBHOOK_BASE_REF"] = "refs/heads/main";

        var blocks = Regex.Matches(File.ReadAllText(Checkout.At("docs/pipelines.md")), "```yaml\n(.*?)```", RegexOptions.Singleline);
        var yaml = new YamlStream();
        yaml.Load(new StringReader(blocks[recipe].Groups[1].Value));
        var entries = yaml.Documents[0].AllNodes.OfType<YamlMappingNode>().SelectMany(node => node.Children);
        var values = entries.ToLookup(entry => entry.Key.ToString(), entry => entry.Value);
        var outcome = recipe is GitHub or Nightly ? await RunWorkflow(values) : await RunScript(values);
        Assert.Contains(words, outcome.Expect(code).Out);
    }

    private async Task<Outcome> RunWorkflow(ILookup<string, YamlNode> values)
    {
        foreach (var step in values["run"])
        {
            await Shell(step.ToString());
        }

        Directory.CreateDirectory(At("../runner/notices"));
        File.CreateSymbolicLink(At("../runner/notices/notices"), Checkout.Client);
        Variables["INPUT_PROJECT"] = ".";
        Variables["INPUT_FAIL_ON"] = "any";
        Variables["INPUT_BASELINE"] = values["baseline"].SingleOrDefault()?.ToString();
        Variables["INPUT_SARIF_FILE"] = values["sarif-file"].SingleOrDefault()?.ToString();
        return await this.RunStep("action.yml", "Check");
    }

    private Task<Outcome> RunScript(ILookup<string, YamlNode> values)
    {
        var lines = (YamlSequenceNode)values["script"].Concat(values["commands"]).Single();
        return Run(Checkout.Tool("sh"), "-e", "-c", string.Join('\n', lines.Children));
    }

    // Notice 1 is confirmed on main. Notice 2 is about the queue that one branch adds.
    private async Task MakeOrigin()
    {
        Directory.CreateSymbolicLink(At("../node_modules"), Checkout.NodeTool(""));
        Directory.CreateDirectory(At("../bin"));
        File.CreateSymbolicLink(At("../bin/notices"), Checkout.Client);
        File.CreateSymbolicLink(At("../bin/cdk"), Checkout.NodeTool("aws-cdk/bin/cdk"));
        PutOnPath("../bin");
        Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(Entry(1, "framework", "2.x"), Entry(2, "aws-cdk-lib.aws_sqs.Queue", "2.x")));
        Variables["TMPDIR"] = Top;
        Variables["CDK_NOTICES"] = Variables["npm_config_audit"] = Variables["npm_config_update_notifier"] = "false";
        Variables["CDK_DISABLE_CLI_TELEMETRY"] = Variables["CDK_DISABLE_VERSION_CHECK"] = "true";
        Write("../home/.gitconfig", "[user]\nname = test\nemail = test@example.com\n[init]\ndefaultBranch = main\n");
        Write("../origin/cdk.json", """{"app": "node app.js"}""");
        Write("../origin/package.json", "{}");
        Write("../origin/package-lock.json", """{"lockfileVersion": 3, "packages": {"": {}}}""");
        Write("../origin/app.js", App);
        await this.Commit("../origin");
        await Shell(
            """
            cd ../origin
            git switch --create readme main && echo Hello > README.md && git add . && git commit -m readme
            git switch --create queue main && echo 'new cdk.aws_sqs.Queue(stack, "Jobs");' >> app.js && git commit -am queue
            git switch main
            """
        );
    }

    private async Task<string> Shell(string script) => (await Run(Checkout.Tool("sh"), "-e", "-c", script)).Expect(0).Out;
}
