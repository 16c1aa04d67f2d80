using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

public class EtiquetteTests : GitHubSandbox
{
    [Theory]
    [InlineData(429, "retry-after", 30)]
    [InlineData(403, "retry-after", 30)]
    [InlineData(403, "reset", 601)]
    [InlineData(403, "message", 60)]
    [InlineData(429, "", 60)]
    [InlineData(503, "", 1)]
    public async Task After_a_wait_the_body_is_read_again_so_that_an_edit_meanwhile_is_kept(int status, string sign, int seconds)
    {
        var issue = GitHub.Add(1, "Before");
        issue.Labels.AddRange(["notice", "p0", "management/tracking"]);
        GitHub.Interfere = context =>
        {
            if (context.Request.Method != "PATCH" || issue.Body != "Before")
            {
                return null;
            }

            issue.Body = "Meanwhile";
            context.Response.Headers.RetryAfter = sign == "retry-after" ? "30" : null;
            context.Response.Headers["x-ratelimit-remaining"] = sign == "reset" ? "0" : "4000";
            context.Response.Headers["x-ratelimit-reset"] = $"{Clock.GetUtcNow().ToUnixTimeSeconds() + 600}";
            context.Items["message"] = sign == "message" ? "You have exceeded a secondary rate limit." : "No.";
            return status;
        };

        (await Sync(FeedOf(Entry(1)))).Expect(0);
        Assert.Equal(($"{SectionOf(Entry(1))}\n\nMeanwhile", seconds), (issue.Body, (int)Clock.Waited.TotalSeconds));
    }

    [Fact]
    public async Task Writes_are_a_second_apart_and_no_wait_lies_between_reading_a_body_and_writing_it()
    {
        var requests = new List<(string Method, TimeSpan At)>();
        GitHub.Add(1);
        GitHub.Add(2);
        GitHub.Interfere = context =>
        {
            requests.Add((context.Request.Method, Clock.Waited));
            return null;
        };

        (await Sync(FeedOf(Entry(1), Entry(2)))).Expect(0);
        var writes = requests.FindAll(request => request.Method != "GET");
        Assert.Equal(7, writes.Count);
        Assert.All(writes.Zip(writes.Skip(1)), pair => Assert.InRange((pair.Second.At - pair.First.At).TotalSeconds, 1, 1.1));
        Assert.All(requests.Zip(requests.Skip(1)).Where(pair => pair.Second.Method == "PATCH"), pair =>
            Assert.Equal(("GET", pair.Second.At), pair.First)
        );
    }

    [Fact]
    public async Task A_comment_that_may_have_been_posted_is_not_posted_again()
    {
        var issue = GitHub.Add(1);
        GitHub.Interfere = context => context.Request.Path.Value!.EndsWith("/comments", StringComparison.Ordinal) ? 502 : null;
        (await Sync(FeedOf(Entry(1)), "--event", Event(issue))).Expect(1);
        Assert.Single(GitHub.Exchanges, exchange => exchange.Status == 502);
    }

    [Theory]
    [InlineData("/issues/1", "Location", 301, 1)]
    [InlineData("/issues", "Link", null, 2)]
    public async Task No_request_goes_to_another_host(string path, string header, int? status, int code)
    {
        var elsewhere = Own(new LoopbackServer(context => context.Response.WriteAsync("[]")));
        GitHub.Interfere = context =>
        {
            context.Response.Headers[header] = header == "Link" ? $"<{elsewhere.Address}>; rel=\"next\"" : $"{elsewhere.Address}";
            return context.Request.Path.Value!.EndsWith(path, StringComparison.Ordinal) ? status : null;
        };

        Assert.Contains("another host", (await Sync(FeedOf(Entry(1)))).Expect(code).Error);
        Assert.Empty(elsewhere.Requests);
    }

    [Fact]
    public async Task An_issue_that_is_transferred_between_reading_and_writing_is_written_where_it_went()
    {
        var (issue, moved) = (GitHub.Add(1), GitHub.Add(77, repository: "aws/cli"));
        GitHub.Labels.Add("aws/cli:notice");
        GitHub.Interfere = context =>
        {
            issue.MovedTo = context.Request.Method == "GET" ? issue.MovedTo : moved;
            return null;
        };

        (await Sync(FeedOf(Entry(1)), "--label", "")).Expect(0);
        Assert.Equal((SectionOf(Entry(1)), "notice"), (moved.Body, moved.Labels.Single()));
    }
}
