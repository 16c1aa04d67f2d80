using System.IO.Compression;

namespace Notices.Tests;

/// <summary>Past each limit, every program that reads the input names the limit, within a heap of 256 MB.</summary>
public class LimitTests : Sandbox
{
    public LimitTests() => Variables["DOTNET_GCHeapHardLimit"] = "0x10000000";

    [Theory]
    [InlineData("bytes", "16 MiB")]
    [InlineData("notices", "20000 notices")]
    [InlineData("tiny notices", "20000 notices")]
    [InlineData("nesting", "limit of 32")]
    [InlineData("range", "1024")]
    public async Task A_feed_past_a_limit_is_refused(string kind, string limit)
    {
        Write(
            "feed.json",
            kind switch
            {
                "bytes" => FeedOf().PadRight(Limits.FeedBytes + 1),
                "notices" => Many(Limits.FeedNotices + 1, Entry(1).With("overview", new string('x', 650))),
                "tiny notices" => Many(8_000_000, 0),
                "nesting" => FeedOf().Replace("[]", new string('[', 4_000_000) + new string(']', 4_000_000)),
                _ => FeedOf(Entry(1, "cli", "1.x".PadRight(Limits.RangeLength + 1))),
            }
        );

        Assert.Contains(limit, (await Cli("check", "--feed", "feed.json", "--no-detect")).Expect(2).Error);
        Assert.Matches($"(?s)^exit [12].*{limit}", (await Admin("validate", "feed.json")).ToString());
        (await Run(Checkout.Service, "--urls", "http://127.0.0.1:0", "--feed", "feed.json")).ExpectRefusal(limit);
    }

    [Fact]
    public async Task A_feed_at_the_limits_is_read_checked_served_and_reloaded()
    {
        var notices = Enumerable
            .Range(1, Limits.FeedNotices)
            .Select(number => Entry(number, "cli", $"1.x || 2.0.{number}").With("overview", new string('x', 650)).ToJsonString());
        Write("feed.json", $"{{\"notices\": [{string.Join(',', notices)}]}}".PadRight(Limits.FeedBytes));

        Assert.Contains("20000 notices, 0 errors", (await Admin("validate", "feed.json")).Expect(0).Out);
        var (_, http) = await Serve("--feed", "feed.json");
        Assert.Equal(
            [77],
            await Listed("--feed", $"{http.BaseAddress}notices.json", "--no-detect", "--component", "cli@2.0.77", "--timeout", "60")
        );
        foreach (var path in (string[])["/notices/20000/", "/", "/notices/search.js", "/affected/", "/feed.atom"])
        {
            Assert.Contains("Notice 20000", await http.GetStringAsync(path));
        }

        foreach (var edition in (string[])["Second", "Latest"])
        {
            Write("next.json", $"{{\"notices\": [{string.Join(',', notices)}]}}".Replace("Notice", edition).PadRight(Limits.FeedBytes));
            File.Move(At("next.json"), At("feed.json"), overwrite: true);
            await Eventually(async () => (await http.GetStringAsync("/")).Contains($"{edition} 20000"));
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("br")]
    public async Task A_small_download_that_unpacks_to_a_huge_one_is_refused(string encoding)
    {
        var packed = new MemoryStream();
        using (
            Stream packer =
                encoding == "br" ? new BrotliStream(packed, CompressionLevel.Fastest) : new GZipStream(packed, CompressionLevel.Optimal)
        )
        {
            var spaces = Enumerable.Repeat((byte)' ', 1 << 20).ToArray();
            Enumerable.Range(0, 400).ToList().ForEach(_ => packer.Write(spaces));
        }

        var server = Own(
            new LoopbackServer(context =>
            {
                context.Response.Headers.ContentEncoding = encoding;
                return context.Response.Body.WriteAsync(packed.ToArray()).AsTask();
            })
        );
        (await Cli("list", "--feed", server.FeedUrl, "--no-detect", "--timeout", "60")).ExpectRefusal("16 MiB");
    }

    [Fact]
    public async Task A_tree_may_be_larger_than_the_heap_but_not_deeper_than_the_limit()
    {
        Write("feed.json", FeedOf(Entry(1, "aws-cdk-lib.Stack", "2.x")));
        Write("deep/tree.json", "{\"tree\":" + string.Concat(Enumerable.Repeat("{\"children\":{\"a\":", 1_000_000)));
        (await Cli("list", "--feed", "feed.json", "--assembly", "deep")).ExpectRefusal("tree.json", "2000");

        using (var tree = File.CreateText(Write("wide/tree.json", "")))
        {
            var filler = $"{{\"attributes\": {{\"code\": \"{new string('x', 1 << 20)}\"}}}}";
            tree.Write("{\"tree\": {\"children\": {");
            Enumerable.Range(0, 300).ToList().ForEach(i => tree.Write($"\"c{i}\": {filler},"));
            tree.Write($"\"last\": {TreeNode("2.1.0", "aws-cdk-lib.Stack")}}}}}}}");
        }

        Assert.Equal([1], await Listed("--feed", "feed.json", "--assembly", "wide"));
    }

    private static string Many(int count, JsonNode entry) =>
        $"{{\"notices\": [{string.Join(',', Enumerable.Repeat(entry.ToJsonString(), count))}]}}";
}
