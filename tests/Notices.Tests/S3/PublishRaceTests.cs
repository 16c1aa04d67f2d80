namespace Notices.Tests;

public class PublishRaceTests(Moto moto) : BucketSandbox(moto)
{
    private static readonly string First = Numbered(1, 2);
    private static readonly string Second = FeedOf(Entry(1).With("title", "Changed"), Entry(3));

    /// <summary>One request of each step that a run takes from <see cref="First"/> to <see cref="Second"/>.</summary>
    public static TheoryData<string> Steps { get; } =
    [
        "PUT site/.notices-release.json",
        "PUT site/notices/1/index.html",
        "PUT site/notices/3/index.html",
        "PUT site/index.html",
        "PUT site/notices.json",
        "DELETE site/notices/2/index.html",
    ];

    [Theory]
    [MemberData(nameof(Steps))]
    public async Task An_interrupted_run_leaves_a_whole_feed_with_its_pages_and_the_next_one_finishes(string step)
    {
        (await Publish(First, 1)).Expect(0);
        var reached = new TaskCompletionSource();
        var killed = new TaskCompletionSource<int?>();
        Proxy.Interfere = line => line == step && reached.TrySetResult() ? killed.Task : Task.FromResult<int?>(null);
        var run = Start(Checkout.Admin, "publish", Write("second.json", Second), "--to", $"s3://{Name}/site", "--revision", "2");
        await reached.Task.WaitAsync(TimeSpan.FromMinutes(1));
        run.Process.Kill();
        await run.Finish();
        killed.SetResult(500);

        var live = Numbers(JsonNode.Parse(await Stored("site/notices.json")));
        Assert.Equal(step.StartsWith("DELETE", StringComparison.Ordinal) ? [1, 3] : [1, 2], live);
        Assert.All(await Task.WhenAll(live.Select(number => Stored($"site/notices/{number}/index.html"))), page =>
            Assert.Contains("</html>", page)
        );

        (await Publish(Second, 2)).Expect(0);
        await ExpectSiteOf(Second);
    }

    // The later run goes back to the first feed. It finds little to write, and leaves every ETag as the earlier run read it.
    [Theory]
    [MemberData(nameof(Steps))]
    public async Task A_run_that_is_overtaken_at_any_step_leaves_the_higher_revision_with_its_pages(string step)
    {
        (await Publish(First, 1)).Expect(0);
        var overtaken = 0;
        Proxy.Interfere = async line =>
        {
            if (line == step && Interlocked.Increment(ref overtaken) == 1)
            {
                NewProxy();
                await Publish(First, 3);
            }

            return null;
        };

        Assert.Contains("superseded by revision 3", (await Publish(Second, 2)).Expect(0).Out);
        await ExpectSiteOf(First);
    }

    [Fact]
    public async Task A_lost_race_for_the_feed_is_tried_again()
    {
        (await Publish(First, 1)).Expect(0);
        var tries = 0;
        Proxy.Interfere = async line =>
        {
            var attempt = line == "PUT site/notices.json" ? ++tries : 0;
            await (attempt == 1 ? Put("site/notices.json", Numbered(9)) : Task.CompletedTask);
            return attempt == 2 ? 409 : null;
        };

        (await Publish(Second, 2)).Expect(0);
        Assert.Contains("PUT site/notices.json 412", Proxy.Writes);
        await ExpectSiteOf(Second);
    }

    [Fact]
    public async Task A_feed_that_does_not_read_back_is_no_success()
    {
        Proxy.Interfere = line => Task.FromResult<int?>(line == "PUT site/notices.json" ? 412 : null);
        Assert.Contains("did not read back", (await Publish(First, 1)).Expect(2).Error);
        Assert.Contains("That run has not finished", (await Publish(First, 0)).Expect(0).Out);
    }

    [Fact]
    public async Task Of_runs_that_start_together_the_highest_stays()
    {
        var runs = await Task.WhenAll(((int[])[3, 5, 1, 4, 2]).Select(revision => Publish(Numbered(100, revision), revision)));

        Assert.All(runs, run => run.Expect(0));
        await ExpectSiteOf(Numbered(100, 5));
    }
}
