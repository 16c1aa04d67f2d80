using Notices.Cli;
using Notices.Detection;

namespace Notices.Tests;

public class SearchTests : Sandbox
{
    [Fact]
    public void Skips_what_is_not_the_repositorys_own()
    {
        string[] apps = ["a", "a/examples/inner", "b/deep/er", "build"];
        string[] others =
        [
            "node_modules/x",
            ".git/x",
            "a/cdk.out/asset.1",
            "py/lib/x",
            "assembly/asset.1",
            "vendor/github.com/x",
            "../outside",
        ];
        Array.ForEach([.. apps, .. others], folder => Write($"{folder}/cdk.json", """{"app": "a"}"""));
        Array.ForEach(["py/pyvenv.cfg", "assembly/cdk.out", "vendor/modules.txt"], file => Write(file, ""));
        Directory.CreateSymbolicLink(At("link"), At("../outside"));
        Directory.CreateSymbolicLink(At("a/circle"), Folder);

        Assert.Equal(apps.Select(At), AppSearch.Below(Folder, _ => []).Apps);
    }

    [Theory]
    [InlineData("examples", "a b/c")]
    [InlineData("/examples/", "a a/examples/x b/c")]
    [InlineData("./b/*", "a a/examples/x examples/y")]
    [InlineData("**/examples/**", "a b/c")]
    [InlineData("a/**/?", "a b/c examples/y")]
    [InlineData("", "a a/examples/x b/c examples/y")]
    public void Ignores_folders_by_glob(string glob, string left)
    {
        Array.ForEach(["a", "a/examples/x", "b/c", "examples/y"], folder => Write($"{folder}/cdk.json", """{"app": "a"}"""));
        Write(".notices.json", "{}");
        Assert.Equal(left.Split(' ').Select(At), AppSearch.Below(Folder, folder => folder == Folder ? [glob] : []).Apps);
    }

    [Fact]
    public void Refuses_more_folders_than_the_limit()
    {
        Write("a/b/c/cdk.json", "{}");
        Assert.Single(AppSearch.Below(ProjectFolder.Alone(Folder), _ => [], null, null, limit: 4).Apps);
        Assert.Contains(
            "limit of 3 folders",
            Assert.Throws<NoticesException>(() => AppSearch.Below(ProjectFolder.Alone(Folder), _ => [], null, null, limit: 3)).Message
        );
    }

    [Theory]
    [InlineData(true, "\rLooking for apps: 2 in 900 folders\r                                  \r")]
    [InlineData(false, "")]
    public void A_long_search_shows_progress_on_a_terminal_and_takes_it_away(bool isTerminal, string expected)
    {
        var shown = "";
        var line = new SearchLine(new Channel(text => shown += text, HasColour: false, isTerminal), Time);
        line.Show(new SearchProgress(10, 1));
        Time.Advance(TimeSpan.FromSeconds(1));
        line.Show(new SearchProgress(900, 2));
        line.Show(new SearchProgress(901, 2));
        line.Clear();

        Assert.Equal(expected, shown);
    }
}
