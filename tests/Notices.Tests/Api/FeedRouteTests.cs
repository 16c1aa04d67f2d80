using System.IO.Compression;
using System.Net;
using System.Text;

namespace Notices.Tests;

public class FeedRouteTests : Sandbox
{
    [Fact]
    public async Task Serves_the_feed_minified_as_utf8_without_expired_notices()
    {
        var live = Entry(1).With("title", "Café <b>").With("expires", "2999-01-01");
        var (_, http) = await Serve(
            "--feed",
            Write(
                "feed.json",
                [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(FeedIn("a/b", live, Entry(2).With("expires", "2020-01-01")))]
            )
        );

        using var reply = await http.GetAsync("/notices.json");
        Assert.Equal(
            """{"repository":"a/b","notices":[{"title":"Café <b>","issueNumber":1,"overview":"Something fails.","components":[{"name":"cli","version":"1.x"}],"schemaVersion":"1","expires":"2999-01-01"}]}"""u8.ToArray(),
            await reply.Content.ReadAsByteArrayAsync()
        );
        Assert.Equal(TimeSpan.FromMinutes(1), reply.Headers.CacheControl?.MaxAge);

        using var head = await http.SendAsync(new HttpRequestMessage(HttpMethod.Head, "/notices.json"));
        Assert.Equal(
            (HttpStatusCode.OK, reply.Content.Headers.ContentLength, reply.Headers.ETag),
            (head.StatusCode, head.Content.Headers.ContentLength, head.Headers.ETag)
        );
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await http.PostAsync("/notices.json", null)).StatusCode);
    }

    [Fact]
    public async Task Negotiates_the_encoding_and_answers_304_to_any_form_of_its_tag()
    {
        var (_, http) = await Serve();
        var plain = await http.GetStringAsync("/notices.json");
        Assert.Contains(37041, Numbers(JsonNode.Parse(plain)));
        Task<HttpResponseMessage> Get(string header, string value) =>
            http.SendAsync(new(HttpMethod.Get, "/notices.json") { Headers = { { header, value } } });

        foreach (
            var (offer, chosen) in new[]
            {
                ("gzip", "gzip"),
                ("gzip, deflate, br", "br"),
                ("br;q=0, *", "gzip"),
                ("gzip;q=0", null),
                ("zstd", null),
            }
        )
        {
            using var reply = await Get("Accept-Encoding", offer);
            Assert.Equal(chosen, reply.Content.Headers.ContentEncoding.SingleOrDefault());
            var body = await reply.Content.ReadAsStreamAsync();
            using var reader = new StreamReader(
                chosen switch
                {
                    "gzip" => new GZipStream(body, CompressionMode.Decompress),
                    "br" => new BrotliStream(body, CompressionMode.Decompress),
                    _ => body,
                }
            );
            Assert.Equal(plain, await reader.ReadToEndAsync());
            Assert.Equal(HttpStatusCode.NotModified, (await Get("If-None-Match", $"\"other\", W/{reply.Headers.ETag}")).StatusCode);
        }

        Assert.Equal(HttpStatusCode.OK, (await Get("If-None-Match", "\"other\"")).StatusCode);
    }

    [Fact]
    public async Task A_broken_file_leaves_the_last_good_feed_and_a_mended_one_replaces_it()
    {
        var (service, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1))));
        async Task<List<long>> Served() => Numbers(JsonNode.Parse(await http.GetStringAsync("/notices.json")));

        foreach (
            var (broken, logged) in new[]
            {
                (FeedOf(Entry(2))[..40], @"feed\.json:4:\d+ error N001"),
                (FeedOf(Entry(2).With("title", "")), @"feed\.json:4:\d+ error N014"),
            }
        )
        {
            Write("feed.json", broken);
            await service.WaitFor(logged);
            Assert.Equal([1], await Served());
            Assert.Contains("\"stale\"", await http.GetStringAsync("/readyz"));
        }

        Write("feed.json", FeedOf(Entry(3)));
        await Eventually(async () => await Served() is [3]);
        Assert.Contains("\"ok\"", await http.GetStringAsync("/healthz"));
    }

    [Theory]
    [InlineData(null, "no such file")]
    [InlineData("{\"notices\": [],\n}", "feed.json:1:15 error N003")]
    [InlineData("{\"notices\": [{}]}", "\"title\" is missing")]
    public async Task A_bad_feed_at_the_start_is_one_line_and_exit_2(string? feed, string cause) =>
        (
            await Run(Checkout.Service, "--urls", "http://127.0.0.1:0", "--feed", feed is null ? "feed.json" : Write("feed.json", feed))
        ).ExpectRefusal("feed.json", cause);

    [Fact]
    public async Task A_port_in_use_is_named_without_a_stack_trace()
    {
        var outcome = await Run(Checkout.Service, "--urls", Own(new LoopbackServer(LoopbackServer.Sending(""))).Address.ToString());
        Assert.Contains("address already in use", outcome.Expect(2).Error);
        Assert.DoesNotContain("   at ", outcome.Out + outcome.Error);
    }
}
