using CsCheck;

namespace Notices.Tests;

public class MatcherTests
{
    private static readonly string[] Had =
    [
        "aws-cdk-lib.aws_s3.Bucket",
        "aws-cdk-lib.aws_s3_assets.Asset",
        "aws-cdk-lib.Stack",
        "@aws-cdk/core.Stack",
        "constructs.Construct",
        "cli",
        "node",
        "acme",
    ];
    private static readonly string[] Asked =
    [
        .. Had,
        "framework",
        "aws-cdk-lib.",
        "aws-cdk-lib.aws_s3.",
        "aws-cdk-lib.aws_s3",
        "constructs.",
        "other",
    ];

    [Fact]
    public void Agrees_with_a_plain_evaluation_of_the_same_dnf()
    {
        var component = Gen.Select(Seeded.Pick(Asked), Gen.Int[0, 4], Gen.Int[1, 6], (name, from, to) => (Name: name, From: from, To: to));
        var fact = Gen.Select(Seeded.Pick(Had), Gen.Int[0, 5], (name, major) => (Name: name, Major: major));
        var matches = 0;
        Seeded.Sample(Gen.Select(component.Array[1, 3].Array[0, 3], fact.Array[0, 8]), 5000, sample =>
        {
            var (dnf, facts) = sample;
            bool Has(string name, int from, int to) =>
                facts.Any(f =>
                    (name.EndsWith('.') ? f.Name.StartsWith(name, StringComparison.Ordinal) : f.Name == name)
                    && f.Major >= from
                    && f.Major < to
                );
            var expected = dnf.Any(all =>
                ((string[])["aws-cdk-lib.", "@aws-cdk/core."]).Any(framework =>
                    all.All(c => Has(c.Name == "framework" ? framework : c.Name, c.From, c.To))
                )
            );

            var notice = Read(
                FeedOf(Dnf(1, [.. dnf.Select(all => all.Select(c => On(c.Name, $">={c.From}.0.0 <{c.To}.0.0")).ToArray())]))
            ).Notices[0];
            var matcher = new Matcher(
                facts.Select(f => new Fact(new ComponentName(f.Name), Versions.Parse($"{f.Major}.0.0"), "test")),
                constructsKnown: true
            );
            Assert.Equal(expected, matcher.Match(notice) is not null);
            Assert.Equal(expected, matcher.Explain(notice).Match is not null);
            matches += expected ? 1 : 0;
        });
        Assert.InRange(matches, 250, 4750);
    }

    [Fact]
    public void The_first_matching_alternative_fills_placeholders_and_others_stay()
    {
        var notice = Dnf(1, [On("node", "<10")], [On("language:go", "*"), On("bootstrap", "<21")], [On("node", "*")])
            .With("overview", "{resolve:LANGUAGE} in {resolve:ENVIRONMENTS} on {resolve:node}")
            .With("dynamicValues", JsonNode.Parse("""{"ENVIRONMENTS": {"separator": " + "}}"""));
        Fact Environment(string name, string version) => Fact.Bootstrapped(name, Versions.Parse(version), "test");
        Fact[] facts =
        [
            Fact.WrittenIn(Language.Go, "test"),
            Environment("b", "20"),
            Environment("new", "21"),
            Environment("a", "3"),
            .. Fact.Stated("node", "20.1.0", "test"),
        ];

        Assert.Equal("Go in b + a on {resolve:node}", new Matcher(facts, true).Match(Read(FeedOf(notice)).Notices[0])!.Overview);
    }

    [Theory]
    [InlineData("aws-cdk-lib.aws_s3.Bucket", false, Certainty.Possible)]
    [InlineData("aws-cdk-lib.aws_s3.", false, Certainty.Possible)]
    [InlineData("aws-cdk-lib.", false, Certainty.Confirmed)]
    [InlineData("framework", true, Certainty.Confirmed)]
    [InlineData("aws-cdk-lib.aws_s3.Bucket", true, null)]
    [InlineData("@aws-cdk/aws-s3.Bucket", false, null)]
    public void Without_a_tree_a_part_of_an_affected_package_is_possible(string name, bool constructsKnown, Certainty? expected) =>
        Assert.Equal(
            expected,
            new Matcher(Fact.Stated("framework", "2.1.0", "test"), constructsKnown)
                .Match(Read(FeedOf(Entry(1, name, "*"))).Notices[0])
                ?.Certainty
        );
}
