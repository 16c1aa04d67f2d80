using System.Text;
using CsCheck;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static Notices.Tests.Seeded;

namespace Notices.Tests;

public class AffectedTests(Chromium chromium) : BrowserSandbox(chromium)
{
    private static readonly string[] Constructs =
    [
        "aws-cdk-lib.aws_lambda.Function",
        "aws-cdk-lib.aws_lambda_nodejs.NodejsFunction",
        "@aws-cdk/aws-lambda-go-alpha.GoFunction",
        "aws-cdk-lib.aws_s3.Bucket",
        "aws-cdk-lib.aws_s3.CfnBucket",
        "aws-cdk-lib.aws_sqs.Queue",
        "@aws-cdk/core.Stack",
        "lib.Thing",
    ];

    [Fact]
    public async Task The_page_answers_as_Core_does()
    {
        var version = Pick(
            "1.9.0",
            "2.0.0-rc.2",
            "2.0.0-rc.10",
            "2.0.0-rc",
            "2.0.0-1",
            "v2",
            "2.1.0-alpha.0",
            "2.1.0",
            "2.1.1+build",
            "2.9.0",
            "2.10.0",
            "3.0.0"
        );
        var range = Pick(
            "*",
            "1.x",
            "^2.1.0",
            "~2.1",
            "<2.1.0",
            "<=2.1.0",
            ">2.1.0",
            ">=2.0.0-rc.3 <2.10.0",
            "2.1.0 - 2.9",
            "2.1.0 || 3",
            ">2.0.0-rc <2",
            "<2.0.0-a",
            "no range"
        );
        var component = Gen.Frequency(
            (
                6,
                Pick([
                        .. Constructs,
                        "framework",
                        "framework",
                        "cli",
                        "node",
                        "bootstrap",
                        "acme",
                        "lib.",
                        "aws-cdk-lib.aws_s3.",
                        "aws-cdk-lib.",
                    ])
                    .Select(range, (name, text) => (name, text))
            ),
            (1, Pick("language:go", "language:java").Select(name => (name, text: "*")))
        );
        var notices = Take(component.Array[1, 3].Array[1, 2], 120)
            .Select((dnf, i) => Dnf(i + 1, [.. dnf.Select(all => all.Select(c => On(c.name, c.text)).ToArray())]));
        var feed = FeedOf([.. notices]);
        var page = await Open($"{await Host(feed)}affected/");

        var typed = Pick("framework", "framework", "cli", "node", "bootstrap", "acme", "lib.")
            .Select(version, (name, text) => (name, text))
            .Array[0, 6];
        var (parsed, matched) = (Read(feed).Notices, new HashSet<string>());
        foreach (
            var (fields, language, constructs, at) in Take(
                Gen.Select(typed, Pick("", "go", "python"), Pick(Constructs).Array[0, 3], version),
                80
            )
        )
        {
            var given = fields.DistinctBy(field => field.name).ToDictionary(field => field.name, field => field.text);
            List<Fact> facts =
            [
                .. given.SelectMany(field => Fact.Stated(field.Key, field.Value, "")),
                .. constructs.Select(name => new Fact(new ComponentName(name), Versions.Parse(at), "")),
                .. Language.All.Where(l => l.Id == language).Select(l => Fact.WrittenIn(l, "")),
            ];
            var wanted = new Matcher(facts, constructsKnown: constructs.Length > 0)
                .Match(parsed)
                .Select(match =>
                    $"#{match.Notice.Id.IssueNumber}{(match.Certainty == Certainty.Confirmed ? "Affected" : "Possibly affected")}"
                )
                .Order()
                .ToList();

            await page.ReloadAsync();
            given["language:"] = language;
            await page.EvaluateAsync(
                """
                json => {
                  const form = document.forms[0];
                  Object.entries(JSON.parse(json)).forEach(([name, text]) => form.elements[name].value = text);
                  form.dispatchEvent(new Event('input'));
                }
                """,
                System.Text.Json.JsonSerializer.Serialize(given)
            );
            if (constructs.Length > 0)
            {
                await Give(page, "tree.json", Encoding.UTF8.GetBytes(TreeOf(at, constructs)));
            }

            Assert.Equal(wanted, (await page.Locator("#matches .byline").AllTextContentsAsync()).Order());
            matched.UnionWith(wanted);
        }

        Assert.InRange(matched.Count, 100, 240);
        Assert.Empty(Complaints);
    }

    [Fact]
    public async Task A_split_tree_without_its_other_files_is_incomplete_never_not_affected()
    {
        var expired = Entry(2, "aws-cdk-lib.aws_s3.Bucket", "2.x").With("expires", "2020-01-01");
        var page = await Open($"{await Host(FeedOf(Entry(1, "aws-cdk-lib.aws_sqs.Queue", "2.x"), expired))}affected/");
        var verdict = page.Locator("#verdict");
        static JsonObject Link(string file) => new() { ["fileName"] = file, ["treeId"] = "t0" };
        static byte[] Forest(JsonObject tree) =>
            Encoding.Unicode.GetBytes(new JsonObject { ["forest"] = new JsonObject { ["t0"] = tree } }.ToString());
        var root = JsonNode.Parse(TreeOf("2.1.0", "aws-cdk-lib.aws_s3.Bucket"))!;
        root["tree"]!["children"]!["more"] = Link("trees-1.json");

        await Give(page, "tree.json", Encoding.UTF8.GetBytes(root.ToString()));
        await Expect(verdict).ToContainTextAsync("The check is incomplete");
        await Expect(verdict).ToContainTextAsync("Add trees-1.json");
        await Give(
            page,
            "trees-1.json",
            Forest(
                new JsonObject
                {
                    ["children"] = new JsonObject { ["a"] = Link("trees-2.json"), ["circle"] = Link("trees-1.json") },
                }
            )
        );
        await Expect(verdict).ToContainTextAsync("Add trees-2.json from");
        await Give(page, "trees-2.json", Forest(TreeNode("2.1.0", "aws-cdk-lib.Stack")));
        await Expect(verdict).ToHaveTextAsync("Not affected");

        await page.EvaluateAsync(
            """
            text => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], 'tree.json'));
              document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
            }
            """,
            TreeOf("2.1.0", "aws-cdk-lib.aws_sqs.Queue")
        );
        await Expect(verdict).ToHaveTextAsync("Affected by 1 notice");
        await page.GetByText("Remove").ClickAsync();
        await page.Locator("#tree").SetInputFilesAsync(Write("manifest.json", "{}"));
        await Expect(verdict).ToContainTextAsync("manifest.json is not a construct tree");
        Assert.Empty(Complaints);
    }

    [Fact]
    public async Task It_ends_with_the_advice_that_the_client_gives()
    {
        var range = Gen.Select(Gen.Int[100, 130], Gen.Int[0, 8], (from, length) => $">=2.{from}.0 <=2.{from + length}.0");
        var entries = Take(Pick("framework", "aws-cdk-lib.aws_s3.Bucket", "cli").Select(range), 12)
            .Select((c, i) => Entry(i + 1, c.Item1, c.Item2));
        var feed = FeedOf([.. entries]);
        var page = await Open($"{await Host(feed)}affected/");
        var advised = 0;
        for (var minor = 100; minor < 140; minor += 2)
        {
            await page.GetByLabel("CDK framework").FillAsync($"2.{minor}.0");
            await page.GetByLabel("CDK CLI").FillAsync($"2.{minor}.0");
            var facts = Fact.Stated("framework", $"2.{minor}.0", "").Concat(Fact.Stated("cli", $"2.{minor}.0", ""));
            var advice = new Advisor(Evidence.Stated(facts, TreeState.Missing), Read(feed).Notices).Advise();

            var shown = await page.Locator("#upgrades li").AllTextContentsAsync();
            Assert.Equal(advice.Select(one => $"{AdviceText.Label(one.Name)} {one.To}"), shown.Select(line => line.Split(" clears")[0]));
            advised += shown.Count;
        }

        Assert.InRange(advised, 10, 40);
    }

    [Theory]
    [InlineData("framework", "CDK framework", "2.278.0", ">=2.276.0 <=2.999.0")]
    [InlineData("cli", "CDK CLI", "3.0.0", "3.0.0")]
    [InlineData("cli", "CDK CLI", "2.1149.0", "2.x")]
    public async Task Without_a_fix_it_says_what_the_client_says(string name, string label, string version, string range)
    {
        var feed = FeedOf(Entry(1, name, range));
        var page = await Open($"{await Host(feed)}affected/");
        await page.GetByLabel(label).FillAsync(version);

        var advice = new Advisor(Evidence.Stated(Fact.Stated(name, version, ""), TreeState.Missing), Read(feed).Notices).Advise()[0];
        await Expect(page.Locator("#upgrades li")).ToHaveTextAsync(AdviceText.Sentences(advice).Replace("notice 1", "#1"));
    }

    [Fact]
    public async Task An_alpha_module_follows_the_library_as_in_the_client()
    {
        const string Function = "@aws-cdk/aws-lambda-go-alpha.GoFunction";
        var feed = FeedOf(Entry(1, "framework", "<2.155.0"), Entry(2, Function, "<2.160.0-alpha.0"));
        var page = await Open($"{await Host(feed)}affected/");
        await page.GetByLabel("CDK framework").FillAsync("2.148.0");
        await Give(page, "tree.json", System.Text.Encoding.UTF8.GetBytes(TreeOf("2.148.0-alpha.0", Function)));

        var facts = Fact.Stated("framework", "2.148.0", "").Concat(Fact.Stated(Function, "2.148.0-alpha.0", ""));
        var advice = new Advisor(Evidence.Stated(facts, TreeState.Fresh), Read(feed).Notices).Advise()[0];
        await Expect(page.Locator("#upgrades li")).ToContainTextAsync($"aws-cdk-lib {advice.To} clears #1, #2.");
    }

    [Fact]
    public async Task A_condition_is_shown_as_text_on_each_page()
    {
        const string Words = "a resource where Path is like */<img src=x>";
        var site = await Host(FeedOf(EntryWhere(1, """{"Path": "*/<img src=x>"}""", "framework"), Entry(2, "framework", "2.125.0")));
        var page = await Open($"{site}affected/");
        await page.GetByLabel("CDK framework").FillAsync("2.126.0");
        await Expect(page.Locator("#verdict strong")).ToHaveTextAsync("Affected if a condition holds");
        await page.GetByLabel("CDK framework").FillAsync("2.125.0");
        await Expect(page.Locator("#verdict strong")).ToHaveTextAsync("Affected by 1 notice");
        await Expect(page.Locator("#matches .badge")).ToHaveTextAsync(["Affected", "Affected if the condition holds"]);
        await Expect(page.Locator("#matches .condition")).ToContainTextAsync($"Only with {Words}. This page cannot check that.");

        await page.GotoAsync($"{site}notices/1/");
        await Expect(page.Locator(".audience")).ToContainTextAsync(Words);
        foreach (var list in (string[])["", "releases/"])
        {
            await page.GotoAsync(site + list);
            await Expect(page.Locator("main")).ToContainTextAsync("(under a condition)");
        }

        Assert.Empty(Complaints);
    }

    [Fact]
    public async Task What_was_not_given_or_not_understood_is_named()
    {
        var page = await Open($"{await Host(FeedOf(Entry(1), Entry(2, "node", "<18")))}affected/");
        await page.GetByLabel("CDK CLI").FillAsync("2.1.0 (build abc1234)");
        await Expect(page.Locator("#verdict")).ToHaveTextAsync("No notice applies to what you gaveNot checked: Node.js.");
        await page.GetByLabel("Node.js").FillAsync("^16");
        await Expect(page.Locator("#verdict")).ToContainTextAsync("incompleteNode.js: “^16” is not a version");
    }

    private static async Task Give(IPage page, string name, byte[] content)
    {
        await page.Locator("#tree")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "application/json",
                    Buffer = content,
                }
            );
        await Expect(page.Locator("#loaded")).ToContainTextAsync(name);
    }
}
