using System.Text;
using Notices.Validator;

namespace Notices.Tests;

/// <summary>Each fault gives one diagnostic, with its remedy. The catalog is the real one.</summary>
public class RuleTests
{
    private const string Some = ">=2.120.0 <2.130.0";

    private static readonly FeedValidator Validator = new(CatalogFormat.BuiltIn(), new DateOnly(2030, 1, 1));

    [Theory]
    [InlineData("aws-cdk-lib.aws-lambda-nodejs.NodejsFunction", "N032", "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction")]
    [InlineData("aws-cdk-lib/aws-sns.Topic", "N030", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("aws-cdk-lib/aws-sns", "N030", "aws-cdk-lib.aws_sns.")]
    [InlineData("aws-cdk-lib.aws_rds", "N032", "aws-cdk-lib.aws_rds.")]
    [InlineData("aws-cdk-lib.aws_rds.*", "N032", "aws-cdk-lib.aws_rds.")]
    [InlineData("aws-cdk-lib.aws-rds.", "N034", "aws-cdk-lib.aws_rds.")]
    [InlineData("aws-cdk-lib.aws_sns.Topic.", "N034", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("aws-cdk-lib.aws_pipelines.CodePipeline", "N032", "aws-cdk-lib.pipelines.CodePipeline")]
    [InlineData("aws-cdk-lib.lambda.Function", "N032", "aws-cdk-lib.aws_lambda.Function")]
    [InlineData("aws-cdk-lib.core.App", "N032", "aws-cdk-lib.App")]
    [InlineData("aws-cdk-lib.core.", "N034", "aws-cdk-lib.")]
    [InlineData("aws-cdk-lib.aws_kms.key", "N032", "aws-cdk-lib.aws_kms.Key")]
    [InlineData("aws-cdk-lib.aws_dynamodb.Tabel", "N032", "aws-cdk-lib.aws_dynamodb.Table")]
    [InlineData("aws-cdk-lib.aws_sns.TopicProps", "N032", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("aws-cdk-lib.aws_lambda.NodejsFunction", "N032", "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction")]
    [InlineData("aws-cdk-lb.aws_sns.Topic", "N030", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("aws_cdk.aws_sns.Topic", "N030", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("Amazon.CDK.AWS.SNS.Topic", "N030", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("software.amazon.awscdk.services.sns.Topic", "N030", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData(" aws-cdk-lib.aws_sns.Topic", "N030", "aws-cdk-lib.aws_sns.Topic")]
    [InlineData("NodejsFunction", "N030", "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction")]
    [InlineData("aws-cdk-lib", "N030", "aws-cdk-lib.")]
    [InlineData("@aws-cdk/core", "N030", "@aws-cdk/core.")]
    [InlineData("@acme/widgets", "N030", "@acme/widgets.")]
    [InlineData("s3.Bucket", "N030", "aws-cdk-lib.aws_s3.Bucket")]
    [InlineData("core.Stack", "N030", "aws-cdk-lib.Stack")]
    [InlineData("aws-cdk-lib.AWS_S3.", "N034", "aws-cdk-lib.aws_s3.")]
    [InlineData("@aws-cdk/aws_eks.Cluster", "N030", "@aws-cdk/aws-eks.Cluster")]
    [InlineData("@aws-cdk/aws-ecs", "N030", "@aws-cdk/aws-ecs.")]
    [InlineData("@aws-cdk/aws-glue-alpha/Job", "N030", "@aws-cdk/aws-glue-alpha.Job")]
    [InlineData("Framework", "N030", "framework")]
    [InlineData("framwork", "N030", "framework")]
    [InlineData("aws-cdk", "N030", "cli")]
    [InlineData("aws-cdk.", "N034", "cli")]
    [InlineData("Node.js", "N030", "node")]
    public void A_wrong_name_is_an_error_that_suggests_the_right_one(string name, string code, string meant) =>
        Expect(Entry(1, name, Some), "error", code, $"Did you mean \"{meant}\"?");

    [Theory]
    [InlineData("aws-cdk-lib.aws_lambda.Runtime", Some, "error", "N033", "a plain class")]
    [InlineData("aws-cdk-lib.aws_s3.BucketEncryption", Some, "error", "N033", "an enum")]
    [InlineData("aws-cdk-lib.assertions.", Some, "error", "N034", "No construct")]
    [InlineData("@aws-cdk/aws-ecs.Cluster", "1.100.0", "warning", "N035", "notices-admin catalog add @aws-cdk/aws-ecs")]
    [InlineData("aws-cdk-lib.aws_future.Thing", "2.9000.0", "warning", "N036", "catalog add aws-cdk-lib")]
    [InlineData("cli", "(2.1.0,2.2.0]", "error", "N040", "\">2.1.0 <=2.2.0\"")]
    [InlineData("cli", ">=2.1.0, <2.2.0", "error", "N040", "\">=2.1.0 <2.2.0\"")]
    [InlineData("aws-cdk-lib.core.Duration", Some, "error", "N033", "a plain class")]
    [InlineData("cli", ">=2.1.0<2.2.0", "error", "N040", "\">=2.1.0 <2.2.0\"")]
    [InlineData("cli", "2.1.0 | 2.2.0", "error", "N040", "\"2.1.0 || 2.2.0\"")]
    [InlineData("bootstrap", "10 <21", "error", "N042", "\">=10 <21\"")]
    [InlineData("node", ">=14 18.x", "error", "N042", "\">=14 <=18.x\"")]
    [InlineData("aws-cdk-lib.App", "<2.0.0", "warning", "N051", "No release")]
    [InlineData("cli", "latest", "error", "N040", "such as")]
    [InlineData("cli", " ", "error", "N041", "every version")]
    [InlineData("cli", "2.1.0 ||", "error", "N041", "one side")]
    [InlineData("cli", "v2.10.0 < 2.20.0", "error", "N042", "\">=v2.10.0 <2.20.0\"")]
    [InlineData("cli", "2.1.0 || >=2.10.0 2.20.0", "error", "N042", "\">=2.10.0 <=2.20.0\"")]
    [InlineData("cli", "2.10.0 2.20.0", "error", "N042", "\"2.10.0 || 2.20.0\"")]
    [InlineData("cli", "2.10.0-2.20.0", "error", "N042", "\"2.10.0 - 2.20.0\"")]
    [InlineData("cli", "2.1.0 || >2.5.0 <2.5.0", "error", "N043", ">2.5.0 <2.5.0")]
    [InlineData("bootstrap", ">=2.1.0 <2.2.0", "error", "N043", "whole numbers")]
    [InlineData("cli", "*", "error", "N044", "no upper bound")]
    [InlineData("node", "16.x || >18", "error", "N044", "no upper bound")]
    [InlineData("cli", "<=2.30.0", "warning", "N046", "\">=2.0.0 <=2.30.0\"")]
    [InlineData("@aws-cdk/aws-scheduler-alpha.Schedule", Some, "warning", "N050", "2.120.0-alpha.0")]
    [InlineData("framework", "2.100.7", "warning", "N051", "No release")]
    [InlineData("@aws-cdk/core.App", Some, "warning", "N051", "No release")]
    [InlineData("aws-cdk-lib.aws_dynamodb.TableV2", ">=2.10.0 <2.20.0", "warning", "N052", "only in releases")]
    [InlineData("framework", "^2.100.0", "warning", "N053", "to come")]
    public void A_wrong_component_gives_one_diagnostic(string name, string range, string severity, string code, string words) =>
        Expect(Entry(1, name, range), severity, code, words);

    [Theory]
    [InlineData("""{"Title": "x", "title": null}""", "error", "N011", "Did you mean \"title\"?")]
    [InlineData("""{"overview": null}""", "error", "N010", "\"overview\" is missing")]
    [InlineData("""{"issueNumber": 1.5}""", "error", "N013", "1.5")]
    [InlineData("""{"overview": null, "description": "x"}""", "error", "N011", "Did you mean \"overview\"?")]
    [InlineData("""{"severity": "warn"}""", "error", "N013", "Did you mean \"warning\"?")]
    [InlineData("""{"title": "\u200b"}""", "error", "N014", "invisible")]
    [InlineData("""{"schemaVersion": "2", "components": [[{"name": "cli", "version": "1.x"}]]}""", "error", "N015", "Move the entries")]
    [InlineData("""{"overview": "Run {resolve:} now"}""", "error", "N062", "There are")]
    [InlineData(
        """{"title": "{resolve:ENVIRONMENTS}", "components": [{"name": "Bootstrap", "version": "<21"}]}""",
        "error",
        "N030",
        "\"bootstrap\""
    )]
    [InlineData("""{"issueNumber": 0}""", "error", "N013", "number of the GitHub issue")]
    [InlineData("""{"schemaVersion": 1}""", "error", "N012", "Use \"1\"")]
    [InlineData("""{"severity": "Error"}""", "error", "N013", "Did you mean \"error\"?")]
    [InlineData("""{"expires": "2030-02-30"}""", "error", "N013", "YYYY-MM-DD")]
    [InlineData("""{"title": "\t"}""", "error", "N014", "blank")]
    [InlineData("""{"components": [[{"name": "language:go", "version": "*"}]]}""", "error", "N015", "crashes")]
    [InlineData("""{"components": [{"name": "cli", "versions": "1.x"}]}""", "error", "N011", "Did you mean \"version\"?")]
    [InlineData("""{"components": []}""", "error", "N020", "reaches nobody")]
    [InlineData("""{"components": [], "schemaVersion": "2"}""", "error", "N020", "reaches nobody")]
    [InlineData("""{"components": [], "schemaVersion": "2", "componentsv2": []}""", "error", "N011", "componentsV2")]
    [InlineData("""{"schemaVersion": "2"}""", "error", "N021", "Move the entries")]
    [InlineData("""{"components": [], "componentsV2": [{"name": "framework", "version": "1.x"}]}""", "error", "N022", "Set that to \"2\"")]
    [InlineData("""{"components": [{"name": "language:go", "version": "*"}]}""", "error", "N024", "AND group")]
    [InlineData("""{"components": [{"name": "cli", "version": "1.x"}, {"name": "cli", "version": "2.1.0"}]}""", "warning", "N027", "||")]
    [InlineData("""{"components": [{"name": "cli", "version": "1.x"}, {"version": "1.x", "name": "cli"}]}""", "warning", "N028", "twice")]
    [InlineData("""{"title": "Two\nlines"}""", "error", "N060", "U+000A")]
    [InlineData("""{"overview": "a\u009b2J"}""", "error", "N060", "U+009B")]
    [InlineData("""{"overview": "a\u202eb\u2066"}""", "error", "N061", "U+202E")]
    [InlineData("""{"overview": "On {resolve:NODE}"}""", "error", "N062", "\"{resolve:node}\"")]
    [InlineData("""{"overview": "On {resolve: node }"}""", "error", "N062", "\"{resolve:node}\"")]
    [InlineData("""{"overview": "On {reslove:LANGUAGE}"}""", "error", "N062", "\"{resolve:LANGUAGE}\"")]
    [InlineData("""{"overview": "On {resolve:node now"}""", "error", "N062", "\"{resolve:node}\"")]
    [InlineData("""{"overview": "On ${resolve:VERSION}"}""", "error", "N062", "There are")]
    [InlineData("""{"overview": "{resolve:ENVIRONMENT}", "dynamicValues": {"ENVIRONMENTS": {}}}""", "error", "N062", "ENVIRONMENTS")]
    [InlineData("""{"title": "{resolve:LANGUAGE} and {resolve:LANGUAGE}"}""", "error", "N063", "has none")]
    [InlineData(
        """{"title": "{resolve:node}", "components": [{"name": "node", "version": "<18"}, {"name": "cli", "version": "1.x"}]}""",
        "error",
        "N063",
        "not every"
    )]
    [InlineData("""{"dynamicValues": {"node": {"separator": " "}}}""", "error", "N064", "no placeholder")]
    [InlineData("""{"overview": "See (https://example.com/a)."}""", "warning", "N065", "\").\" sticks to \"https://example.com/a\"")]
    [InlineData("""{"published": "2030-02-01", "expires": "2030-01-31"}""", "error", "N071", "before")]
    public void A_wrong_notice_gives_one_diagnostic(string patch, string severity, string code, string words) =>
        Expect(Patched(patch), severity, code, words);

    [Theory]
    [InlineData("", "error", "N023")]
    [InlineData("language:go@* language:java@*", "error", "N024")]
    [InlineData("language:go@* language:java@* framework@1.x", "error", "N025")]
    [InlineData("framework@2.1.0 aws-cdk-lib.App@2.2.0", "error", "N025")]
    [InlineData("node@14||16 node@16||18 node@14||18", "error", "N025")]
    [InlineData("language:go@* cli@2.1100.0", "warning", "N026")]
    [InlineData("language:c#@* framework@1.x", "error", "N031")]
    [InlineData("golang@* framework@1.x", "error", "N030")]
    [InlineData("language:go@* framework@>=2.1.0", "error", "N044")]
    [InlineData("language:go@1.x framework@1.x", "error", "N045")]
    public void A_wrong_AND_group_gives_one_diagnostic(string members, string severity, string code) =>
        Expect(
            Dnf(
                1,
                [
                    .. members
                        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Select(member => On(member.Split('@')[0], member.Split('@')[1])),
                ]
            ),
            severity,
            code,
            ""
        );

    [Theory]
    [InlineData("""{"components": [{"name": "aws-cdk-lib.aws_iot1click.CfnDevice", "version": "2.100.0"}]}""")]
    [InlineData("""{"components": [{"name": "constructs.", "version": "~10.3.0"}, {"name": "framework", "version": "<2.0.0"}]}""")]
    [InlineData("""{"components": [{"name": "cli", "version": "2.x <2.50.0 || 2.60.0 - 2.61.0"}]}""")]
    [InlineData("""{"components": [{"name": "bootstrap", "version": ">20 <22"}]}""")]
    [InlineData("""{"components": [{"name": "@aws-cdk/aws-scheduler-alpha.Schedule", "version": ">=2.89.0-alpha.0 <2.186.0-alpha.0"}]}""")]
    [InlineData("""{"components": [{"name": "acme-cli", "version": "<3"}, {"name": "acme-lib.", "version": "1.x"}]}""")]
    [InlineData(
        """{"components": [], "schemaVersion": "2", "componentsV2": [[{"name": "framework", "version": "2.1.0"}, {"name": "node", "version": ">=22"}]]}"""
    )]
    [InlineData("""{"components": [{"name": "@aws-cdk/core.", "version": "1.*"}, {"name": "cli", "version": "2 <2.5.0"}]}""")]
    [InlineData(
        """{"components": [], "schemaVersion": "2", "componentsV2": [[{"name": "framework", "version": ">=2.1.0"}, {"name": "framework", "version": "<2.9.0"}]]}"""
    )]
    [InlineData("""{"overview": "Set {remove: x} or {resolve: true}"}""")]
    [InlineData("""{"overview": "Use {{resolve:ssm:name}}, ${node}, { node: 1 } or\n\thttps://example.com/a_(b) 😀"}""")]
    public void What_is_sound_gives_nothing(string patch) => Assert.Empty(Check(Patched(patch)));

    [Fact]
    public void The_sample_feed_has_no_error() =>
        Assert.DoesNotContain(Check(File.ReadAllText(Checkout.At("data/notices.json"))), fault => fault.Severity == Severity.Error);

    [Fact]
    public void No_value_of_any_shape_in_any_place_stops_the_run()
    {
        var notice = Dnf(1, [On("cli", "1.x"), On("language:go", "*")])
            .With("dynamicValues", JsonNode.Parse("""{"node": {"separator": " "}}"""))
            .With("expires", "2031-01-01");
        static IEnumerable<JsonNode> All(JsonNode node) => (
                node is JsonObject o ? o.Select(m => m.Value!)
                : node is JsonArray a ? a.OfType<JsonNode>()
                : []
            ).SelectMany(All).Append(node);
        for (var place = 0; place < All(JsonNode.Parse(FeedIn("a/b", notice))!).Count() - 1; place++)
        {
            foreach (var value in (string[])["null", "true", "-1e999", "\"\"", "\".\"", "[]", "{}", "[[[]]]", "[null]", "{\"name\":[]}"])
            {
                var feed = JsonNode.Parse(FeedIn("a/b", notice, Entry(2, "CLI")))!;
                All(feed).ElementAt(place).ReplaceWith(JsonNode.Parse(value));
                Assert.Contains(Check(feed.ToJsonString()), fault => fault.Severity == Severity.Error);
            }
        }
    }

    [Fact]
    public void The_docs_list_every_rule() =>
        Assert.Equal(
            FeedValidator.Rules.Select(rule => $"| {rule.Code} | {rule.Severity.Word()} | {rule.Summary.Replace("|", "\\|")} |"),
            File.ReadLines(Checkout.At("docs/rules.md")).Where(line => line is ['|', ' ', 'N', >= '0' and <= '9', ..])
        );

    [Fact]
    public void The_schema_uses_no_keyword_that_NJsonSchema_ignores() =>
        Assert.DoesNotMatch(
            "\"(const|if|then|else|contains|propertyNames|dependencies)\"\\s*:",
            File.ReadAllText(Checkout.At("data/notices.schema.json"))
        );

    private static JsonObject Patched(string patch)
    {
        var notice = Entry(1);
        foreach (var (key, value) in JsonNode.Parse(patch)!.AsObject())
        {
            _ = value is null ? notice.Remove(key) : notice.With(key, value.DeepClone()) is null;
        }

        return notice;
    }

    private static IReadOnlyList<Diagnostic> Check(string feed) =>
        Validator.Check(new FeedChanges(null, FeedDocument.Parse(Encoding.UTF8.GetBytes(feed), "feed.json")), []);

    private static IReadOnlyList<Diagnostic> Check(JsonObject notice)
    {
        var custom = notice.ToString().Contains("\"acme-") ? new JsonArray("acme-cli", "acme-lib.") : [];
        return Check(JsonNode.Parse(FeedIn("acme/lib", notice))!.AsObject().With("customComponents", custom).ToString());
    }

    private static void Expect(JsonObject notice, string severity, string code, string words)
    {
        var found = Check(notice);
        Assert.True(found.Count == 1, $"Wanted one diagnostic:\n{string.Join('\n', found.Select(fault => fault.In("")))}");
        Assert.Contains($"{severity} {code}: ", found[0].In(""));
        Assert.Contains(words, found[0].Message, StringComparison.Ordinal);
        Assert.Contains(FeedValidator.Rules, rule => rule.Code == code);
    }
}
