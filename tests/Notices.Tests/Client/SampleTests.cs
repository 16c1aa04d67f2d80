namespace Notices.Tests;

public class SampleTests : Sandbox
{
    [Fact]
    public async Task A_host_cli_shows_and_acknowledges_its_own_notices()
    {
        Variables["ACME_FEED"] = Write("feed.json", FeedIn("acme/cli", Entry(5, "acme-cli", "<1.5.0"), Entry(6, "acme-cli", "2.x")));
        Write("../home/.cdk.json", """{"notices": false}""");

        var shown = (await Run(Checkout.Sample)).Expect(0).Error;
        Assert.Contains("Found: acme-cli 1.4.0", shown);
        Assert.Contains("acme acknowledge 5", shown);
        Assert.DoesNotContain("Notice 6", shown);

        (await Run(Checkout.Sample, "acknowledge", "5")).Expect(0);
        Assert.Equal("", (await Run(Checkout.Sample)).Error);
    }
}
