using Microsoft.AspNetCore.Http;
using Notices.Client;

namespace Notices.Tests;

public class FeedCacheTests : Sandbox
{
    private readonly LoopbackServer server;

    public FeedCacheTests() => server = Own(new LoopbackServer(LoopbackServer.Sending(FeedOf(Entry(1)))));

    public static TheoryData<string, string> Failures =>
        new()
        {
            { "500", "answered 500" },
            { "login", "login page" },
            { "empty", "it is empty" },
            { "silent", "no complete answer" },
            { "drip", "no complete answer" },
        };

    private NoticesOptions Remote =>
        Options with
        {
            Feeds = [server.FeedUrl],
            Facts = Fact.Stated("cli", "1.0.0", "test"),
            Timeout = TimeSpan.FromSeconds(30),
        };

    [Theory]
    [MemberData(nameof(Failures))]
    public async Task Failed_refresh_keeps_the_cached_feed(string failure, string cause)
    {
        await new NoticesClient(Remote).ListAsync();
        server.Answer = failure switch
        {
            "500" => LoopbackServer.Sending(FeedOf(), 500),
            "login" => LoopbackServer.Sending("<html>Sign in</html>"),
            "empty" => LoopbackServer.Sending(""),
            "silent" => context => Task.Delay(Timeout.Infinite, context.RequestAborted),
            _ => Drip,
        };

        var hangs = failure is "silent" or "drip";
        var report = await new NoticesClient(hangs ? Remote with { Timeout = TimeSpan.FromSeconds(0.5) } : Remote).ListAsync();

        Assert.Contains(cause, report.Feeds[0].Fault);
        Assert.Single(report.Notices);
        Assert.Single((await new NoticesClient(Remote with { Offline = true }).ListAsync()).Notices);
    }

    [Fact]
    public async Task List_revalidates_by_etag_each_time()
    {
        server.Answer = context =>
        {
            context.Response.Headers.ETag = "W/\"one\"";
            context.Response.StatusCode = context.Request.Headers.IfNoneMatch == "W/\"one\"" ? 304 : 200;
            return context.Response.StatusCode == 304 ? Task.CompletedTask : context.Response.WriteAsync(FeedOf(Entry(1)));
        };
        await new NoticesClient(Remote).ListAsync();
        Time.Advance(TimeSpan.FromMinutes(5));
        var report = await new NoticesClient(Remote).ListAsync();

        Assert.Equal("W/\"one\"", server.Requests.Last()["If-None-Match"]);
        Assert.Equal((Time.GetUtcNow(), false, 1), (report.Feeds[0].FetchedAt, report.Feeds[0].IsStale, report.Notices.Count));
    }

    [Fact]
    public void Beside_a_command_a_copy_is_trusted_for_an_hour_and_a_failure_for_a_minute()
    {
        int RequestsAfter(double minutes)
        {
            Time.Advance(TimeSpan.FromMinutes(minutes));
            Assert.Single(new NoticesClient(Remote).Begin().Finish().Notices);
            return server.Requests.Count;
        }

        Assert.Equal([1, 1], [RequestsAfter(0), RequestsAfter(59)]);
        server.Answer = LoopbackServer.Sending("", 503);
        Assert.Equal([2, 2, 3], [RequestsAfter(2), RequestsAfter(0.9), RequestsAfter(0.2)]);
    }

    [Fact]
    public async Task A_damaged_or_unwritable_cache_costs_only_a_download()
    {
        await new NoticesClient(Remote).ListAsync();
        File.WriteAllText(Directory.GetFiles(At("../state/feeds")).Single(), "{\"version\":1,\n\0");
        Assert.Single(new NoticesClient(Remote).Begin().Finish().Notices);

        Variables["NOTICES_HOME"] = Write("a file", "") + "/state";
        Assert.Single(new NoticesClient(Remote).Begin().Finish().Notices);
    }

    [Fact]
    public async Task A_password_in_the_address_is_sent_and_never_shown_or_stored()
    {
        var report = await new NoticesClient(
            Remote with
            {
                Feeds = [server.FeedUrl.Replace("//", "//me:secret@") + "?token=secret"],
            }
        ).ListAsync();

        Assert.Equal("Basic bWU6c2VjcmV0", server.Requests.Single()["Authorization"]);
        Assert.Equal(server.FeedUrl, report.Feeds[0].Source);
        Assert.DoesNotContain("secret", File.ReadAllText(Directory.GetFiles(At("../state/feeds")).Single()));
    }

    [Theory]
    [InlineData("*", true)]
    [InlineData("other.test, acme.test", true)]
    [InlineData(".acme.test", true)]
    [InlineData("feed.acme.test:443", true)]
    [InlineData("cme.test,10.0.0.0/8", false)]
    public void No_proxy_is_read_as_curl_reads_it(string noProxy, bool bypassed)
    {
        Variables["NO_PROXY"] = noProxy;
        Assert.Equal(bypassed, ProxyVariables.Read(Options.Environment)!.IsBypassed(new Uri("https://feed.acme.test/")));
    }

    [Fact]
    public async Task Fetches_through_a_proxy_with_a_login_and_a_private_authority()
    {
        var proxy = Own(new TlsProxy("feed.acme.test", server.Address) { Login = "me:p@ss" });
        Variables["HTTPS_PROXY"] = proxy.Url.Replace("//", "//me:p%40ss@");
        string[] options = ["--feed", "https://feed.acme.test/notices.json", "--component", "cli@1.0.0", "--timeout", "30"];
        (await Cli(options)).ExpectRefusal("NOTICES_CA_BUNDLE");

        Variables["NOTICES_CA_BUNDLE"] = Write("ca.pem", proxy.AuthorityPem);
        Assert.Equal([1], await Listed(options));
        (await Cli("--feed", "https://wrong.acme.test/notices.json", "--timeout", "30")).ExpectRefusal("no secure connection");
    }

    private static async Task Drip(HttpContext context)
    {
        while (true)
        {
            await context.Response.WriteAsync(" ");
            await Task.Delay(50, context.RequestAborted);
        }
    }
}
