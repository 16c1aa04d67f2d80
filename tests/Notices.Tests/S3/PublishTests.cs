using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

public class PublishTests(Moto moto) : BucketSandbox(moto)
{
    [Fact]
    public async Task Pages_go_first_then_the_feed_then_removals_and_only_what_changed()
    {
        Assert.Contains("upload notices/2/index.html", (await Publish(Numbered(1, 2), 1, "--dry-run")).Expect(0).Out);
        Assert.Empty(Proxy.Writes);

        Assert.Contains("Uploaded", (await Publish(Numbered(1, 2), 1)).Expect(0).Error);
        await ExpectSiteOf(Numbered(1, 2));
        foreach (
            var (key, type) in new[]
            {
                ("notices.json", "application/json"),
                ("notices/1/index.html", "text/html"),
                ("assets/index.js", "text/javascript"),
                ("feed.atom", "application/atom+xml"),
            }
        )
        {
            var headers = (await S3.GetObjectMetadataAsync(Name, $"site/{key}")).Headers;
            Assert.Equal(
                ($"{type}; charset=utf-8", null, "public, max-age=60, s-maxage=60, stale-if-error=604800"),
                (headers.ContentType, headers.ContentEncoding, headers.CacheControl)
            );
        }

        Proxy.Log.Clear();
        Proxy.HidesChecksums = true;
        Assert.Contains("0 files uploaded", (await Publish(Numbered(1, 2), 1)).Expect(0).Out);
        Assert.Empty(Proxy.Writes);

        Assert.Contains("remove notices/2/index.html", (await Publish(Numbered(1, 3), 2, "--dry-run")).Expect(0).Out);
        (await Publish(Numbered(1, 3), 2)).Expect(0);
        Assert.Equal(["PUT site/notices.json 200", "DELETE site/notices/2/index.html 204"], Proxy.Writes[^2..]);
        Assert.DoesNotContain(Proxy.Writes, line => line.Contains("notices/1/") || line.Contains("assets"));
        await ExpectSiteOf(Numbered(1, 3));
    }

    [Fact]
    public async Task A_notice_that_harms_readers_is_refused_unless_it_is_live_and_a_dead_one_blocks_nothing()
    {
        var harmful = Entry(2).With("overview", "\u001b[2J");
        var everyone = Dnf(
            3,
            [
                [],
            ]
        );
        foreach (var (notice, code) in new[] { (harmful, "N060"), (everyone, "N023") })
        {
            Assert.Contains(code, (await Publish(FeedOf(notice.DeepClone()), 1)).Expect(1).Error);
            Assert.Empty(Proxy.Writes);
        }

        await Put("site/notices.json", FeedOf(harmful.DeepClone(), Entry(4, "CLI")));
        (await Publish(FeedOf(Entry(1), harmful.DeepClone(), Entry(4, "CLI")), 1)).Expect(0);
        Assert.Contains("Notice 1", await Stored("site/notices.json"));
    }

    [Theory]
    [InlineData("default", "[default]")]
    [InlineData("work", "[profile work]")]
    public async Task A_profile_from_aws_login_is_told_the_way_out(string profile, string heading)
    {
        Variables["AWS_CONFIG_FILE"] = Write("config", $"{heading}\nlogin_session = arn:aws:iam::123456789012:user/test\n");
        (Variables["AWS_ACCESS_KEY_ID"], Variables["AWS_SECRET_ACCESS_KEY"], Variables["AWS_PROFILE"]) = (null, null, profile);
        (await Publish(Numbered(1), 1)).ExpectRefusal("aws login", "aws configure export-credentials");
    }

    [Fact]
    public async Task Objects_that_it_did_not_write_stay()
    {
        await Put("site/index.html", "mine");
        (await Publish(Numbered(1), 1)).ExpectRefusal("site/index.html was not written by this command");
        await S3.DeleteObjectAsync(Name, "site/index.html");

        string[] keys = ["site/robots.txt", "site/notices/9/index.html", "site/assets/logo.png", "site-old/notices/1/index.html"];
        await Task.WhenAll(keys.Select(key => Put(key, "mine")));
        (await Admin("publish", Write("inner.json", Numbered(7)), "--to", $"s3://{Name}/site/notices")).Expect(0);
        (await Publish(Numbered(1), 1)).Expect(0);
        Assert.Contains("notices/9/index.html was not written by this command", (await Publish(Numbered(1, 9), 2)).Expect(0).Error);

        Assert.All(await Task.WhenAll(keys.Select(Stored)), content => Assert.Equal("mine", content));
        Assert.Contains("Notice 7", await Stored("site/notices/notices/7/index.html"));
    }

    [Fact]
    public async Task A_site_that_was_copied_by_hand_gets_its_headers_and_is_kept_tidy()
    {
        foreach (
            var file in Site.StaticSite.Of(
                Utf8Text.Decode(System.Text.Encoding.UTF8.GetBytes(Numbered(1)), ""),
                null,
                DateTimeOffset.UtcNow
            )
        )
        {
            await Put($"site/{file.Path}", System.Text.Encoding.UTF8.GetString(file.Render()));
        }

        (await Publish(Numbered(1), 1)).Expect(0);
        Assert.Contains("stale-if-error", (await S3.GetObjectMetadataAsync(Name, "site/notices.json")).Headers.CacheControl);
        (await Publish(Numbered(2), 2)).Expect(0);
        await ExpectSiteOf(Numbered(2));
    }

    [Fact]
    public async Task A_broken_feed_and_a_mass_removal_are_refused_but_expiries_are_not()
    {
        await Put("site/notices.json", Numbered(Enumerable.Range(1, 15)));
        Assert.Contains("N010", (await Publish("""{"notices": [{}]}""", 1)).Expect(1).Error);
        (await Publish(Numbered(Enumerable.Range(1, 11)), 1)).ExpectRefusal("4 of 15", "--allow-removals");
        Assert.Empty(Proxy.Writes);

        (
            await Publish(
                FeedOf([
                    .. Enumerable.Range(1, 12).Select(number => number <= 4 ? Entry(number) : Entry(number).With("expires", "2020-01-01")),
                ]),
                1
            )
        ).Expect(0);
        Assert.Equal([1, 2, 3, 4], Numbers(JsonNode.Parse(await Stored("site/notices.json"))));
        (await Publish(Numbered(), 2)).ExpectRefusal("4 of 4");
        (await Publish(Numbered(), 2, "--allow-removals")).Expect(0);
        await ExpectSiteOf(Numbered());
    }

    [Fact]
    public async Task A_lower_or_missing_revision_is_superseded_and_an_equal_one_publishes()
    {
        Variables["AWS_REGION"] = null;
        (await Publish(Numbered(1), 5)).Expect(0);
        Proxy.Log.Clear();
        Assert.Contains("revision 4 is superseded by revision 5", (await Publish(Numbered(2), 4)).Expect(0).Out);
        Assert.Contains("superseded", (await Publish(Numbered(2), null)).Expect(0).Out);
        Assert.Empty(Proxy.Writes);

        (await Publish(Numbered(2), 5)).Expect(0);
        await ExpectSiteOf(Numbered(2));
    }

    [Fact]
    public async Task More_than_a_thousand_objects_are_all_seen()
    {
        (await Publish(Numbered(Enumerable.Range(1, 1010)), 1)).Expect(0);
        Proxy.Log.Clear();

        // 999 is the last in S3's order, and so on the second page.
        var fewer = Numbered(Enumerable.Range(1, 1010).Except([999]));
        Assert.Contains("7 files uploaded, 1 removed", (await Publish(fewer, 2)).Expect(0).Out);
        await ExpectSiteOf(fewer);

        // The index's third page goes too.
        var twoPages = Numbered(Enumerable.Range(1, 998));
        (await Publish(twoPages, 3)).Expect(0);
        await ExpectSiteOf(twoPages);
    }

    [Fact]
    public async Task What_stands_in_the_way_is_one_line()
    {
        (await Admin("publish", Write("feed.json", Numbered(1)), "--to", "s3://absent/site")).ExpectRefusal(
            "there is no bucket \"absent\""
        );
        (await Admin("publish", "feed.json", "--to", "bucket")).ExpectRefusal("s3://my-bucket");
        Proxy.Interfere = line => Task.FromResult<int?>(line.StartsWith("PUT", StringComparison.Ordinal) ? 403 : null);
        (await Publish(Numbered(1), 1)).ExpectRefusal("access denied", "s3:PutObject");
        Variables["AWS_ENDPOINT_URL"] = "http://127.0.0.1:1";
        (await Publish(Numbered(1), 1)).ExpectRefusal("out of reach");
        Variables["AWS_ACCESS_KEY_ID"] = null;
        (await Publish(Numbered(1), 1)).ExpectRefusal("no AWS credentials");
        (await Run(Checkout.Service, "--urls", "http://127.0.0.1:0", "--feed", $"s3://{Name}/notices.json")).ExpectRefusal(
            "no AWS credentials"
        );
    }

    [Fact]
    public async Task A_notice_goes_from_publish_through_the_service_to_the_terminal_and_outlasts_an_outage()
    {
        (await Publish(Numbered(1), 1)).Expect(0);
        var polled = NewProxy();
        var (_, http) = await Serve("--feed", $"s3://{Name}/site/notices.json");
        Task<List<long>> Shown() =>
            Listed("--feed", $"{http.BaseAddress}notices.json", "--no-detect", "--component", "cli@1.2.3", "--timeout", "30");
        await Eventually(() => Task.FromResult(polled.Log.Contains("GET site/notices.json 304")));

        polled.Interfere = _ => Task.FromResult<int?>(503);
        await Eventually(async () =>
            JsonNode.Parse(await http.GetStringAsync("/healthz")) is { } health
            && (string?)health["status"] == "stale"
            && (int)health["feedAgeSeconds"]! > 0
        );
        Assert.Equal([1], await Shown());

        polled.Interfere = _ => Task.FromResult<int?>(null);
        (await Publish(Numbered(2, 1), 2)).Expect(0);
        await Eventually(async () => await Shown() is [2, 1]);

        // No look fails here: S3 takes the request and says nothing.
        var stall = new TaskCompletionSource<int?>();
        polled.Interfere = _ => stall.Task;
        async Task<string?> Status() => (string?)JsonNode.Parse(await http.GetStringAsync("/healthz"))!["status"];
        Assert.Equal("ok", await Status());
        await Eventually(async () => await Status() == "stale");
        stall.SetResult(null);
        await Eventually(async () => await Status() == "ok");
    }

    [Fact]
    public async Task The_workflow_publishes_and_waits_for_the_public_address()
    {
        Checkout.Tool("curl");
        var asked = 0;
        var edge = Own(
            new LoopbackServer(async context => await context.Response.WriteAsync(++asked == 1 ? Numbered() : await Stored("notices.json")))
        );
        Write("data/notices.json", Numbered(1));
        await this.Commit();
        (Variables["BUCKET"], Variables["URL"]) = (Name, $"{edge.Address}");

        Assert.Contains("Published revision 1", (await this.RunStep(".github/workflows/publish.yml", "Publish")).Expect(0).Out);
        (await this.RunStep(".github/workflows/publish.yml", "Wait until users get it")).Expect(0);
        Assert.Equal(2, asked);
    }
}
