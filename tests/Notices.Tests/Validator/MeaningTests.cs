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
    [InlineData("Upgrade to 2.130.0.", "")]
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
    [InlineData("aws-cdk-lib.aws_lambda.Function", Some, "N037")]
    public void A_bound_of_another_component_and_a_base_class_are_remarked_on(string name, string range, string code) =>
        Assert.Contains(code, Codes(Entry(1, name, range)));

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
