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
                var lower = releases.Where(release => release.ComparePrecedenceTo(from) < 0).Reverse();
                var isStuck = advice is { To: null };
                Assert.Equal(isStuck ? lower.First(release => Hits(release).Count == 0) : null, advice?.Back);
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

    [Theory]
    [InlineData("constructs@10.3.0", "2.238.0", "")]
    [InlineData("constructs@10.3.0", "2.239.0", "constructs 10.3.0>10.5.0")]
    [InlineData("constructs@10.3.0", "2.900.0", "constructs 10.3.0>10.5.0")]
    [InlineData("constructs@10.6.0", "2.239.0", "")]
    [InlineData("constructs@3.4.0", "2.239.0", "constructs 3.4.0>10.5.0")]
    [InlineData("constructs@10.0.0..10.4.0", "2.239.0", "constructs >10.5.0")]
    [InlineData("constructs@10.0.0..11.0.0", "2.239.0", "constructs >10.5.0")]
    [InlineData("cli@2.1027.0", "2.231.0", "")]
    [InlineData("cli@2.1026.0", "2.231.0", "cli 2.1026.0>2.1027.0")]
    [InlineData("@aws-cdk/aws-scheduler-alpha@2.89.0-alpha.0", "2.239.0", "@aws-cdk/aws-scheduler-alpha 2.89.0-alpha.0>2.186.0-alpha.0")]
    [InlineData("@aws-cdk/aws-scheduler-alpha@2.89.0..2.90.0", "2.239.0", "@aws-cdk/aws-scheduler-alpha >2.186.0-alpha.0")]
    [InlineData($"{Alpha}@2.100.0-alpha.0", "2.239.0", "")]
    public void What_must_move_with_the_library_moves_in_advice_and_in_a_plan(string other, string to, string expected)
    {
        var advisor = AdvisorFor($"framework@2.100.0 {other}", Entry(1, "framework", $"<{to}"));
        Assert.Equal(expected, Companions(Assert.Single(advisor.Advise())));
        Assert.Equal(expected, Companions(advisor.Try(Fact.Stated("framework", to, ""))));
    }

    [Fact]
    public void Advice_on_constructs_does_not_undo_what_the_library_needs()
    {
        var advisor = AdvisorFor(
            "framework@2.200.0 constructs@10.3.0",
            Entry(1, "framework", "<2.240.0"),
            Entry(2, "constructs.", "<10.4.0 || 10.5.0")
        );
        var moves = advisor.Advise().SelectMany(advice => advice.Changes).Where(change => change.Name == Packages.Constructs);
        Assert.Equal(["10.5.1", "10.5.1"], moves.Select(change => $"{change.To}"));
    }

    [Fact]
    public void Every_module_of_v1_moves_even_where_its_version_is_open()
    {
        var advisor = AdvisorFor(
            "framework@1.150.0 @aws-cdk/aws-iam@1.150.0 @aws-cdk/aws-sqs@1.100.0..2.0.0 @aws-cdk/asset-awscli-v1@2.2.0",
            Entry(1, "framework", "<1.160.0")
        );
        Assert.Equal("@aws-cdk/aws-iam 1.150.0>1.160.0, @aws-cdk/aws-sqs >1.160.0", Companions(Assert.Single(advisor.Advise())));
    }

    [Fact]
    public void An_alpha_module_gets_only_releases_that_exist_as_far_as_the_catalog_goes_and_is_in_step_after_that()
    {
        const string Python = "@aws-cdk/aws-lambda-python-alpha";
        var known = ReleaseList.Of(Python);
        var advisor = AdvisorFor($"framework@2.0.0 {Python}@2.0.0-alpha.1");
        foreach (var release in ReleaseList.Of(Packages.CdkV2).Above(new SemVersion(2, 50), [new VersionRange("<2.900.0")]))
        {
            var inStep = release.WithPrerelease("alpha", "0");
            var to = advisor.Try(Fact.Stated("framework", $"{release}", "")).Changes[1].To;
            var mustBeInStep = known.Has(inStep) || inStep.ComparePrecedenceTo(known.Last) > 0;
            Assert.True(mustBeInStep ? to == inStep : known.Has(to) && to.ComparePrecedenceTo(inStep) < 0, $"{to} with {release}");
        }
    }

    [Fact]
    public void An_alpha_module_that_the_catalog_lacks_is_told_to_follow_unless_a_notice_names_its_release()
    {
        const string App = $"framework@2.150.0 {Alpha}@2.150.0-alpha.0";
        var unnamed = AdvisorFor(App, Entry(1, "framework", "<2.160.0")).Advise()[0];
        Assert.Contains($"{Alpha} should follow to the same version", AdviceText.Sentences(unnamed));

        var named = AdvisorFor(App, Entry(1, $"{Alpha}.", "<2.160.0-alpha.0")).Advise()[0];
        Assert.Equal($"{Alpha} 2.150.0-alpha.0>2.160.0-alpha.0", Companions(named));
        Assert.Empty(named.ShouldFollow);

        Assert.Null(AdvisorFor($"{Alpha}@2.150.0-alpha.0", Entry(1, $"{Alpha}.", "<=2.160.0-alpha.0")).Advise()[0].To);
    }

    [Theory]
    [InlineData("framework@2.278.0", ">=2.276.0 <=2.999.0", " The last safe release is 2.275.0, but going back can replace resources.")]
    [InlineData("cli@2.1149.0", ">2.1147.0", " The last safe release is 2.1147.0.")]
    [InlineData("cli@2.1149.0", "2.x", "")]
    [InlineData("acme@2.4.0", ">=2.2.0 <=2.4.0", "")]
    public void Without_a_fix_it_says_so_and_names_the_way_back(string app, string range, string wayBack)
    {
        var advice = Assert.Single(AdvisorFor(app, Entry(1, app.Split('@')[0], range)).Advise());
        Assert.Equal($"No fix yet in {AdviceText.Label(advice.Name)} 2.x for notice 1.{wayBack}", AdviceText.Sentences(advice));
        Assert.Empty(advice.Changes);
    }

    [Fact]
    public void The_way_back_from_the_accidental_CLI_is_the_newest_of_v2()
    {
        var advice = Assert.Single(AdvisorFor("cli@3.0.0", Entry(1, "cli", "3.0.0")).Advise());
        var result = AdviceResult.Of(advice, ".", null);
        Assert.Equal((null, $"{ReleaseList.Of("cli").Newest}", "3.0.0"), (result.To, result.Back, result.After));
    }

    [Theory]
    [InlineData("framework", ">=2.100.0 <2.110.0", "Fixed in: aws-cdk-lib 2.110.0")]
    [InlineData("framework", "1.x", "Fixed in: no release of v1, only in v2 (aws-cdk-lib)")]
    [InlineData("framework", ">=2.276.0 <=2.999.0", "No fix yet; the last safe release is aws-cdk-lib 2.275.0")]
    [InlineData("framework", ">2.275.0", "No fix yet; the last safe release is aws-cdk-lib 2.275.0")]
    [InlineData("cli", "2.100.0 || >=2.1000.0", "Fixed in: cli 2.101.0. No fix yet for cli; the last safe release is cli 2.179.0")]
    [InlineData("acme", "<=1.4.0", "No fix yet")]
    [InlineData("node", ">=27", "No fix yet")]
    [InlineData("node", "16.x", null)]
    [InlineData("bootstrap", "<21", "Fixed in: bootstrap version 21")]
    public void A_notices_line_names_its_fix_or_says_that_there_is_none_yet(string name, string range, string? line)
    {
        var fixes = Fix.For(Read(FeedOf(Entry(1, name, range))).Notices[0]);
        Assert.Equal(line, fixes.Count > 0 ? Fix.Line(fixes) : null);
    }

    [Fact]
    public void Of_what_must_come_together_one_fix_is_enough_and_alternatives_each_need_their_own()
    {
        static string LineOf(JsonNode notice) => Fix.Line(Fix.For(Read(FeedOf(notice)).Notices[0]));
        Assert.Equal("Fixed in: acme 1.2.0", LineOf(Dnf(1, [On("node", ">=27"), On("acme", "<1.2.0")])));
        Assert.Equal("Fixed in: acme 1.2.0. No fix yet for node", LineOf(Dnf(1, [On("node", ">=27")], [On("acme", "<1.2.0")])));
    }

    private static string Companions(Advice advice) =>
        string.Join(", ", advice.Changes.Skip(1).Select(change => $"{change.Name} {change.From}>{change.To}"));

    /// <param name="app">Words such as <c>NAME@VERSION</c>, or <c>NAME@FROM..BELOW</c> for a package that is known only as a range.</param>
    private static Advisor AdvisorFor(string app, params JsonNode[] notices)
    {
        var facts = new List<Fact>();
        var open = new List<OpenVersion>();
        foreach (var word in app.Split(' '))
        {
            var name = word[..word.LastIndexOf('@')];
            var ends = word[(name.Length + 1)..].Split("..");
            if (ends is [var version])
            {
                facts.AddRange(Fact.Stated(name, version, ""));
                continue;
            }

            var range = VersionSet.Between(Versions.Parse(ends[0]), true, Versions.Parse(ends[1]), false);
            var candidate = Fact.Installed(name, range.Lowest, "") with { Range = range };
            open.Add(new OpenVersion(candidate.Name, [candidate], ""));
        }

        return new Advisor(Evidence.Stated(facts, TreeState.Missing) with { Open = open }, Read(FeedOf(notices)).Notices);
    }
}
