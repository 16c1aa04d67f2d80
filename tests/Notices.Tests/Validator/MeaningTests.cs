using System.Text;
using Notices.Validator;

namespace Notices.Tests;

/// <summary>Notices that are well formed and wrong, and their close neighbours that are right.</summary>
public class MeaningTests
{
    private const string Queue = "aws-cdk-lib.aws_sqs.Queue";
    private const string Some = ">=2.120.0 <2.130.0";

    private static readonly FeedValidator Validator = new(CatalogFormat.BuiltIn(), new DateOnly(2030, 1, 1));

    [Theory]
    [InlineData("Upgrade to 2.125.0.", "N090")]
    [InlineData("This is fixed in v2.129.0 and later.", "N090")]
    [InlineData("Please pin aws-cdk-lib to 2.120.0 for now.", "N090")]
    [InlineData("TODO: say what to do.", "N066")]
    [InlineData("Please update to v2.125.0 or later.", "N090")]
    [InlineData("The fix was released in version 2.125.0.", "N090")]
    [InlineData("Upgrade to the latest version (2.125.0).", "N090")]
    [InlineData("Upgrade your CDK library to **2.125.0**.", "N090")]
    [InlineData("Fixed in 2.125.0. Upgrade to 2.125.0.", "N090")]
    [InlineData("Move to 2.125.0.", "N090")]
    [InlineData("Switch to 2.125.0.", "N090")]
    [InlineData("We recommend 2.125.0.", "N090")]
    [InlineData("We recommend upgrading to 2.125.0.", "N090")]
    [InlineData("Downgrade to 2.120.0.", "N090")]
    [InlineData("Roll back to 2.120.0.", "N090")]
    [InlineData("Run `npm install aws-cdk-lib@2.125.0`.", "N090")]
    [InlineData("Version 2.125.0 contains the fix.", "N090")]
    [InlineData("2.125.0 and later are not affected.", "N090")]
    [InlineData("Versions 2.120.0-2.132.0 are affected.", "N092")]
    [InlineData("All versions before 2.133.0 are affected.", "N092")]
    [InlineData("Since 2.117.0, queues lose their policy.", "N092")]
    [InlineData("Starting with 2.118.0 deployments fail.", "N092")]
    [InlineData("Do not use 2.130.0.", "N092")]
    [InlineData("Avoid version 2.130.0.", "N092")]
    [InlineData("Fixed in 2.135.0.", "N092")]
    [InlineData("This was introduced in 2.119.0.", "N092")]
    [InlineData("Upgrade to {{version}}.", "N066")]
    [InlineData("Upgrade to ${VERSION}.", "N066")]
    [InlineData("todo: fill in", "N066")]
    [InlineData("Queues fail. <!-- say more -->", "N066")]
    [InlineData("In aws-cdk-lib 2.119.0 `grantRead` gives too much.", "N092")]
    [InlineData("This started in 2.125.0.", "N096")]
    [InlineData("Upgrade to 2.1510.0.", "N097")]
    [InlineData("Only Python apps are affected.", "N098")]
    [InlineData("Only .NET apps are affected.", "N098")]
    [InlineData("Upgrade to <fixed version>.", "N066")]
    [InlineData("We told you to upgrade to 2.125.0, but it still fails.", "")]
    [InlineData("In 2.130.0 queues keep their policy again.", "")]
    [InlineData("Upgrade to 2.130.0.", "")]
    [InlineData("Upgrade to 2.135.0.", "")]
    [InlineData("Fixed in 2.130.0.", "")]
    [InlineData("All versions before 2.130.0 are affected.", "")]
    [InlineData("Versions 2.120.0 - 2.129.0 are affected.", "")]
    [InlineData("Versions before 2.120.0 are not affected.", "")]
    [InlineData("An incomplete fix in 2.125.0 did not help. Upgrade to 2.130.0.", "")]
    [InlineData("Since 2.130.0 this is fixed.", "")]
    [InlineData("If you cannot upgrade to 2.130.0, remove the queue.", "")]
    [InlineData("If you can't upgrade to 2.130.0, remove the queue.", "")]
    [InlineData("Since Python 2.7 is gone, it fails.", "")]
    [InlineData("A {{resolve:ssm:name}} in ${AWS::Region} fails.", "")]
    [InlineData("Go back to 2.119.0, or move to 2.130.0.", "")]
    [InlineData("Since 2.120.0 queues lose their policy.", "")]
    [InlineData("Do not upgrade to 2.125.0.", "")]
    [InlineData("Upgrade the CLI to 2.125.0.", "")]
    public void The_text_is_held_against_the_range(string overview, string codes) =>
        Assert.Equal(codes, Codes(Entry(1, Queue, Some).With("overview", overview)));

    [Theory]
    [InlineData("framework", ">=2.1001.0 <2.1005.0", "N054")]
    [InlineData("cli", ">=2.190.0 <2.200.0", "N054")]
    [InlineData("bootstrap", "<2.130.0", "N054")]
    [InlineData(Queue, ">=2.120.0 <2.130.10", "N054")]
    [InlineData("aws-cdk-lib.aws_lambda.Function", Some, "N037")]
    public void A_bound_of_another_component_and_a_base_class_are_remarked_on(string name, string range, string code) =>
        Assert.Contains(code, Codes(Entry(1, name, range)));

    [Theory]
    [InlineData("See #50010.", "N068")]
    [InlineData("See aws/aws-cdk#50010.", "N068")]
    [InlineData("Run cdk acknowledge 50010.", "N068")]
    [InlineData("See other/repository#50010.", "")]
    [InlineData("It is fixed by #50002.", "")]
    public void A_slip_in_the_notices_own_number_is_remarked_on(string overview, string codes) =>
        Assert.Equal(codes, Codes(Entry(50001, Queue, Some).With("overview", overview)));

    [Theory]
    [InlineData("expires", "2230-01-01", "N074")]
    [InlineData("published", "2003-01-01", "N074")]
    [InlineData("expires", "2999-12-31", "")]
    public void A_mistyped_year_is_remarked_on(string key, string date, string codes) =>
        Assert.Equal(codes, Codes(Entry(1, Queue, Some).With(key, date)));

    [Theory]
    [InlineData("Apps that use both Queue and Topic fail.", "N094")]
    [InlineData("Both Queue and Topic lose their policy.", "")]
    public void Two_constructs_that_the_text_joins_look_like_one_group(string overview, string codes)
    {
        var notice = Entry(1, Queue, Some).With("overview", overview);
        notice["components"]!.AsArray().Add(new JsonObject { ["name"] = "aws-cdk-lib.aws_sns.Topic", ["version"] = Some });
        Assert.Equal(codes, Codes(notice));
    }

    [Fact]
    public void Advice_must_not_lead_into_another_notice()
    {
        var advising = Entry(1, Queue, Some).With("overview", "Upgrade to 2.130.0.");
        Assert.Equal("N091", Codes(advising, Entry(2, "framework", "2.130.0")));
        Assert.Equal("", Codes(advising, Entry(2, "framework", "2.130.0").With("expires", "2029-01-01")).Replace("N072", ""));
    }

    [Fact]
    public void An_id_that_was_another_notices_is_remarked_on()
    {
        var withdrawn = Entry(7, "cli", "2.10.0").With("title", "Deploys hang").With("overview", "The CLI waits for ever.");
        var fresh = Entry(7, Queue, Some).With("title", "Queues lose policies").With("overview", "A policy is dropped.");
        Assert.Equal("N073", Assert.Single(Check(FeedOf(fresh), before: FeedOf(withdrawn))).Code);
    }

    [Fact]
    public void A_waiver_lifts_one_rule_for_one_notice()
    {
        var waived = Entry(1, "node", ">=27").With("allow", new JsonObject { ["N044"] = "No release supports Node 27 yet." });
        var found = Check(FeedOf(waived, Entry(2, "node", ">=28")));
        Assert.Equal("N044", Assert.Single(found).Code);
        Assert.StartsWith("\">=28\"", found[0].Message);
    }

    [Theory]
    [InlineData(">=2.276.0", "Avoid these releases.", "N044")]
    [InlineData(">=2.276.0", "There is no fix yet.", "")]
    [InlineData("^2.276.0", "No fix yet: stay on 2.275.0.", "")]
    [InlineData(">=2.276.0 <=2.278.0", "There is no fix yet.", "")]
    [InlineData(">=2.1100.0", "There is no fix yet.", "N054")]
    public void A_range_needs_no_end_where_the_text_says_that_there_is_no_fix_yet(string range, string overview, string codes) =>
        Assert.Equal(codes, Codes(Entry(1, Queue, range).With("overview", overview)));

    [Theory]
    [InlineData("N060", "N075")]
    [InlineData("N012", "N075")]
    [InlineData("N999", "N075")]
    [InlineData("N044", "N076")]
    public void A_waiver_that_cannot_hold_or_is_not_needed_is_named(string waived, string code) =>
        Assert.Equal(code, Codes(Entry(1, Queue, Some).With("allow", new JsonObject { [waived] = "A reason." })));

    [Fact]
    public void An_old_fault_does_not_block_its_repair_and_a_new_one_blocks()
    {
        static JsonObject Broken() => Entry(1, "aws-cdk-lib.aws_sqs.Qeue", Some);
        static bool Passes(JsonObject changed) =>
            Check(FeedOf(changed), before: FeedOf(Broken())).All(fault => fault.Severity != Severity.Error);

        Assert.True(Passes(Broken().With("expires", "2029-12-01")));
        Assert.True(Passes(Broken().With("overview", "Better words.")));
        Assert.False(Passes(Entry(1, "aws-cdk-lib.aws_sqs.Qeue", "2.1.0 2.2.0")));
    }

    private static string Codes(params JsonObject[] notices) =>
        string.Join(' ', Check(FeedOf([.. notices.Select(notice => notice.DeepClone())])).Select(fault => fault.Code));

    private static IReadOnlyList<Diagnostic> Check(string feed, string? before = null) =>
        Validator.Check(new FeedChanges(before is null ? null : Parse(before), Parse(feed)), []);

    private static FeedDocument Parse(string feed) => FeedDocument.Parse(Encoding.UTF8.GetBytes(feed), "feed.json");
}
