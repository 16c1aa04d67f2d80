using System.Net;
using System.Net.Sockets;
using System.Text;
using Notices.Api;

namespace Notices.Tests;

public class LifetimeTests : Sandbox
{
    [Fact]
    public async Task Reloading_under_load_gives_no_failed_or_torn_reply()
    {
        static string Edition(int edition) =>
            FeedOf([.. Enumerable.Range(1, 40).Select(number => Entry(number).With("title", $"Edition {edition}."))]);
        var (_, http) = await Serve("--feed", Write("feed.json", Edition(0)));
        using var done = new CancellationTokenSource();

        // Each reader goes round the routes. If they did not switch together, it would see an edition after a later one.
        var readers = Enumerable
            .Range(0, 4)
            .Select(_ =>
                Task.Run(async () =>
                {
                    var newest = 0;
                    for (var i = 0; !done.IsCancellationRequested; i++)
                    {
                        var text = await http.GetStringAsync(((string[])["/notices.json", "/api/v1/notices", "/", "/feed.atom"])[i % 4]);
                        var editions = text.Split("Edition ").Skip(1).Select(rest => int.Parse(rest.Split('.', 2)[0])).ToList();
                        Assert.Equal(Enumerable.Repeat(Math.Max(newest, editions[0]), 40), editions);
                        newest = editions[0];
                    }
                })
            )
            .ToList();

        for (var edition = 1; edition <= 8; edition++)
        {
            Write("feed.json", Edition(edition)[..2000]);
            await Task.Delay(edition % 2 * 600);
            Write("feed.json", Edition(edition));
            await Eventually(async () => (await http.GetStringAsync("/notices.json")).Contains($"Edition {edition}."));
        }

        await done.CancelAsync();
        await Task.WhenAll(readers);
    }

    [Fact]
    public async Task A_key_of_a_later_release_is_served_with_a_warning()
    {
        var (service, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1).With("mood", "grim"))));
        Assert.Contains("grim", await http.GetStringAsync("/notices.json"));
        Assert.Contains("mood", await service.WaitFor(@"\{.*""Warning"".*\}\n"));
    }

    [Fact]
    public async Task A_reload_that_drops_many_notices_is_served_with_a_warning()
    {
        static string Numbered(int count) => FeedOf([.. Enumerable.Range(1, count).Select(number => Entry(number))]);

        var (service, http) = await Serve("--feed", Write("feed.json", Numbered(12)));
        foreach (var count in (int[])[9, 5])
        {
            Write("feed.json", Numbered(count));
            await Eventually(async () => Numbers(JsonNode.Parse(await http.GetStringAsync("/notices.json"))).Count == count);
        }

        // The first reload, of three, is within what publish allows.
        Assert.Contains("removed 4 of 9 live notices (6, 7, 8, 9)", await service.WaitFor(@"\{.*""Warning"".*\}\n"));
    }

    [Fact]
    public async Task Feed_API_and_pages_switch_when_a_notice_expires()
    {
        var feed = Write("feed.json", FeedOf(Entry(1).With("expires", Dates.Format(Dates.Utc(Time.GetUtcNow()))), Entry(2)));
        await using var app = await Service.CreateAsync(new ServiceSettings(feed, "http://127.0.0.1:0"), Time);
        await app.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.First()) };
        async Task<int> Count(string url) => Numbers(JsonNode.Parse(await http.GetStringAsync(url))).Count;
        async Task<bool> IsMarked() => (await http.GetStringAsync("/notices/1/")).Contains("has expired");
        Assert.Equal((2, 2, false), (await Count("/notices.json"), await Count("/api/v1/notices"), await IsMarked()));

        await Eventually(async () =>
        {
            Time.Advance(TimeSpan.FromDays(1));
            return await Count("/notices.json") == 1;
        });
        Assert.Equal((1, true), (await Count("/api/v1/notices"), await IsMarked()));
    }

    [Fact]
    public async Task Logs_are_JSON_and_metrics_go_to_the_endpoint_that_is_set()
    {
        var received = "";
        var collector = Own(
            new LoopbackServer(async context => received = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync())
        );
        (Variables["OTEL_EXPORTER_OTLP_ENDPOINT"], Variables["OTEL_EXPORTER_OTLP_PROTOCOL"], Variables["OTEL_METRIC_EXPORT_INTERVAL"]) = (
            $"{collector.Address}",
            "http/protobuf",
            "200"
        );
        var (service, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1))));
        await http.GetStringAsync("/notices.json");
        Write("feed.json", "{");

        Assert.Contains("N001", (string?)JsonNode.Parse(await service.WaitFor(@"\{.*""Error"".*\}\n"))!["State"]!["Fault"]);
        await Eventually(() =>
            Task.FromResult(
                (
                    (string[])
                        ["http.server.request.duration", "notices.feed.age", "notices.feed.failed_reloads", "notices.feed.large_removals"]
                ).All(received.Contains)
            )
        );
    }

    [Fact]
    public async Task A_request_in_flight_is_finished_on_shutdown()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs signals.");
        var (service, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1))));
        using var socket = new TcpClient("127.0.0.1", http.BaseAddress!.Port);
        using var reader = new StreamReader(socket.GetStream());
        await socket
            .GetStream()
            .WriteAsync("POST /api/v1/match HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n"u8.ToArray());
        Assert.Equal("HTTP/1.1 100 Continue", await reader.ReadLineAsync());

        service.Signal("TERM");
        await Eventually(async () => await Record.ExceptionAsync(() => http.GetAsync("/healthz")) is HttpRequestException);
        await socket.GetStream().WriteAsync("{}"u8.ToArray());
        Assert.Contains($"{(int)HttpStatusCode.OK} OK", await reader.ReadToEndAsync());
        (await service.Finish()).Expect(0);
    }

    [Fact]
    public async Task A_half_sent_request_does_not_hold_up_the_shutdown()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs signals.");
        var (service, http) = await Serve("--feed", Write("feed.json", FeedOf(Entry(1))));
        using var headers = new TcpClient("127.0.0.1", http.BaseAddress!.Port);
        await headers.GetStream().WriteAsync("GET /notices.json HTTP/1.1\r\nHost: a\r\n"u8.ToArray());
        using var body = new TcpClient("127.0.0.1", http.BaseAddress.Port);
        await body.GetStream().WriteAsync("POST /api/v1/match HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{"u8.ToArray());
        await http.GetStringAsync("/healthz");

        service.Signal("TERM");
        (await service.Finish().WaitAsync(TimeSpan.FromSeconds(20))).Expect(0);
    }
}
