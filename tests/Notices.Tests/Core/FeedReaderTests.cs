using System.Text;

namespace Notices.Tests;

public class FeedReaderTests
{
    [Fact]
    public void A_broken_notice_is_skipped_and_harms_no_other()
    {
        var feed = Read(
            FeedOf(
                Entry(1).With("later", 1),
                null,
                7,
                Entry(2).With("components", "cli"),
                Entry(3).With("title", 3),
                Entry(4, "cli", "not a range")
            )
        );

        Assert.Equal([1, 4], feed.Notices.Select(notice => notice.Id.IssueNumber));
        Assert.Equal([null, null, 2, 3], feed.Skipped.Select(skipped => skipped.IssueNumber));
    }

    [Fact]
    public void The_block_is_laid_out_as_the_stock_cli_does()
    {
        var notice = Dnf(7, [On("language:dotnet", "*"), On("framework", "<2.5.0")], [On("cli", "1.x")])
            .With("overview", "The quick brown fox jumps over the lazy dog, and then does it all over again.");

        Assert.Equal(
            "7\tNotice 7\n\n\tOverview: The quick brown fox jumps over the lazy dog, and then does\n\t          it all over again.\n\n"
                + "\tAffected versions: .NET apps AND framework: <2.5.0, cli: 1.x\n\n\tMore information at: https://github.com/acme/tool/issues/7\n",
            NoticeBlock.Format(Read(FeedIn("acme/tool", notice)).Notices[0])
        );
    }

    [Fact]
    public void Control_and_bidirectional_characters_never_reach_the_block()
    {
        const string Nasty = "a\e[2J\r\u009b\u202E\u0007b";
        var block = NoticeBlock.Format(Read(FeedOf(Entry(1, Nasty, Nasty).With("title", Nasty).With("overview", Nasty))).Notices[0]);

        Assert.Equal(4, block.Split("a[2Jb").Length - 1);
    }

    [Theory]
    [InlineData("2030-06-01T23:59:59Z", false)]
    [InlineData("2030-06-02T01:00:00+02:00", false)]
    [InlineData("2030-06-02T00:00:00Z", true)]
    public void A_notice_lasts_to_the_end_of_its_last_day_in_utc(string now, bool expired) =>
        Assert.Equal(expired, Read(FeedOf(Entry(1).With("expires", "2030-06-01"))).Notices[0].IsExpired(DateTimeOffset.Parse(now)));

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("{\n\"notices\": [", "feed.json:2: not valid JSON: it ends early")]
    [InlineData("<html>", "login page")]
    [InlineData("{\"message\": \"Forbidden\"}", "no \"notices\" list")]
    [InlineData("{\"repository\": \"x\", \"notices\": []}", "owner/name")]
    public void What_is_no_feed_is_refused_with_the_cause(string content, string cause) =>
        Assert.Contains(cause, Assert.Throws<NoticesException>(() => Read(content)).Message);

    [Fact]
    public void An_old_code_page_is_named_with_its_line() =>
        Assert.Contains(
            "feed.json:2: byte 0xE9",
            Assert.Throws<NoticesException>(() => FeedReader.Read(Encoding.Latin1.GetBytes("{\n\"name\": \"é\"}"), "feed.json")).Message
        );
}
