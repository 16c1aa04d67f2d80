using CsCheck;
using Notices.Client;

namespace Notices.Tests;

/// <summary>A real app is made up, with all its files. Whichever of them go missing, break or age, what applies to it is never clear.</summary>
public class KnowingLessTests : Sandbox
{
    private const string Function = "aws-cdk-lib.aws_lambda.Function";
    private const string Subclass = "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction";
    private const string NuGetPin =
        """<Project><ItemGroup><PackageReference Include="Amazon.CDK.Lib" Version="2.1.0" /></ItemGroup></Project>""";

    private static readonly string[] Constructs = ["aws-cdk-lib.aws_s3.Bucket", "aws-cdk-lib.aws_sqs.Queue", Function, Subclass];
    private static readonly string[] Asked = [.. Constructs, "framework", "aws-cdk-lib.aws_s3.", "cli"];

    private enum Loss
    {
        None,
        Deleted,
        Broken,

        /// <summary>The file is from the time of another version, or a range has taken the place of a pin.</summary>
        Outdated,
    }

    [Fact]
    public void Knowing_less_never_turns_a_notice_that_applies_into_clear()
    {
        var component = Gen.Select(Seeded.Pick(Asked), Gen.Int[0, 5], Gen.Int[1, 4], (name, from, length) =>
            (Name: name, From: from, To: from + length)
        );
        var world = Gen.Select(
            Gen.Int[1, 6],
            Seeded.Pick(Constructs).Array[0, 2],
            Gen.Enum<Loss>().Array[4],
            component.Array[1, 2].Array[1, 2].Array[12]
        );
        var outcomes = new Dictionary<string, int>();
        Variables["PATH"] = null;
        Seeded.Sample(world, 600, sample =>
        {
            var (minor, used, losses, notices) = sample;
            bool Has(string name) =>
                name is "cli" or "framework"
                || used.Any(own => own.StartsWith(name, StringComparison.Ordinal) || (own, name) == (Subclass, Function));
            var applying = notices
                .Index()
                .Where(notice => notice.Item.Any(all => all.All(c => Has(c.Name) && minor >= c.From && minor < c.To)));

            WriteApp(minor, used, losses);
            var entries = notices.Select(
                (dnf, i) => Dnf(i + 1, [.. dnf.Select(all => all.Select(c => On(c.Name, $">=2.{c.From}.0 <2.{c.To}.0")).ToArray())])
            );
            var client = new NoticesClient(Options with { Feeds = [Write("../feed.json", FeedOf([.. entries]))] });
            foreach (var report in new[] { client.ListAsync().Result, client.CheckAsync().Result })
            {
                var said = report.Notices.ToDictionary(notice => notice.Id.IssueNumber, notice => notice.Match.Basis.Word());
                report.Undecided.ToList().ForEach(notice => said.Add(notice.Id.IssueNumber, "undecided"));
                foreach (var (index, _) in applying)
                {
                    var outcome = Assert.Contains(index + 1L, said);
                    outcomes[outcome] = outcomes.GetValueOrDefault(outcome) + 1;
                }

                if (losses.All(loss => loss == Loss.None))
                {
                    Assert.Equal(applying.Select(notice => notice.Index + 1L), said.Keys);
                }
            }
        });
        Assert.Equal(["conflict", "direct", "no-tree", "stale-tree", "subclass", "undecided"], outcomes.Keys.Order());
    }

    [Theory]
    [InlineData("python app.py", "requirements.txt", "aws-cdk-lib==2.1.0", ".venv")]
    [InlineData("python app.py", "app.py", "", "requirements")]
    [InlineData("dotnet run", "App.csproj", NuGetPin, "obj")]
    [InlineData("dotnet run --project src", "Other.csproj", NuGetPin, "src")]
    [InlineData("gradle run", "build.gradle", "implementation 'software.amazon.awscdk:aws-cdk-lib:2.1.0'", "buildSrc")]
    [InlineData("node app.js", "package.json", """{"dependencies": {"aws-cdk-lib": "2.1.0"}}""", "node_modules")]
    public async Task A_folder_that_cannot_be_entered_leaves_the_version_open(string app, string manifest, string content, string folder)
    {
        Write("cdk.json", new JsonObject { ["app"] = app }.ToString());
        Write(manifest, content);
        File.CreateSymbolicLink(At(folder), folder);

        var client = new NoticesClient(Options with { Feeds = [Write("../feed.json", FeedOf(Entry(1, "framework", "2.5.0")))] });
        Assert.Single((await client.CheckAsync()).Undecided);
        Assert.Contains($"fault: {folder}", EvidenceTests.Known(this, "."));
    }

    [Fact]
    public void Imports_and_aliases_beyond_their_limits_are_faults()
    {
        Write("net/cdk.json", """{"app": "dotnet run"}""");
        Write("net/App.csproj", NuGetPin.Replace("</Project>", """<Import Project="*.props" /></Project>"""));
        Enumerable.Range(0, 100).ToList().ForEach(i => Write($"net/{i}.props", "<Project />"));
        Assert.Contains("2.1.0 (App.csproj) or >=2.0.0", EvidenceTests.Known(this, "net"));

        var doublings = Enumerable.Range(0, 40).Select(i => $"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]");
        Write("npm/cdk.json", """{"app": "node app.js"}""");
        Write("npm/package.json", """{"dependencies": {"aws-cdk-lib": "2.1.0"}}""");
        Write("npm/pnpm-workspace.yaml", string.Join('\n', doublings.Prepend("a0: &a0 x")));
        Assert.Contains("its aliases repeat more than the limit", EvidenceTests.Known(this, "npm"));
    }

    private void WriteApp(int minor, string[] used, Loss[] losses)
    {
        Directory.Delete(Folder, recursive: true);
        void Put(string path, string content, Loss loss = Loss.None, int hoursOld = 24)
        {
            if (loss != Loss.Deleted)
            {
                File.SetLastWriteTimeUtc(
                    Write(path, loss == Loss.Broken ? content[..(content.Length / 2)] : content),
                    DateTime.UtcNow.AddHours(-hoursOld)
                );
            }
        }

        // A file may be behind only while one of more weight has the truth: otherwise nothing could know it.
        var now = $"2.{minor}.0";
        var before = $"2.{minor - 1}.0";
        var asked = losses[0] == Loss.Outdated ? "^2.0.0" : now;
        var locked = losses[1] == Loss.Outdated && losses[0] == Loss.None ? before : now;
        var installed = losses[2] == Loss.Outdated && (losses[0] == Loss.None || losses[1] == Loss.None) ? before : now;
        Put("cdk.json", """{"app": "node app.js"}""");
        Put("app.js", "");
        Put("package.json", $$"""{"dependencies": {"aws-cdk-lib": "{{asked}}", "aws-cdk": "{{asked}}"} }""", losses[0]);
        Put(
            "package-lock.json",
            $$"""{"packages": {"node_modules/aws-cdk-lib": {"version": "{{locked}}"}, "node_modules/aws-cdk": {"version": "{{locked}}"} } }""",
            losses[1]
        );
        Put("node_modules/aws-cdk-lib/package.json", $$"""{"version": "{{installed}}"}""", losses[2]);
        Put("node_modules/aws-cdk/package.json", $$"""{"version": "{{installed}}"}""", losses[2]);

        // A broken tree is an error, so that loss is here one made before the app got its constructs.
        var isBehind = losses[3] is Loss.Broken or Loss.Outdated;
        var tree = TreeOf(now, ["aws-cdk-lib.App", .. isBehind ? [] : used]);
        Put("cdk.out/tree.json", tree, isBehind ? Loss.None : losses[3], hoursOld: losses[3] == Loss.Outdated ? 48 : 1);
        Put("cdk.out/manifest.json", """{"artifacts": {}}""", losses[3] == Loss.Broken ? Loss.None : Loss.Deleted);
    }
}
