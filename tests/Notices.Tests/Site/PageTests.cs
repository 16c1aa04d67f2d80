using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Notices.Tests;

public class PageTests(Chromium chromium) : BrowserSandbox(chromium)
{
    private static readonly string Feed = FeedOf(
        Entry(30, "aws-cdk-lib.aws_s3.Bucket", "2.1.0 || >=2.5.0 <2.7.0 || 2.9.0 - 2.10.0")
            .With("title", "Buckets leak")
            .With("severity", "error"),
        Entry(10, "aws-cdk-lib.aws_s3.", "<2.3.0").With("published", "2024-05-01").With("severity", "warning"),
        Entry(20).With("published", "2024-01-01").With("expires", "2024-02-01"),
        Dnf(
            30,
            [
                On("language:go", "*"),
                On("framework", "2.x"),
                On("@aws-cdk/aws-cognito-identitypool-alpha.IdentityPoolRoleAttachment", ">=2.1.0-alpha.0"),
            ]
        )
    );

    [Fact]
    public async Task A_long_list_has_pages_and_a_search_finds_notices_on_any_of_them()
    {
        var notices = Enumerable.Range(2, 1000).Select(number => Entry(number)).Prepend(Entry(1).With("title", "The <b>oldest</b>"));
        var page = await Open(await Host(FeedOf([.. notices])));
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("1001 notices, page 1 of 3");
        await Expect(page.Locator(".card")).ToHaveCountAsync(500);

        await page.GetByLabel("Pages").GetByText("2").ClickAsync();
        await Expect(page.Locator(".card .number").First).ToHaveTextAsync("#501");
        await page.GetByLabel("Search").FillAsync("OLDEST");
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("1 of 1001 notices");
        await Expect(page.Locator(".card:visible")).ToHaveTextAsync(["#1 The <b>oldest</b>"]);

        await page.Locator(".card:visible a").ClickAsync();
        await Expect(page.Locator("h1")).ToHaveTextAsync("The <b>oldest</b>");
        Assert.Empty(Complaints);
    }

    [Fact]
    public async Task The_list_is_newest_first_and_its_filters_live_in_the_address()
    {
        var page = await Open(await Host(Feed));
        var shown = page.Locator(".card:visible .number");
        await Expect(shown).ToHaveTextAsync(["#10", "#20", "#30", "#30"]);
        await Expect(page.Locator(".card").Nth(1)).ToContainTextAsync("Expired 2024-02-01");

        await page.GetByLabel("Component").SelectOptionAsync("aws-cdk-lib.aws_s3.Bucket");
        await Expect(shown).ToHaveTextAsync(["#10", "#30"]);
        await page.GetByLabel("Severity").SelectOptionAsync("error");
        await page.GetByLabel("Search").FillAsync("LEAK bucket");
        Assert.EndsWith(
            "/team/site/?q=LEAK+bucket&severity=error&component=aws-cdk-lib.aws_s3.Bucket",
            await page.EvaluateAsync<string>("location.href")
        );

        await page.ReloadAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("1 of 4 notices");
        await page.GetByLabel("Component").FocusAsync();
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("h1")).ToHaveTextAsync("2 notices about issue #30");
        Assert.Empty(Complaints);
    }

    [Fact]
    public async Task A_notice_can_be_found_and_read_without_JavaScript()
    {
        var page = await Open(await Host(Feed), new() { JavaScriptEnabled = false });
        await Expect(page.GetByLabel("Search")).ToBeHiddenAsync();
        await page.GetByText("Buckets leak").ClickAsync();

        await Expect(page.Locator(".audience").First)
            .ToHaveTextAsync(
                "Anyone who uses the construct aws-cdk-lib.aws_s3.Bucket at 2.1.0, or 2.5.0 or later but before 2.7.0, or 2.9.0 to 2.10.0."
            );
        await Expect(page.Locator(".range").First.Locator(".end.in")).ToHaveTextAsync(["2.1.0", "2.5.0", "2.9.0", "2.10.0"]);
        await Expect(page.Locator(".range").First.Locator(".end.out")).ToHaveTextAsync(["2.7.0"]);
        await Expect(page.Locator(".command")).ToHaveTextAsync("notices acknowledge 30");
        await Expect(page.GetByText("Open the issue")).ToHaveAttributeAsync("href", "https://github.com/aws/aws-cdk/issues/30");
    }

    [Fact]
    public async Task A_companys_releases_page_shows_the_versions_that_its_notices_name()
    {
        var feed = FeedIn("acme/lib", Entry(1, "@acme/lib.", "<1.3.0"), Entry(2, "@acme/lib.Bucket", ">=2.0.0 <2.1.0"));
        var page = await Open(await Host(feed) + "releases/");

        await Expect(page.Locator("h2")).ToHaveTextAsync("@acme/lib");
        await Expect(page.Locator(".runs strong")).ToHaveTextAsync(["2.1.0", "2.0.0", "1.3.0", "From the first release"]);
        await Expect(page.Locator(".runs .number")).ToHaveTextAsync(["#2", "#1"]);
    }

    [Theory]
    [InlineData("framework", ">=2.201.0", "Take 2.200.2", "has 1 notice. Going back can replace resources.")]
    [InlineData("aws-cdk-lib.aws_s3.Bucket", ">=2.201.0", "Take NEWEST", "1 notice for some apps only")]
    [InlineData("cli", "*", "No safe release is known", "has 1 notice.")]
    [InlineData("@acme/lib.", "<1.3.0", "Take 1.3.0", "No notice hits it.")]
    [InlineData("@acme/lib.Bucket", "*", "No safe release is known", "The first release has 1 notice.")]
    public async Task The_releases_page_leads_with_the_release_to_take(string name, string range, string headline, string reason)
    {
        var page = await Open(await Host(FeedOf(Entry(1, name, range))) + "releases/");

        var newest = $"{ReleaseList.Of("aws-cdk-lib").Newest}";
        await Expect(page.Locator(".answers strong")).ToHaveTextAsync(headline.Replace("NEWEST", newest));
        await Expect(page.Locator(".answers")).ToContainTextAsync(reason);
    }

    [Fact]
    public async Task A_filter_is_offered_only_where_it_tells_notices_apart()
    {
        var page = await Open(await Host(FeedOf(Entry(1))));
        await Expect(page.Locator("form")).ToHaveCountAsync(0);

        await page.GotoAsync(await Host(FeedOf(Entry(1), Entry(2))));
        await Expect(page.Locator("form label")).ToHaveTextAsync(["Search"]);

        await page.GotoAsync(await Host(FeedOf(Entry(1), Entry(2).With("severity", "error"))));
        await Expect(page.Locator("form option")).ToHaveTextAsync(["Any", "Error", "None given"]);

        await page.GotoAsync(await Host(FeedOf()) + "affected/");
        await Expect(page.GetByText("nothing to check")).ToBeVisibleAsync();
        await Expect(page.Locator("form")).ToBeHiddenAsync();
        Assert.Empty(Complaints);
    }

    [Fact]
    public async Task The_releases_and_the_fix_can_be_read_without_JavaScript()
    {
        var feed = FeedOf(
            Entry(1, "aws-cdk-lib.aws_s3.Bucket", ">=2.200.0 <=2.201.0"),
            Entry(2, "framework", "2.201.0"),
            Dnf(3, [On("language:go", "*"), On("constructs.", "^10.5.0")])
        );
        var page = await Open(await Host(feed), new() { JavaScriptEnabled = false });
        await Expect(page.Locator(".chips .group")).ToHaveTextAsync("Go apps and constructs ^10.5.0");
        await page.GetByText("Releases", new() { Exact = true }).ClickAsync();

        await Expect(page.Locator(".answers .good strong")).ToHaveTextAsync($"Take {ReleaseList.Of("aws-cdk-lib").Newest}");
        await Expect(page.Locator(".runs .badge")).ToHaveTextAsync(["No notice", "Avoid", "Affects some apps", "No notice"]);
        await Expect(page.Locator(".runs > .error :is(strong, a, small)"))
            .ToHaveTextAsync(["2.201.0", "#2 Notice 2", "#1 Notice 1", "Only with aws_s3.Bucket"]);
        await page.Locator(".runs > .warning").GetByText("Notice 1").ClickAsync();
        await Expect(page.Locator(".fixed")).ToHaveTextAsync("Fixed in: aws-cdk-lib 2.202.0.");
    }

    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(320, ColorScheme.Dark)]
    public async Task Every_page_passes_axe_and_fits_the_screen(int width, ColorScheme colours)
    {
        var (axe, site) = (File.ReadAllText(Checkout.NodeTool("axe-core/axe.min.js")), await Host(Feed));
        var page = await Open(
            site,
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                ColorScheme = colours,
            }
        );
        foreach (var path in (string[])["", "notices/10/", "notices/20/", "notices/30/", "affected/", "releases/", "no/such/page"])
        {
            await page.GotoAsync(site + path);
            if (path == "affected/")
            {
                await page.GetByLabel("CDK framework").FillAsync("2.1.0");
                await page.GetByLabel("Language").SelectOptionAsync("go");
                await page.GetByText("Other packages").First.ClickAsync();
            }

            await page.EvaluateAsync(axe);
            Assert.Equal(
                "",
                await page.EvaluateAsync<string>(
                    "axe.run({preload: false}).then(r => r.violations.map(v => `${location} ${v.id} ${v.nodes[0].html}`).join('\\n'))"
                )
            );
            Assert.Equal(
                (path, width, "flex"),
                (
                    path,
                    await page.EvaluateAsync<int>("document.documentElement.scrollWidth"),
                    await page.EvaluateAsync<string>("getComputedStyle(document.body).display")
                )
            );
        }

        Assert.Contains("no/such/page", Assert.Single(Complaints));
    }

    [Fact]
    public async Task A_notices_text_stays_text_in_every_place()
    {
        const string Text = "</script></title><!--<img src=x onerror=alert(1)>\"'&amp; ]]>";
        var feed = JsonNode.Parse(
            FeedOf(
                Entry(1, Text, "1.x")
                    .With("title", Text)
                    .With("overview", $"{Text} `<b>` https://example.com/a?b=1&c=2. javascript:alert(1)"),
                Entry(2)
            )
        )!;
        var site = await Host(feed.AsObject().With("name", Text).ToString());

        var page = await Open($"{site}notices/1/");
        await Expect(page).ToHaveTitleAsync($"#1 {Text} · {Text}");
        await Expect(page.Locator(".overview")).ToHaveTextAsync($"{Text} <b> https://example.com/a?b=1&c=2. javascript:alert(1)");
        await Expect(page.Locator(".overview *")).ToHaveTextAsync(["<b>", "https://example.com/a?b=1&c=2"]);
        await Expect(page.Locator(".overview a")).ToHaveAttributeAsync("href", "https://example.com/a?b=1&c=2");

        await page.GotoAsync($"{site}?component={Uri.EscapeDataString(Text)}x");
        await Expect(page.Locator("main img")).ToHaveCountAsync(0);
        await page.GotoAsync($"{site}affected/");
        await page.GetByLabel(Text).FillAsync("1.2.3");
        await Expect(page.Locator("#matches h2")).ToHaveTextAsync(Text);
        Assert.Empty(Complaints);

        await page.EvaluateAsync("document.head.append(Object.assign(document.createElement('script'), {text: 'document.title = 1'}))");
        await Expect(page).ToHaveTitleAsync($"Am I affected? · {Text}");
    }
}
