using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>A feed for a program that has nothing to do with the CDK.</summary>
public class InitTests : Sandbox
{
    private const string FeedPath = "data/notices.json";

    public InitTests()
    {
        PutOnPath(Path.GetDirectoryName(Checkout.Admin)!);
        PutOnPath(Path.GetDirectoryName(Checkout.Client)!);
    }

    [Fact]
    public async Task The_docs_lead_to_a_notice_whose_hint_works_as_typed_and_nothing_speaks_of_the_CDK()
    {
        var shown = await FollowTheDocs();
        Assert.Contains("Uploads can lose files", shown.Out);

        var hint = Regex.Match(shown.Out, "dealt with: (.*)").Groups[1].Value;
        Assert.Contains("No notices apply, apart from 1 acknowledged", (await Shell(hint)).Out);

        Write("../old.json", FeedOf());
        var review = await Shell("notices-admin review --base ../old.json; notices-admin site --out ../site");
        var (service, _) = await Serve("--feed", FeedPath);
        var pages = Directory.GetFiles(At("../site"), "*.html", SearchOption.AllDirectories);
        string[] texts =
        [
            shown.ToString(),
            review.ToString(),
            await service.WaitFor("Try: .*\n"),
            .. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Concat(pages).Select(File.ReadAllText),
        ];
        Assert.All(texts, text => Assert.DoesNotMatch("(?i)cdk|stock|%[A-Z]+%", text));
    }

    [Fact]
    public async Task The_feeds_own_command_is_shown_everywhere_and_the_CDKs_switch_does_not_silence_it()
    {
        Write("cdk.json", """{"notices": false}""");
        Write(
            FeedPath,
            JsonNode.Parse(FeedIn("acme/cli", Entry(7, "acme-cli")))!.AsObject().With("acknowledgeCommand", "acme hide").ToString()
        );

        var run = await Shell($"notices run --feed {FeedPath} --no-detect --component acme-cli@1.0.0 -- notices-admin site --out site");
        Assert.Contains("dealt with: acme hide 7\n", run.Error);
        Assert.Contains("<code>acme hide 7</code>", Text("site/notices/7/index.html"));
        Assert.Contains("run `acme hide 7`.", GitHubSync.Section.Render(Read(Text(FeedPath)).Notices, null));
    }

    [Fact]
    public async Task Nothing_is_overwritten_and_S3_gets_our_own_workflow_and_template()
    {
        Write("README.md", "mine");
        Write(".github/CODEOWNERS", "mine");
        Assert.Contains("Kept .github/CODEOWNERS", (await Admin("init", "--repository", "acme/tool", "--host", "s3")).Expect(0).Out);

        Assert.Equal(("mine", "mine"), (Text("README.md"), Text(".github/CODEOWNERS")));
        Assert.Contains("--feed \"${NOTICES_URL}notices.json\" --no-detect --component tool@1.0.0", Text("NOTICES.md"));
        Assert.All(["infra/notices.yaml", ".github/workflows/publish.yml", ".github/workflows/review.yml"], path =>
            Assert.Equal(File.ReadAllText(Checkout.At(path)), Text(path))
        );
        Assert.Contains($"VERSION: \"{(await Admin("--version")).Out.Trim()}\"", Text(".github/actions/admin/action.yml"));
        Assert.DoesNotContain("Wrote", (await Admin("init", "--repository", "acme/tool", "--host", "s3")).Expect(0).Out);
    }

    [Theory]
    [InlineData("acme", "acme-cli", "OWNER/NAME")]
    [InlineData("acme/cli", "cli", "reserved")]
    [InlineData("acme/cli", "acme-cli@1.0.0", "without a version")]
    public async Task Bad_names_write_nothing(string repository, string component, string cause)
    {
        (await Admin("init", "--repository", repository, "--component", component)).ExpectRefusal(cause);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public async Task The_canary_notices_when_publishing_stops()
    {
        await FollowTheDocs();
        await Shell("notices-admin init --repository acme/notices --all-workflows");

        byte[]? live = null;
        var pages = Own(
            new LoopbackServer(async context =>
            {
                context.Response.StatusCode = live is null ? 404 : 200;
                await context.Response.Body.WriteAsync(live ?? []);
            })
        );
        (Variables["URL"], Variables["TRIES"], Variables["PAUSE"]) = (pages.Address.ToString(), "1", "0");
        Task<Outcome> Canary() => this.RunStep(At(".github/workflows/canary.yml"), "Ask as a user does");
        Assert.Contains("cannot be read", (await Canary()).Expect(1).Out);

        (await this.RunStep(At(".github/workflows/publish.yml"), "Build the site")).Expect(0);
        live = File.ReadAllBytes(At("../runner/site/notices.json"));
        (await Canary()).Expect(0);

        Write(FeedPath, Text(FeedPath).Replace("can lose", "lose"));
        Assert.Contains("differs from the feed on main", (await Canary()).Expect(1).Out);
    }

    [Fact]
    public async Task Pages_is_not_emptied_by_a_bad_merge_and_a_waiting_run_that_allows_it_is_not_replaced()
    {
        await FollowTheDocs();
        var live = FeedIn("acme/notices", [.. Enumerable.Range(1, 6).Select(number => Entry(number, "acme-cli", "1.4.0"))]);
        Variables["URL"] = Own(new LoopbackServer(context => context.Response.WriteAsync(live))).Address.ToString();
        var workflow = At(".github/workflows/publish.yml");

        Assert.Contains("5 of 6 live notices", (await this.RunStep(workflow, "Build the site")).Expect(2).Error);
        Assert.False(Directory.Exists(At("../runner/site")));
        Variables["ALLOW_REMOVALS"] = "--allow-removals";
        (await this.RunStep(workflow, "Build the site")).Expect(0);

        string[] takingTheFlag = [workflow, Checkout.At(".github/workflows/publish.yml"), Checkout.At(".github/workflows/sync.yml")];
        Assert.All(takingTheFlag, path => Assert.Contains("inputs.allow-removals && github.run_id", File.ReadAllText(path)));
    }

    [Theory]
    [InlineData(403)]
    [InlineData(503)]
    [InlineData(null)]
    public async Task Pages_takes_no_failure_but_404_for_a_feed_that_is_not_published_yet(int? status)
    {
        await Shell("notices-admin init --repository acme/notices");
        var pages = Own(new LoopbackServer(context => Task.Run(context.Abort)));
        if (status is not null)
        {
            pages.Answer = LoopbackServer.Sending(FeedOf(), status.Value);
        }

        Variables["URL"] = pages.Address.ToString();
        var outcome = await this.RunStep(At(".github/workflows/publish.yml"), "Build the site");
        Assert.Contains("The live feed cannot be read", outcome.Expect(1).Out);
        Assert.False(Directory.Exists(At("../runner/site")));
    }

    [Theory]
    [InlineData("pages", "publish review", "canary protect publish review schedule sync wake")]
    [InlineData("s3", "publish review", "canary protect publish review schedule sync wake")]
    [InlineData("none", "review", "protect review schedule sync wake")]
    public async Task A_host_gets_the_workflows_that_it_needs_and_a_second_run_adds_the_rest(string host, string needed, string all)
    {
        string[] Workflows() => Directory.GetFiles(At(".github/workflows"));
        string Names() => string.Join(' ', Workflows().Select(Path.GetFileNameWithoutExtension).Order());

        var first = await Shell($"notices-admin init --repository acme/notices --host {host}");
        Assert.Equal(needed, Names());
        Assert.Equal(host == "pages", first.Out.Contains("Pages is public, even from a private repository"));

        await Shell($"notices-admin init --repository acme/notices --host {host} --all-workflows");
        Assert.Equal(all, Names());
        Assert.Equal(host != "none", Text(".github/workflows/schedule.yml").Contains("cron: \"7 0 * * *\""));
        (await Run(Checkout.Tool("actionlint"), Workflows())).Expect(0);
    }

    [Fact]
    public async Task Without_a_host_the_readme_gives_the_feeds_address_in_its_repository_and_the_login()
    {
        await Shell("notices-admin init --repository acme/notices --host none");

        Assert.Contains($"--feed \"https://api.github.com/repos/acme/notices/contents/{FeedPath}\"", Text("README.md"));
        Assert.Contains("NOTICES_AUTH=\"https://api.github.com/repos/acme/notices=", Text("README.md"));
        Assert.DoesNotMatch("Pages|%[A-Z]+%", Text("README.md"));
    }

    [Fact]
    public async Task A_write_that_fails_midway_leaves_only_whole_files_and_a_second_run_completes_them()
    {
        const string Init = "notices-admin init --repository acme/notices";
        await Shell($"mkdir ../whole; cd ../whole; {Init}");

        // A limit on a file's size stands in for a full disk. The runtime's own double mapping of code would hit it first.
        var limited = $"trap '' XFSZ; ulimit -f 2; DOTNET_EnableWriteXorExecute=0 {Init}";
        var failed = (await Run(Checkout.Tool("bash"), "-c", limited)).Expect(2);
        Assert.Matches("notices.schema.json: cannot be written: .* run init again", failed.Error);

        await Shell($"{Init}; diff -r . ../whole");
    }

    [Fact]
    public void No_workflow_that_runs_on_a_merge_has_a_schedule_that_could_disable_it() =>
        Assert.DoesNotContain(Directory.GetFiles(Checkout.At(".github/workflows")).Select(File.ReadAllText), workflow =>
            workflow.Contains("\n  push:") && workflow.Contains("\n  schedule:")
        );

    private Task<Outcome> FollowTheDocs()
    {
        var blocks = Regex.Matches(File.ReadAllText(Checkout.At("docs/own-feed.md")), "```sh\n(.*?)```", RegexOptions.Singleline);
        return Shell(string.Concat(blocks.Select(block => block.Groups[1].Value)));
    }

    private async Task<Outcome> Shell(string script) => (await Run(Checkout.Tool("bash"), "-e", "-c", script)).Expect(0);
}
