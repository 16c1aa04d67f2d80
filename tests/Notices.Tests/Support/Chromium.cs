using Microsoft.Playwright;

namespace Notices.Tests;

/// <summary>One real browser for a class of tests, started when the first of them asks.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }

    /// <summary>A page in a profile of its own. Script errors, broken policies and requests to elsewhere go to <paramref name="complaints"/>.</summary>
    internal async Task<IPage> Open(string url, List<string> complaints, BrowserNewPageOptions? options = null)
    {
        var program = Checkout.Tool("chromium", "google-chrome", "chromium-browser");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = program,
                Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
            }
        );
        Assertions.SetDefaultExpectTimeout(30_000);

        var page = await browser.NewPageAsync(options);
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [$"{message.Text} {message.Location}"] : []);
        page.Request += (_, request) =>
            complaints.AddRange(
                request.Method == "GET" && new Uri(request.Url).Host == "127.0.0.1" ? [] : [request.Url]
            );
        await page.GotoAsync(url);
        return page;
    }
}
