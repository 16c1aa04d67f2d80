using System.Text;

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
        var program = Start(Checkout.Admin, "new");
        await program.Process.StandardInput.WriteAsync(
            "https://github.com/aws/aws-cdk/issues/7\nHangs\nUpgrade.\ncli@>=2.1.0 <2.3.0\nnode@<18\n\nWarning\n"
        );

        Assert.Contains("Anyone who uses the CDK CLI at 2.1.0 or later but before 2.3.0.", (await program.Finish()).Expect(0).Out);
        Assert.Contains("1 notice, 0 errors", (await Admin("validate")).Expect(0).Out);
        Assert.True(
            Read(Text("data/notices.json")).Notices
                is [{ Title: "Hangs", Severity: Severity.Warning, Published: not null, Alternatives.Count: 2 }]
        );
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
}
