using System.Text;
using Notices.Validator;

namespace Notices.Tests;

/// <summary>Each fault of a <c>where</c> gives one diagnostic, with its remedy. Patterns have ' for ".</summary>
public class ConditionRuleTests
{
    private const string Bucket = "'Type': 'AWS::S3::Bucket'";

    private static readonly FeedValidator Validator = new(CatalogFormat.BuiltIn(), new DateOnly(2030, 1, 1));

    [Theory]
    [InlineData("null", "error N101", "is an object")]
    [InlineData("'AWS::S3::Bucket'", "error N101", "is an object")]
    [InlineData("{}", "error N101", "fits everything")]
    [InlineData("{'Type': []}", "error N101", "empty list")]
    [InlineData("{'type': 'AWS::S3::Bucket'}", "error N101", "mean 'Type'?")]
    [InlineData($"{{{Bucket}, 'AccessControl': 'Private'}}", "error N101", "inside 'Properties'")]
    [InlineData("{'Path': {'$regex': 'a'}}", "error N102", "'$regex' is not an operator")]
    [InlineData($"{{'$Not': {{{Bucket}}}}}", "error N102", "mean '$not'?")]
    [InlineData("{'Type': 'AWS::S3::Bukcet', 'Properties': {'Any': 1}}", "error N103", "mean 'AWS::S3::Bucket'?")]
    [InlineData("{'Type': ['AWS::SQS::Queue', 'aws::s3::bucket']}", "error N103", "mean 'AWS::S3::Bucket'?")]
    [InlineData("[{'Type': {'$not': ['S3::Bucket']}}]", "error N103", "mean 'AWS::S3::Bucket'?")]
    [InlineData("{'Type': 'ASW::S3::Bucket'}", "error N103", "mean 'AWS::S3::Bucket'?")]
    [InlineData("{'Type': 'Amazon::S3::Bucket'}", "error N103", "mean 'AWS::S3::Bucket'?")]
    [InlineData("{'Type': 'custom::AWS'}", "error N103", "mean 'Custom::AWS'?")]
    [InlineData("{'Type': 'Custom::'}", "error N103", "waive N103")]
    [InlineData("{'Type': 'AWS::S4::*'}", "error N103", "no resource type")]
    [InlineData("{'Type': 'ASW::S3::*'}", "error N103", "no resource type")]
    [InlineData("{'Properties': {'AccessControl': 'Private'}}", "error N105", "Add one")]
    [InlineData("{'Type': {'$not': 'AWS::S3::Bucket'}, 'Properties': {'A': 1}}", "error N105", "Add one")]
    [InlineData($"{{{Bucket}, '$not': {{'Properties': {{'bucketName': '*'}}}}}}", "error N104", "mean 'BucketName'?")]
    [InlineData("{'Path': '/Stack/*'}", "error N106", "mean 'Stack/*'?")]
    [InlineData("{'Path': 'Resource'}", "error N106", "mean '*/Resource'?")]
    [InlineData("{'Region': ['cn-*', 'us-east1']}", "error N107", "mean 'us-east-1'?")]
    [InlineData("{'Region': 'china-*'}", "error N107", "no region")]
    [InlineData("{'Type': null}", "error N108", "always text")]
    [InlineData("{'Region': {'Name': 'x'}}", "error N108", "always text")]
    [InlineData("{'Path': {'$not': '*'}}", "error N108", "Every resource")]
    [InlineData($"{{{Bucket}, '$not': {{'Type': 'AWS::S3::*'}}}}", "error N108", "rules out all")]
    [InlineData("{'Type': ['AWS::S3::Bucket', 'AWS::SQS::Queue'], 'Properties': {'QueueName': '*'}}", "warning N109", "'AWS::S3::Bucket'")]
    public void A_wrong_pattern_gives_one_diagnostic(string where, string fault, string words) => Expect(Where(where), fault, words);

    [Theory]
    [InlineData("{'AcessControl': null}", "error N104", "mean 'AccessControl'?")]
    [InlineData("[{'LifecycleConfiguration': {'Rules': {'$not': {'Staus': 'Enabled'}}}}]", "error N104", "mean 'Status'?")]
    [InlineData("{'Tags': {'key': 'a'}}", "error N104", "mean 'Key'?")]
    [InlineData("{'VersioningConfiguration.Status': 'Enabled'}", "error N104", "each step")]
    [InlineData("{'BucketName': {'Prefix': 'a'}}", "error N104", "no keys")]
    [InlineData("{'VersioningConfiguration': true}", "error N108", "its keys: Status")]
    [InlineData("{'BucketName': {'Ref': '*'}}", "error N108", "cannot look into")]
    [InlineData("{'BucketName': {'$not': [null, '*']}}", "error N108", "rules out all")]
    [InlineData("{'AccessControl': 'LogDeliveryWrit'}", "warning N110", "mean 'LogDeliveryWrite'?")]
    [InlineData("{'ObjectLockEnabled': 'yes'}", "warning N110", "true and false")]
    public void A_wrong_property_gives_one_diagnostic(string properties, string fault, string words) =>
        Expect(Where($"{{{Bucket}, 'Properties': {properties}}}"), fault, words);

    [Theory]
    [InlineData("{'Type': 'Custom::S3AutoDeleteObjects', 'Properties': {'Any': {'Thing': 1}}}")]
    [InlineData("{'Type': ['Custom::*', 'AWS::CDK::Metadata', 'AWSQS::EKS::Cluster', 'MongoDB::Atlas::Cluster', 'Alexa::ASK::Skill']}")]
    [InlineData("{'Type': 'AWS::CloudFormation::CustomResource', 'Properties': {'Mine': true}}")]
    [InlineData("{'Type': 'AWS::RDS::DB*', 'Properties': {'StorageEncrypted': [false, 'false', null]}}")]
    [InlineData("{'Type': 'AWS::IAM::Role', 'Properties': {'Policies': {'PolicyDocument': {'Statement': {'Action': 's3:\\\\*'}}}}}")]
    [InlineData("{'Type': 'AWS::Lambda::Function', 'Properties': {'Environment': {'Variables': {'MINE': '*'}}, 'Timeout': 3}}")]
    [InlineData("{'Type': {'$not': {'$not': 'AWS::S3::Bucket'}}, 'Properties': {'Tags': {'Key': 'a', '$not': {'Value': 'b'}}}}")]
    [InlineData("[{'Region': 'us-gov-*'}, {'Type': 'AWS::S3::*', '$not': {'Type': 'AWS::S3::Bucket'}}]")]
    public void A_sound_pattern_gives_nothing(string where) => Assert.Empty(Check(null, Where(where)));

    [Fact]
    public void Only_a_library_has_resources() => Expect(EntryWhere(1, "{}", "cli"), "error N100", "'cli' has no resources");

    [Theory]
    [InlineData("{'Type': 'AWS::Future::Thing', 'Properties': {'Size': 1}}", "N103")]
    [InlineData($"{{{Bucket}, 'Properties': {{'Future': {{'Size': 1}}}}}}", "N104")]
    public void What_is_brand_new_can_be_waived(string where, string code) =>
        Assert.Empty(Check(null, Where(where).With("allow", new JsonObject { [code] = "It is new." })));

    [Fact]
    public void An_old_fault_does_not_excuse_another_one_in_its_place()
    {
        var old = Where("{'Type': 'AWS::S3::Bukcet'}");
        Assert.Equal(Severity.Warning, Assert.Single(Check(old, Where("{'Type': 'AWS::S3::Bukcet', 'Region': 'cn-*'}"))).Severity);
        Assert.Equal(Severity.Error, Assert.Single(Check(old, Where("{'Type': 'AWS::S3::Buckett'}"))).Severity);
    }

    [Fact]
    public void Alternatives_that_differ_in_their_condition_are_not_the_same()
    {
        static JsonObject Framework() => On("framework", "2.120.0");
        static JsonObject In(string region) => Framework().With("where", new JsonObject { ["Region"] = region });
        static JsonObject Any(params JsonNode[] alternatives) => Entry(1).With("components", new JsonArray(alternatives));

        Assert.Empty(Check(null, Any(In("cn-*"), In("eu-*"), On("aws-cdk-lib.aws_s3.Bucket", "2.120.0"))));
        Expect(Any(In("cn-*"), In("cn-*")), "warning N028", "twice");
        Expect(Any(In("cn-*"), Framework()), "warning N028", "spares nobody");
    }

    [Fact]
    public void A_notice_with_a_condition_does_not_hit_all_who_follow_anothers_advice()
    {
        var advising = Entry(2, "aws-cdk-lib.aws_s3.Bucket", ">=2.110.0 <2.120.0").With("overview", "Upgrade to 2.120.0.");
        Assert.Equal("N091", Assert.Single(Check(null, advising, Entry(1, "aws-cdk-lib.aws_s3.Bucket", "2.120.0"))).Code);
        Assert.Empty(Check(null, advising, Where("{'Region': 'cn-*'}")));
    }

    private static JsonObject Where(string where) => EntryWhere(1, where.Replace('\'', '"'));

    private static FeedDocument Document(params JsonNode[] notices) => FeedDocument.Parse(Encoding.UTF8.GetBytes(FeedOf(notices)), "feed");

    private static IReadOnlyList<Diagnostic> Check(JsonObject? old, params JsonNode[] notices) =>
        Validator.Check(new FeedChanges(old is null ? null : Document(old), Document(notices)), []);

    private static void Expect(JsonObject notice, string fault, string words)
    {
        var told = Assert.Single(Check(null, notice)).In("").Replace('"', '\'');
        Assert.Contains(fault, told);
        Assert.Contains(words, told);
    }
}
