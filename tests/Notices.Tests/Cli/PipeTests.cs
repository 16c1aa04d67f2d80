namespace Notices.Tests;

public class PipeTests : Sandbox
{
    [Theory]
    [InlineData("cdk.json")]
    [InlineData(".notices.json")]
    [InlineData("cdk.context.json")]
    [InlineData("package.json")]
    [InlineData("package-lock.json")]
    [InlineData("cdk.out/tree.json")]
    public async Task A_pipe_in_the_place_of_a_file_is_named_and_not_opened(string name)
    {
        CdkProject("2.1.0", Entry(1, "framework", "2.1.0"));
        Write("package.json", """{"dependencies": {"aws-cdk-lib": "^2.0.0"}}""");
        File.Delete(Write(name, ""));
        (await Run(Checkout.Tool("mkfifo"), name)).Expect(0);

        (await Cli("run", "--", "sh", "-c", "exit 7")).Expect(7);
        var outcome = await Cli("check", "--format", "sarif");
        Assert.NotEqual(0, outcome.Code);
        Assert.Contains($"{name}: this is a pipe", outcome.Error);
    }

    [Fact]
    public async Task A_pipe_is_a_feed_only_where_the_user_names_it_and_run_does_not_wait_for_ever()
    {
        CdkProject("2.1.0", Entry(1, "framework", "2.1.0"));
        (await Run(Checkout.Tool("mkfifo"), "pipe")).Expect(0);
        (await Run("sh", "-c", $"cat ../feed.json > pipe & '{Checkout.Client}' check --feed pipe")).Expect(1);

        var beside = await Cli("run", "--feed", "pipe", "--timeout", "0.1", "--", "sh", "-c", "exit 7");
        Assert.Contains("nothing was checked", beside.Expect(7).Error);

        Variables["NOTICES_FEED"] = null;
        Write(".notices.json", """{"feeds": ["pipe"]}""");
        (await Cli("check")).ExpectRefusal("this is a pipe");
    }
}
