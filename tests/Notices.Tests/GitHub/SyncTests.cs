namespace Notices.Tests;

public class SyncTests : GitHubSandbox
{
    private static readonly string[] Usual = ["notice", "p0", "management/tracking"];

    [Fact]
    public async Task Each_issue_gets_one_section_and_its_labels_and_a_second_run_only_reads_the_label_pages()
    {
        const string Mine = "Steps:\r\n1. é 😀 \"\\u0041\" \u2028\t\n";
        JsonNode[] first = [Entry(1).With("severity", "error"), Entry(1, "node", "<18").With("title", "Old {resolve:node}")];
        var (one, two) = (GitHub.Add(1, Mine), GitHub.Add(2));
        one.Labels.Add("bug");
        GitHub.PageSize = 1;

        Assert.Contains("2 issues changed", (await Sync(FeedOf([.. first, Entry(2)]))).Expect(0).Out);
        Assert.Equal(($"{SectionOf(first)}\n\n{Mine}", SectionOf(Entry(2))), (one.Body, two.Body));
        Assert.Equal(["bug", .. Usual], one.Labels);
        Assert.All(
            [
                "## Notice 1",
                "**Severity:** error",
                "the CDK CLI at any 1.x",
                "Node.js at anything before 18.0.0",
                "`notices acknowledge 1`",
                "aws/aws-cdk#1",
                "data/notices.json",
            ],
            words => Assert.Contains(words, one.Body)
        );

        one.Body = one.Body!.Replace("\r\n", "\n").Replace("\n", "\r\n");
        Assert.Contains("2 already right", (await Sync(FeedOf([.. first, Entry(2)]))).Expect(0).Out);
        Assert.Equal(["GET", "GET"], GitHub.Exchanges.Select(exchange => exchange.Method));
    }

    [Fact]
    public async Task The_section_follows_a_change_of_the_condition_alone()
    {
        var issue = GitHub.Add(1);
        (await Sync(FeedOf(EntryWhere(1, """{"Region": "cn-*"}""")))).Expect(0);
        Assert.Contains("where `Region` is like `cn-*`", issue.Body);

        Assert.Contains("1 issue changed", (await Sync(FeedOf(EntryWhere(1, """{"Region": "eu-*"}""")))).Expect(0).Out);
        Assert.Contains("where `Region` is like `eu-*`", issue.Body);
    }

    [Fact]
    public async Task Dry_run_and_check_write_nothing_and_need_no_token()
    {
        var issue = GitHub.Add(1, "Mine");
        (await Sync(FeedOf(Entry(1)), "--label", "urgent")).Expect(0);
        Assert.Equal(["notice", "urgent"], issue.Labels);
        Variables["GITHUB_TOKEN"] = null;
        (await Sync(FeedOf(Entry(1)), "--label", "urgent", "--check")).Expect(0);

        var changed = FeedOf(Entry(1).With("title", "Worse"));
        Assert.Contains("-## Notice 1\n+## Worse", (await Sync(changed, "--dry-run")).Expect(0).Out);
        Assert.Empty(GitHub.Writes);
        Assert.Contains("aws/aws-cdk#1 differs: write the section, add label p0", (await Sync(changed, "--check")).Expect(1).Out);
        Assert.Empty(GitHub.Writes);
        (await Sync(changed)).ExpectRefusal("GITHUB_TOKEN");
    }

    [Fact]
    public async Task Withdrawn_and_expired_notices_are_found_wherever_their_issues_are_and_other_feeds_are_left_alone()
    {
        var (closed, expired, shared, unrelated) = (
            GitHub.Add(1, "Mine"),
            GitHub.Add(2, "Mine"),
            GitHub.Add(3, "Mine"),
            GitHub.Add(9, "Mine")
        );
        var (staying, near, far) = (
            GitHub.Add(74, "Mine", "aws/cli"),
            GitHub.Add(75, "Mine", "aws/cli"),
            GitHub.Add(76, "Mine", "aws/far")
        );
        (GitHub.Add(4).MovedTo, GitHub.Add(5).MovedTo, GitHub.Add(6).MovedTo, GitHub.Add(1, repository: "acme/lib").MovedTo) = (
            staying,
            near,
            far,
            shared
        );
        (closed.State, GitHub.PageSize) = ("closed", 2);
        unrelated.Labels.Add("notice");
        (await Sync(FeedIn("acme/lib", Entry(1)))).Expect(0);
        var theirs = shared.Body;
        (await Sync(FeedOf([.. Enumerable.Range(1, 6).Select(number => Entry(number))]))).Expect(0);
        Assert.StartsWith(SectionOf(Entry(4)), staying.Body);

        var after = FeedOf(Entry(2).With("expires", "2020-01-01"), Entry(4));
        (await Sync(after, "--also-in", "aws/far")).ExpectRefusal("4 of 5", "--allow-removals");
        Assert.Empty(GitHub.Writes);
        (await Sync(after, "--also-in", "aws/far", "--allow-removals")).Expect(0);

        Assert.All([closed, expired, near, far], issue =>
            Assert.Equal(("Mine", "p0 management/tracking"), (issue.Body, string.Join(' ', issue.Labels)))
        );
        Assert.Equal(theirs, shared.Body);
        Assert.All([shared, unrelated, staying], issue => Assert.Contains("notice", issue.Labels));
    }

    [Fact]
    public async Task One_issue_that_fails_is_named_and_the_others_still_sync()
    {
        GitHub.Add(2).IsDeleted = true;
        GitHub.Add(3).IsPullRequest = true;
        var (full, good, moved) = (GitHub.Add(4, new string('x', 65_400)), GitHub.Add(7), GitHub.Add(60, SectionOf(Entry(6))));
        GitHub.Add(5);
        GitHub.Add(6).MovedTo = moved;
        moved.Labels.Add("notice");
        GitHub.Interfere = context =>
            (context.Request.Method, context.Request.Path.Value![^2..]) switch
            {
                ("PATCH", "/5") => 403,
                (_, "/6") => 502,
                _ => null,
            };

        var outcome = (await Sync(FeedOf([.. Enumerable.Range(1, 7).Select(number => Entry(number))]))).Expect(1);
        Assert.All(
            [
                "#1: it does not exist",
                "#2: it has been deleted",
                "#3: it is a pull request",
                "65,536",
                "#5: GitHub answered 403",
                "#6: GitHub answered 502",
            ],
            words => Assert.Contains(words, outcome.Error)
        );
        Assert.Contains("1 issue changed, 0 already right, 6 failed", outcome.Out);
        Assert.Equal((SectionOf(Entry(7)), SectionOf(Entry(6)), 0), (good.Body, moved.Body, full.Labels.Count));
    }

    [Fact]
    public async Task The_pull_request_of_an_advisory_is_left_as_it_is()
    {
        var pullRequest = GitHub.Add(1, "The fix");
        pullRequest.IsPullRequest = true;
        (await Sync(FeedOf(Entry(1).With("aliases", new JsonArray("CVE-2030-1111"))))).Expect(0);
        Assert.Equal(("The fix", 0), (pullRequest.Body, pullRequest.Labels.Count));
    }

    [Fact]
    public async Task A_withdrawal_that_is_cut_short_is_finished_by_the_next_run()
    {
        var issue = GitHub.Add(1, "Mine");
        await Sync(FeedOf(Entry(1)));
        GitHub.Interfere = context => context.Request.Method == "DELETE" ? 502 : null;
        (await Sync(FeedOf())).Expect(1);
        Assert.Equal("Mine", new RenderedMarkdown(issue.Body!).Text.Trim());

        GitHub.Interfere = _ => null;
        (await Sync(FeedOf())).Expect(0);
        Assert.Equal(("Mine", false), (issue.Body, issue.Labels.Contains("notice")));
    }

    [Fact]
    public async Task A_dropped_connection_fails_only_its_issue_and_a_transferred_one_costs_one_request()
    {
        GitHub.Add(1);
        var moved = GitHub.Add(2).MovedTo = GitHub.Add(77, repository: "aws/cli");
        GitHub.Interfere = context =>
        {
            if (context.Request is { Method: "PATCH", Path.Value: "/repos/aws/aws-cdk/issues/1" })
            {
                context.Abort();
                return 500;
            }

            return null;
        };
        Assert.Contains("#1: GitHub is out of reach", (await Sync(FeedOf(Entry(1), Entry(2)))).Expect(1).Error);
        Assert.Equal(SectionOf(Entry(2)), moved.Body);

        (await Sync(FeedOf(Entry(1), Entry(2)), "--dry-run")).Expect(0);
        Assert.Equal(
            ["/repos/aws/aws-cdk/issues/2"],
            GitHub.Exchanges.Select(exchange => exchange.Url).Where(url => !url.Contains("labels="))
        );
    }

    [Fact]
    public async Task Two_numbers_that_lead_to_one_issue_share_its_section()
    {
        var issue = GitHub.Add(1).MovedTo = GitHub.Add(2);
        (await Sync(FeedOf(Entry(2), Entry(1)))).Expect(0);
        Assert.Equal(SectionOf(Entry(1), Entry(2)), issue.Body);
    }
}
