namespace Notices.Tests;

public class GitHubContractTests : GitHubSandbox
{
    [Fact]
    public async Task Our_requests_and_the_fakes_replies_are_as_GitHub_describes_them()
    {
        var description = Checkout.NodeTool("@octokit/openapi/generated/api.github.com.json");
        var issue = GitHub.Add(1);
        GitHub.Add(2).MovedTo = GitHub.Add(77, "Mine", "aws/cli");
        GitHub.Add(3).IsDeleted = true;
        GitHub.Add(4).IsPullRequest = true;
        GitHub.Add(6);
        GitHub.Labels.Add("aws/aws-cdk:p0");
        GitHub.PageSize = 1;

        var exchanges = new List<Exchange>();
        foreach (var (count, options) in new (int, string[])[] { (6, ["--event", Event(issue)]), (6, []), (1, []) })
        {
            await Sync(FeedOf([.. Enumerable.Range(1, count).Select(number => Entry(number))]), options);
            exchanges.AddRange(GitHub.Exchanges);
        }

        Assert.Equal(
            ["DELETE 200", "GET 200", "GET 301", "GET 404", "GET 410", "PATCH 200", "POST 200", "POST 201"],
            exchanges.Select(e => $"{e.Method} {e.Status}").Distinct().Order()
        );
        var forged = exchanges.First(exchange => exchange.Method == "PATCH") with
        {
            Url = "/repos/a/b/issues/1",
            Response = new JsonObject(),
        };
        Assert.StartsWith(
            "PATCH /repos/a/b/issues/1 200",
            Assert.Single((await Exchange.Differences(this, description, [.. exchanges, forged])).Split('\n'))
        );
    }
}
