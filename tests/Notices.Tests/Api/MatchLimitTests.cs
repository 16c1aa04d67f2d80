using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Notices.Tests;

public class MatchLimitTests : Sandbox
{
    private const string Route = "/api/v1/match";

    [Fact]
    public async Task A_reply_counts_what_it_leaves_out_and_a_request_past_the_limit_is_refused()
    {
        var (_, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1, "aws-cdk-lib.aws_s3.", "2.x"))));

        var reply = JsonNode.Parse(await (await http.PostAsync(Route, Constructs(5000))).Content.ReadAsStringAsync())!["notices"]![0]!;
        Assert.Equal((100, 4900), (reply["found"]!.AsArray().Count, (int)reply["moreFound"]!));

        var refused = await http.PostAsync(Route, Constructs(5001));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, refused.StatusCode);
        Assert.Contains("limit of 5000", await refused.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Ordinary_requests_on_64_connections_all_get_an_answer()
    {
        var (_, http) = await Serve("--feed", Checkout.At("data/notices.json"));
        var replies = await Task.WhenAll(Enumerable.Range(0, 64).Select(_ => http.PostAsync(Route, Constructs(20))));
        Assert.All(replies, reply => Assert.Equal(HttpStatusCode.OK, reply.StatusCode));
    }

    [Fact]
    public async Task Requests_that_stall_get_the_others_a_503_until_their_time_is_up_and_the_feed_is_served_throughout()
    {
        var (_, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1))));
        var stalled = Enumerable.Range(0, 100).Select(_ => Own(new TcpClient("127.0.0.1", http.BaseAddress!.Port))).ToList();
        foreach (var client in stalled)
        {
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"POST {Route} HTTP/1.1\r\nHost: x\r\nContent-Length: 16000\r\n\r\n{new string(' ', 9999)}"));
        }

        await Eventually(async () => (await http.PostAsync(Route, Constructs(1))) is { StatusCode: HttpStatusCode.ServiceUnavailable, Headers.RetryAfter: not null });
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("/notices.json")).StatusCode);

        Assert.Equal("HTTP/1.1 503 Service Unavailable", await new StreamReader(stalled[0].GetStream()).ReadLineAsync());
        await Eventually(async () => (await http.PostAsync(Route, Constructs(1))).IsSuccessStatusCode);
    }

    [Fact]
    public void The_work_stops_when_the_caller_has_left()
    {
        var feed = new NoticeIndex(Read(FeedOf(Entry(1))).Notices);
        List<Fact> facts = [.. Fact.Stated("cli", "1.0.0", "")];
        Assert.Single(Api.MatchReply.To(facts, feed, CancellationToken.None).Notices);
        Assert.Throws<OperationCanceledException>(() => Api.MatchReply.To(facts, feed, new CancellationToken(canceled: true)));
    }

    private static StringContent Constructs(int count)
    {
        var components = Enumerable.Range(0, count).Select(i => On($"aws-cdk-lib.aws_s3.C{i}", "2.1.0"));
        return new StringContent(new JsonObject { ["components"] = new JsonArray([.. components]) }.ToJsonString());
    }
}
