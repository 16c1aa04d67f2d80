using System.Text;
using Notices.Validator;

namespace Notices.Tests;

public class ReviewTests : Sandbox
{
    [Fact]
    public async Task The_report_tells_all_that_an_approver_needs()
    {
        var github = new FakeGitHub().Serving(this);
        github.Add(1).Title = "Buckets <lose> data";
        github.Add(2).MovedTo = github.Add(77, repository: "aws/aws-cdk-cli");
        var added = Dnf(1, [On("language:go", "*"), On("aws-cdk-lib.aws_s3.Bucket", ">=2.100.0 <2.101.1")]).With("severity", "error");
        Write("old.json", FeedOf(Entry(2, "cli", "2.1008.0"), Entry(3, "node", "<18"), Entry(4)));
        Write("feed.json", FeedOf(Entry(4), added, Entry(2, "cli", "2.1008.0 - 2.1009.0").With("title", "Better")));

        var markdown = (await Admin("review", "feed.json", "--base", "old.json")).Expect(0).Out;
        var report = new RenderedMarkdown(markdown).Text;
        Assert.Contains("<del>Notice 2</del> <ins>Better</ins>", markdown);
        Assert.All(
            [
                "1 added, 1 changed, 1 removed. No errors",
                "Added: 1, Notice 1",
                NoticeBlock.Format(Read(FeedOf(added)).Notices[0]),
                "Anyone with a Go app who uses the construct aws-cdk-lib.aws_s3.Bucket at 2.100.0 or later but before 2.101.1.",
                "2 releases, 2.100.0 and 2.101.0. The first release that it does not hit is 2.101.1.",
                "CLIs before 2.1107.0 do not show it",
                "has the title “Buckets <lose> data”",
                "Is now for: Anyone who uses the CDK CLI at 2.1008.0 to 2.1009.0.",
                "is now aws/aws-cdk-cli#77",
                "Removed: 3, Notice 3",
                "Node.js at anything before 18.0.0",
            ],
            words => Assert.Contains(words, report)
        );
        Assert.DoesNotContain("Notice 4", report);
    }

    [Fact]
    public async Task A_changed_condition_and_an_ignored_advisory_are_put_into_words()
    {
        Write("old.json", FeedOf(EntryWhere(1, """{"Region": "cn-*"}""")));
        var feed = JsonNode.Parse(FeedOf(EntryWhere(1, """{"Path": "*/<b>@all"}""")))!.AsObject();
        Write("feed.json", feed.With("ignoredAdvisories", new JsonObject { ["CVE-2030-1"] = "Not ours." }).ToString());

        var report = new RenderedMarkdown((await Admin("review", "feed.json", "--base", "old.json")).Expect(0).Out);
        Assert.Matches(@"Was for: .* where Region is like cn-\*", report.Text);
        Assert.Matches(@"Is now for: .* where Path is like \*/<b>@all", report.Text);
        Assert.Contains("Every stock CLI ignores the condition", report.Text);
        Assert.Contains("CVE-2030-1 was not set, and is now “Not ours.”", report.Text);
        Assert.DoesNotContain("@all", report.LiveText);
    }

    [Fact]
    public async Task The_base_is_a_file_or_else_a_revision()
    {
        Write("feeds/README.md", "Soon.");
        await this.Commit("feeds");
        Write("feeds/data/feed.json", FeedOf(Entry(1, "CLI")));
        await this.Commit("feeds");
        Write("feeds/data/feed.json", FeedOf(Entry(2), Entry(1, "CLI")));
        Task<Outcome> Against(string old, string command = "review") => Admin(command, "feeds/data/feed.json", $"--base={old}");

        Assert.Contains("1 added, 0 changed", (await Against("HEAD")).Expect(0).Out);
        Assert.Contains("0 errors, 1 warning", (await Against("HEAD", "validate")).Expect(0).Out);
        var beforeTheFeed = (await Against("HEAD~1")).Expect(1);
        Assert.Contains("2 added", beforeTheFeed.Out);
        Assert.Contains("HEAD~1 does not have feeds/data/feed.json", beforeTheFeed.Error);
        (await Against("HEAD~2")).ExpectRefusal("HEAD~2: no such file, and git knows no such revision");
        (await Against("--all")).ExpectRefusal("no git revision is written so");

        Write("HEAD", Text("feeds/data/feed.json"));
        Assert.Contains("No notice has changed", (await Against("HEAD")).Expect(0).Out);
        (await Admin("validate", "HEAD", "--base", "main")).ExpectRefusal("not a git repository");
        Variables["PATH"] = At("nothing");
        (await Against("HEAD~1")).ExpectRefusal("not installed");
    }

    [Fact]
    public async Task Without_GitHub_the_report_says_what_it_lacks()
    {
        Write("old.json", FeedOf());
        Write("feed.json", FeedOf(Entry(1)));
        Assert.Contains("was not looked up: set GITHUB", (await Admin("review", "feed.json", "--base", "old.json")).Expect(0).Out);

        new FakeGitHub().Serving(this).Interfere = _ => 401;
        Assert.Contains(
            "was not looked up: GitHub does not accept",
            (await Admin("review", "feed.json", "--base", "old.json")).Expect(0).Out
        );
    }

    [Fact]
    public void A_notices_text_stays_text()
    {
        static FeedDocument Document(string title) =>
            FeedDocument.Parse(Encoding.UTF8.GetBytes(FeedOf(Entry(1).With("title", title).With("overview", title))), "feed.json");
        static RenderedMarkdown Report(string text) =>
            new(new ReviewReport(new FeedChanges(Document("Old"), Document(text)), Catalog.Empty, [], [], "").Render());
        static IEnumerable<string> Structure(RenderedMarkdown page) =>
            page.Tags.Where(tag => tag is not ("code" or "a" or "br" or "ins" or "del"));

        Seeded.Sample(RenderedMarkdown.Troublesome, 1500, text =>
        {
            var report = Report(text);
            Assert.Equal(Structure(Report("New")), Structure(report));
            Assert.Contains(RenderedMarkdown.Essence(text), RenderedMarkdown.Essence(report.Text));
            Assert.DoesNotMatch(@"@\w|#\d", report.LiveText);
        });
    }

    [Fact]
    public async Task The_pull_request_workflow_annotates_and_writes_the_summary()
    {
        const string Review = ".github/workflows/review.yml";
        new FakeGitHub().Serving(this).Add(2);
        foreach (var feed in (string[])[FeedOf(Entry(1)), FeedOf(Entry(2, "CLI"), Entry(1))])
        {
            Write("data/notices.json", feed);
            await this.Commit();
        }

        Assert.StartsWith("::error file=data/notices.json,line=9,", (await this.RunStep(Review, "Validate")).Expect(1).Out);
        (await this.RunStep(Review, "Write the review")).Expect(1);
        Assert.Contains("1 added, 0 changed, 0 removed. **Do not approve: 1 error.**", Text("../runner/summary.md"));
    }
}
