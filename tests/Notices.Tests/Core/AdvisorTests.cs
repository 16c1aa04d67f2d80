using CsCheck;
using Semver;

namespace Notices.Tests;

public class AdvisorTests
{
    private const string Alpha = "@aws-cdk/aws-glue-alpha";

    private static readonly string[] Constructs =
    [
        "aws-cdk-lib.aws_s3.Bucket",
        "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction",
        $"{Alpha}.Job",
    ];
    private static readonly string[] Asked = [.. Constructs, "aws-cdk-lib.aws_lambda.Function", "aws-cdk-lib.aws_s3.", "framework"];

    [Fact]
    public void Agrees_with_trying_every_release_in_turn()
    {
        var stored = JsonNode.Parse(File.ReadAllText(Checkout.At("data/catalog.json")))!["packages"]!["aws-cdk-lib"]!["releases"]!;
        var releases = stored.AsArray().Select(text => SemVersion.Parse((string)text!)).Where(release => release.IsRelease).ToList();
        var range = Gen.Select(Gen.Int[100, 140], Gen.Int[0, 15], Seeded.Pick("<", "<=", "<", "<=", "open"), (from, length, end) =>
            end == "open" ? $">=2.{from}.0" : $">=2.{from}.0 {end}2.{from + length}.0"
        );
        var component = Gen.Frequency(
            (9, Seeded.Pick(Asked).Select(range)),
            (1, Seeded.Pick("language:go", "language:java").Select(name => (name, "*")))
        );
        var outcomes = new HashSet<string>();
        Seeded.Sample(
            Gen.Select(component.Array[1, 2].Array[1, 2].Array[1, 10], Seeded.Pick(Constructs).Array[0, 3], Gen.Int[100, 140], Gen.Bool),
            400,
            sample =>
            {
                var (dnfs, used, minor, hasTree) = sample;
                var entries = dnfs.Select(
                    (dnf, i) =>
                        Dnf(
                            i + 1,
                            [
                                .. dnf.Where(all => all.Any(c => c.Item2 != "*"))
                                    .Select(all => all.Select(c => On(c.Item1, c.Item2)).ToArray()),
                            ]
                        )
                );
                var notices = Read(FeedOf([.. entries])).Notices;
                Evidence At(SemVersion release)
                {
                    SemVersion VersionOf(string name) => name.StartsWith('@') ? release.WithPrerelease("alpha", "0") : release;
                    var names = used.Where(_ => hasTree).Concat(["aws-cdk-lib.", $"{Alpha}."]);
                    var facts = names
                        .Select(name => new Fact(new ComponentName(name), VersionOf(name), ""))
                        .Append(Fact.WrittenIn(Language.Go, ""));
                    return Evidence.Stated(facts, hasTree ? TreeState.Fresh : TreeState.Missing);
                }

                List<Notice> Hits(SemVersion release) => [.. new Matcher(At(release)).Match(notices).Select(match => match.Notice)];
                var from = new SemVersion(2, minor);
                var best = releases
                    .Where(release => release.ComparePrecedenceTo(from) > 0 && release.Minor < 160)
                    .MinBy(release => Hits(release).Count)!;
                var expected = Hits(best).Count < Hits(from).Count ? best : null;

                var advice = new Advisor(At(from), notices).Advise().FirstOrDefault(one => one.Name == Packages.CdkV2);
                Assert.Equal(Hits(from).Count > 0, advice is not null);
                Assert.Equal(expected, advice?.To);
                Assert.Equal(Hits(expected ?? from), advice?.Remains ?? []);
                Assert.Equal(Hits(from).Except(Hits(expected ?? from)), advice?.Clears ?? []);
                outcomes.Add($"{advice?.To is not null} {advice?.Remains.Count > 0}");
            }
        );
        Assert.Equal(4, outcomes.Count);
    }

    [Theory]
    [InlineData("cli", "1.203.0", "<=1.203.0", null)]
    [InlineData("cli", "2.1149.0", "2.x", null)]
    [InlineData("cli", "2.1149.0", ">=2.1149.0 <3.0.0", null)]
    [InlineData("cli", "2.179.0", "<2.180.0", "2.1000.0")]
    [InlineData("framework", "2.900.0", "<2.901.3", "2.901.3")]
    [InlineData("framework", "2.900.0", "<=2.901.3", null)]
    [InlineData("framework", "2.900.0", "2.900.x", null)]
    [InlineData("acme", "1.4.0", ">=1.2 <1.6", "1.6.0")]
    [InlineData("acme", "1.4.0", "^1.2.0", null)]
    public void Names_no_release_that_is_deprecated_invented_or_of_another_major_version(string name, string from, string range, string? to)
    {
        var advisor = new Advisor(
            Evidence.Stated(Fact.Stated(name, from, ""), TreeState.Missing),
            Read(FeedOf(Entry(1, name, range))).Notices
        );
        Assert.Equal(to, Assert.Single(advisor.Advise()).To?.ToString());
    }
}
