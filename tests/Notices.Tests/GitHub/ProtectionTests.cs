namespace Notices.Tests;

public class ProtectionTests : GitHubSandbox
{
    private static readonly string Feed = FeedOf(Entry(1), Entry(2));

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public async Task A_deleted_section_is_restored_with_one_comment_and_the_edit_that_this_causes_changes_nothing(
        bool isTransferred,
        bool hasOldBody
    )
    {
        var issue = isTransferred ? GitHub.Add(1).MovedTo = GitHub.Add(2, "Mine", "aws/cli") : GitHub.Add(1, "Mine");
        var other = GitHub.Add(2);
        await Sync(Feed);
        var synced = issue.Body;
        (issue.Body, other.Body) = ("Mine", "Also damaged");

        (await Sync(Feed, "--event", Event(issue, hasOldBody ? synced : null))).Expect(0);
        Assert.Equal((synced, "Also damaged"), (issue.Body, other.Body));
        Assert.Contains("has been restored", Assert.Single(issue.Comments));

        (await Sync(Feed, "--event", Event(issue, "Mine"))).Expect(0);
        Assert.Empty(GitHub.Writes);
    }

    [Fact]
    public async Task A_locked_issue_is_mended_without_the_comment()
    {
        var issue = GitHub.Add(1, "Mine");
        issue.Labels.Add("notice");
        GitHub.Interfere = context => context.Request.Path.Value!.EndsWith("/comments", StringComparison.Ordinal) ? 403 : null;

        (await Sync(Feed, "--event", Event(issue))).Expect(0);
        Assert.StartsWith(SectionOf(Entry(1)), issue.Body);
    }

    [Theory]
    [InlineData(410, "Issues are disabled for this repo", "issues are disabled")]
    [InlineData(403, "Repository was archived so is read-only.", "Unarchive it")]
    public async Task A_repository_that_takes_no_issues_or_no_writes_is_named_as_the_cause(int status, string message, string cause)
    {
        GitHub.Add(1);
        GitHub.Interfere = context =>
        {
            context.Items["message"] = message;
            return status == 410 || context.Request.Method != "GET" ? status : null;
        };

        var outcome = await Sync(FeedOf(Entry(1)));
        Assert.NotEqual(0, outcome.Code);
        Assert.Contains(cause, outcome.ToString());
        Assert.DoesNotContain("deleted", outcome.ToString());
    }

    [Theory]
    [InlineData(404)]
    [InlineData(410)]
    public async Task An_issue_that_became_a_discussion_is_named_and_the_others_are_synced(int status)
    {
        GitHub.Add(1);
        var other = GitHub.Add(2);
        GitHub.Interfere = context => context.Request.Path.Value!.EndsWith("/issues/1", StringComparison.Ordinal) ? status : null;

        Assert.Contains("discussion", (await Sync(FeedOf(Entry(1), Entry(2)))).ToString());
        Assert.StartsWith(SectionOf(Entry(2)), other.Body);
    }

    [Fact]
    public async Task An_unrelated_issue_is_ignored_even_with_a_copied_section()
    {
        GitHub.Add(1);
        Assert.Contains("nothing to do", (await Sync(Feed, "--event", Event(GitHub.Add(8, "A question")))).Expect(0).Out);
        Assert.Empty(GitHub.Exchanges);

        (await Sync(Feed, "--event", Event(GitHub.Add(9, SectionOf(Entry(1).With("title", "Forged")))))).Expect(0);
        Assert.Empty(GitHub.Writes);
        (await Sync(Feed, "--event", Write("event.json", """{"ref": "main"}"""))).ExpectRefusal("event.json", "not the payload");
    }

    [Fact]
    public async Task The_two_workflows_agree_and_write_only_to_the_repository_that_is_named()
    {
        var issue = GitHub.Add(1, "$(touch owned)");
        issue.Labels.AddRange(["notice", "p0", "management/tracking"]);
        Write("data/notices.json", FeedOf(Entry(1)));
        Directory.CreateSymbolicLink(At(".github"), Checkout.At(".github"));
        (Variables["GITHUB_SERVER_URL"], Variables["GITHUB_REPOSITORY"], Variables["NOTICES_SYNC"]) = (
            "https://github.com",
            "acme/notices",
            "acme/lib"
        );

        (await this.RunStep(".github/workflows/sync.yml", "Sync")).Expect(2);
        Assert.Empty(GitHub.Exchanges);
        Variables["NOTICES_SYNC"] = "AWS/aws-cdk";
        (await this.RunStep(".github/workflows/sync.yml", "Sync")).Expect(0);
        Assert.Contains("https://github.com/acme/notices/blob/main/data/notices.json", issue.Body);

        Variables["GITHUB_EVENT_PATH"] = Event(issue);
        Assert.Contains("1 already right", (await this.RunStep(".github/workflows/protect.yml", "Mend the issue")).Expect(0).Out);
        Assert.Equal((1, false), (GitHub.Writes.Count(), File.Exists(At("owned"))));
    }

    [Fact]
    public void No_workflow_puts_an_expression_into_a_shell_line() =>
        Assert.All(
            Directory
                .GetFiles(Checkout.At(".github"), "*.yml", SearchOption.AllDirectories)
                .Append("action.yml")
                .SelectMany(Workflow.Steps),
            step => Assert.DoesNotContain("${{", step.Script)
        );
}
