using System.Text;
using Notices.Client;
using Notices.GitHubSync;
using Notices.Site;
using Notices.Validator;

namespace Notices.Tests;

/// <summary>Whatever a file holds, its reader gives an answer or a <see cref="NoticesException"/>. scripts/fuzz runs many more rounds.</summary>
public class FuzzTests : Sandbox
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("NOTICES_FUZZ_ROUNDS") ?? "400");
    private static readonly int Seed = int.Parse(Environment.GetEnvironmentVariable("NOTICES_FUZZ_SEED") ?? "1");

    private readonly Mutator mutator = new(Seed);

    [Fact]
    public async Task Feeds()
    {
        var catalog = CatalogFormat.BuiltIn();
        var matcher = new Matcher(
            ((string[])["cli", "node", "framework", "bootstrap", "language:go", "acme-cli"]).SelectMany(name =>
                Fact.Stated(name, "1.2.3", "")
            ),
            constructsKnown: false
        );
        List<string> seeds =
        [
            File.ReadAllText(Checkout.At("tests/formats/1/feed.json")),
            .. JsonNode.Parse(File.ReadAllText(Checkout.At("data/notices.json")))!["notices"]!.AsArray().Select(n => FeedOf(n)),
        ];
        await Fuzz(
            () => mutator.Pick(seeds),
            async bytes =>
            {
                await Refusable(() =>
                    Task.FromResult(matcher.Match(FeedReader.Read(bytes, "").Notices).Select(match => match.Block).ToList())
                );
                var document = FeedDocument.Parse(bytes, "");
                var changes = new FeedChanges(FeedDocument.Parse(Encoding.UTF8.GetBytes(seeds[0]), ""), document);
                new ReviewReport(changes, catalog, new FeedValidator(catalog, default).Check(changes, []), [], "").Render();
                if (document.Faults is [])
                {
                    Assert.Empty(document.ToFeed().Skipped);
                    StaticSite.Of(document.File.Text, null, Time.GetUtcNow()).ToList().ForEach(file => file.Render());
                }
            }
        );
    }

    [Fact]
    public async Task Advisories()
    {
        var feed = Read(FeedOf());
        var reader = new OsvReader(feed, CatalogFormat.BuiltIn());
        await Fuzz(
            () => ImportTests.Record(ecosystem: mutator.Pick(["npm", "PyPI"])).ToString(),
            bytes =>
            {
                OsvFiles.ForEach(Write("record.json", bytes), (record, source) =>
                {
                    if (reader.Read(record, source) is { } advisory)
                    {
                        Assert.NotEmpty(AdvisoryNotice.Of(advisory, 1, [], feed, default));
                    }
                });
                return Task.CompletedTask;
            }
        );
    }

    [Fact]
    public async Task Trees_and_settings()
    {
        var files = new Dictionary<string, string>
        {
            ["cdk.out/tree.json"] = TreeOf("2.1.0", "aws-cdk-lib.Stack")
                .Replace("\"c0\":", "\"a\":{\"fileName\":\"trees-1.json\",\"treeId\":\"t0\",\"attributes\":{\"x\":[1.5e3,null]}},\"c0\":"),
            ["cdk.out/trees-1.json"] = new JsonObject
            {
                ["forest"] = new JsonObject { ["t0"] = TreeNode("2.1.0", "aws-cdk-lib.App") },
            }.ToString(),
            ["cdk.json"] =
                """{"app": "dotnet run --project 'a b/c.csproj'", "output": "cdk.out", "context": {"acknowledged-issue-numbers": [2, null]}}""",
            ["cdk.context.json"] = """{"a": "b", "acknowledged-issue-numbers": [2, "3"]}""",
            [".notices.json"] =
                """{"version": 1, "feeds": ["a"], "acknowledged": [{"repository": "aws/aws-cdk", "issueNumber": 1, "reason": "r", "until": "2999-01-01"}]}""",
        };
        var client = Client();
        await Fuzz(
            () => files[mutator.Pick([.. files.Keys])],
            async (seed, bytes) =>
            {
                files.ToList().ForEach(file => Write(file.Key, file.Value == seed ? bytes : Encoding.UTF8.GetBytes(file.Value)));
                await client.CheckAsync();
                if (!seed.Contains("\"id\""))
                {
                    await client.AcknowledgeAsync(new TypedId(null, 1));
                    client.Unacknowledge(new TypedId(null, 1));
                }
            }
        );
    }

    [Fact]
    public async Task Lock_files_and_manifests()
    {
        var written = CaseFile
            .In("evidence")
            .Select(sample =>
                sample
                    .Parts.Where(part => CaseFile.FileOf(part) is not null)
                    .Select(part => (CaseFile.FileOf(part)!.Value.Path, part.Body))
                    .ToList()
            );
        var real = Directory
            .GetDirectories(Checkout.At("tests/locks"))
            .Order()
            .Select(folder =>
                Directory
                    .GetFiles(folder)
                    .Select(file => (Path: Path.GetFileName(file), Body: File.ReadAllText(file)))
                    .Append((Path: "cdk.json", Body: "{}"))
                    .ToList()
            );
        foreach (var files in written.Concat(real))
        {
            Directory.Delete(Top, recursive: true);
            Write(".git/HEAD", "");
            var client = Client();
            await Fuzz(
                () => mutator.Pick(files.FindAll(file => file.Body.Length > 0)).Body,
                (seed, bytes) =>
                {
                    files.ForEach(file => Write(file.Path, file.Body == seed ? bytes : Encoding.UTF8.GetBytes(file.Body)));
                    return client.CheckAsync();
                },
                Rounds / 10
            );
        }
    }

    [Fact]
    public async Task Issue_bodies()
    {
        var (bodies, section) = (new IssueBody(Repository.Cdk), GitHubSandbox.SectionOf(Entry(1)));
        await Fuzz(
            () => mutator.Pick([$"{section}\n\nMine\n```\ncode\n```", $"Mine\r\n{section}{section}"]),
            bytes =>
            {
                var once = bodies.With(Encoding.UTF8.GetString(bytes), section);
                Assert.Equal(once, bodies.With(once, section));
                Assert.False(bodies.Without(once).StartsWith(section, StringComparison.Ordinal));
                return Task.CompletedTask;
            }
        );
    }

    private static async Task Refusable(Func<Task> read)
    {
        try
        {
            await read();
        }
        catch (NoticesException e)
        {
            Assert.DoesNotContain(e.Message, c => c == '\n' || SafeText.IsUnsafe(c));
        }
    }

    private NoticesClient Client()
    {
        Variables["PATH"] = null;
        return new NoticesClient(
            Options with
            {
                Feeds =
                [
                    Write(
                        "../feed.json",
                        FeedOf(
                            Entry(1, "framework", "*"),
                            Entry(2, "constructs.", "*"),
                            Entry(3, "cli", "*"),
                            Entry(4, "cdk-nag.", "2.1.0")
                        )
                    ),
                ],
            }
        );
    }

    private Task Fuzz(Func<string> seed, Func<byte[], Task> read) => Fuzz(seed, (_, bytes) => read(bytes));

    private async Task Fuzz(Func<string> seed, Func<string, byte[], Task> read, int? rounds = null)
    {
        for (var round = 0; round < (rounds ?? Rounds); round++)
        {
            var sample = seed();
            var bytes = mutator.Mutate(sample);
            if (
                await Record.ExceptionAsync(() =>
                    Task.Run(() => Refusable(() => read(sample, bytes))).WaitAsync(TimeSpan.FromMinutes(1))
                ) is
                { } failure
            )
            {
                Assert.Fail(
                    $"Seed {Seed}, round {round}, for {System.Text.Json.JsonSerializer.Serialize(Encoding.UTF8.GetString(bytes))}: {failure}"
                );
            }
        }
    }
}
