using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Tests;

public class NewTests : Sandbox
{
    private static readonly string[] Given = ["new", "--issue", "#7", "--title", "Ça \"casse\"", "--overview", "Upgrade."];

    [Theory]
    [InlineData("utf-8", "\n", "  ")]
    [InlineData("utf-16", "\r\n", "\t")]
    public async Task The_rest_of_the_file_stays_byte_for_byte(string encodingName, string newLine, string indent)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var before = FeedOf(Entry(1, "already wrong").With("title", "é")).Replace("  ", indent).ReplaceLineEndings(newLine);
        Write("data/notices.json", [.. encoding.Preamble, .. encoding.GetBytes(before)]);

        (
            await Admin([
                .. Given,
                "--component",
                "language:go AND @aws-cdk/core.Stack@1.100.0",
                "--component",
                "framework@2.1.0",
                "--severity",
                "error",
            ])
        ).Expect(0);

        var after = encoding.GetString(File.ReadAllBytes(At("data/notices.json")));
        var cut = before.IndexOf('{', 1);
        Assert.StartsWith(
            $"\uFEFF{before[..cut]}{{{newLine}{indent}{indent}{indent}\"title\": \"Ça \\\"casse\\\"\",{newLine}",
            after,
            StringComparison.Ordinal
        );
        Assert.EndsWith($"}},{newLine}{indent}{indent}{before[cut..]}", after, StringComparison.Ordinal);
        Assert.Equal(
            [7],
            await Listed("--feed", "data/notices.json", "--no-detect", "--language", "go", "--component", "@aws-cdk/core.Stack@1.100.0")
        );
    }

    [Fact]
    public async Task What_the_options_leave_open_is_asked_for()
    {
        Write("data/notices.json", FeedOf());
        var outcome = await Answer(
            ["https://github.com/aws/aws-cdk/issues/7", "Hangs", "Upgrade.", "cli@>=2.1.0 <2.3.0", "node@<18", "", "Warning"]
        );

        Assert.Contains("Anyone who uses the CDK CLI at 2.1.0 or later but before 2.3.0.", outcome.Expect(0).Out);
        Assert.Contains("1 notice, 0 errors", (await Admin("validate")).Expect(0).Out);
        Assert.True(
            Read(Text("data/notices.json")).Notices
                is [{ Title: "Hangs", Severity: Severity.Warning, Published: not null, Alternatives.Count: 2 }]
        );
    }

    [Fact]
    public async Task Only_a_faulty_answer_is_asked_for_again()
    {
        Write("data/notices.json", FeedOf());
        string[] wrongIssue = ["seven", "7"];
        string[] wrongComponent = ["cli@2.1.0", "node", "", "", "node@<18"];
        var outcome = await Answer([.. wrongIssue, "Hangs", "Upgrade.", .. wrongComponent, "urgent", "error"]);

        var askedAgain = Regex.Matches(outcome.Expect(0).Error, "--.* is: .*").Select(line => line.Value);
        Assert.Equal(["--issue is: seven", "--component is: cli@2.1.0", "--component is: node", "--severity is: urgent"], askedAgain);
        var added = Assert.Single(Read(Text("data/notices.json")).Notices);
        Assert.Equal((7, "Hangs", Severity.Error, 2), (added.Id.IssueNumber, added.Title, added.Severity, added.Alternatives.Count));
    }

    [Fact]
    public async Task Where_the_faulty_answer_is_kept_the_others_can_be_corrected_or_dropped()
    {
        Write("data/notices.json", FeedOf());
        string[] secondRound = ["", "", "", "", "", "-"];
        var outcome = await Answer(
            ["Upgrade.", "cli@2.1.0", "", "", .. secondRound],
            ["--issue", "7", "--title", "Hangs", "--published", "2999-01-01", "--expires", "2998-01-01"]
        );

        Assert.Contains("--expires is: 2998-01-01", outcome.Expect(0).Error);
        Assert.Equal(new DateOnly(2998, 1, 1), Assert.Single(Read(Text("data/notices.json")).Notices).Expires);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1, "aws-cdk-lib.aws-s3.Bucket@2.1.0", "", "error")]
    public async Task At_the_end_of_the_input_a_command_holds_the_answers(int code, params string[] rest)
    {
        const string Overview = "It's \"$HOME\" in `cdk ls`; upgrade.";
        Write("my feed.json", FeedOf());
        var said = (await Answer(["7", "Hangs", Overview, .. rest], "my feed.json")).Expect(code).Error;
        Assert.Equal(FeedOf(), Text("my feed.json"));

        var command = Regex.Match(said, "^notices-admin new .*", RegexOptions.Multiline).Value;
        var mended = rest is [] ? $"{command} --component cli@2.1.0" : command.Replace("aws-s3", "aws_s3");
        PutOnPath(Path.GetDirectoryName(Checkout.Admin)!);
        (await Run(Checkout.Tool("sh"), "-c", mended)).Expect(0);
        var added = Assert.Single(Read(Text("my feed.json")).Notices);
        Assert.Equal(("Hangs", Overview, rest is [] ? null : Severity.Error), (added.Title, added.Overview, added.Severity));
    }

    [Fact]
    public async Task A_condition_goes_on_each_construct_and_its_subclasses()
    {
        const string Function = "aws-cdk-lib.aws_lambda.Function@2.150.0";
        const string Where = """{"Type":"AWS::Lambda::Function","Properties":{"Runtime":"nodejs*"}}""";
        Write("data/notices.json", FeedOf());
        Task<Outcome> New(string component, string where) => Admin([.. Given, "--component", component, "--subclasses", "--where", where]);

        (await New(Function, "Type=AWS::Lambda::Function")).ExpectRefusal("--where takes a pattern in JSON");
        (await New(Function, """{"Type": "A", "Type": "B"}""")).ExpectRefusal("--where takes a pattern in JSON");
        (await New("cli@2.150.0", Where)).ExpectRefusal("--where needs a --component");
        (await New($"{Function} AND framework@2.150.0", Where)).ExpectRefusal("at most one");
        Assert.Contains("Did you mean \"Runtime\"?", (await New(Function, Where.Replace("Runtime", "runtime"))).Expect(1).Error);
        Assert.Equal(FeedOf(), Text("data/notices.json"));

        Assert.Contains("`Runtime` is like `nodejs*`", (await New($"language:go AND {Function}", Where)).Expect(0).Out);
        var groups = JsonNode.Parse(Text("data/notices.json"))!["notices"]![0]!["componentsV2"]!.AsArray();
        Assert.True(groups.Count > 1);
        Assert.All(groups, group => Assert.Equal([null, Where], group!.AsArray().Select(member => member!["where"]?.ToJsonString())));
    }

    [Fact]
    public async Task A_wrong_notice_is_not_written_and_its_text_is_not_lost()
    {
        Write("data/notices.json", FeedOf());

        var said = (await Admin([.. Given, "--component", "aws-cdk-lib.aws-s3.Bucket@>=2.1.0"])).Expect(1).Error;
        Assert.All(["N032", "N044", "\"overview\": \"Upgrade.\""], words => Assert.Contains(words, said));
        Assert.Contains("--component is needed", (await Admin(Given)).Expect(2).Error);
        (await Admin("new", "--issue", "aws/aws-cdk-cli#7")).ExpectRefusal("not an issue of aws/aws-cdk");
        Assert.Equal(FeedOf(), Text("data/notices.json"));
    }

    private async Task<Outcome> Answer(string[] lines, params string[] arguments)
    {
        var program = Start(Checkout.Admin, ["new", .. arguments]);
        await program.Process.StandardInput.WriteLineAsync(string.Join('\n', lines));
        program.Process.StandardInput.Close();
        return await program.Finish();
    }
}
