using System.Text;

namespace Notices.Tests;

/// <summary>What a user stored with any released version of a format opens whole.</summary>
public class StoredFormatTests(Moto moto) : Sandbox, IClassFixture<Moto>
{
    private static readonly string Stored = Checkout.At("tests/formats/1");

    [Fact]
    public async Task The_projects_file_the_users_file_and_the_cache_open()
    {
        SourceSandbox.Copy(Path.Combine(Stored, "project"), Folder);
        SourceSandbox.Copy(Path.Combine(Stored, "home"), Variables["NOTICES_HOME"]!);

        var listed = (
            await Cli("list", "--offline", "--component", "acme-cli@1.0.0", "--bootstrap", "a=1", "--bootstrap", "b=2", "--format", "json")
        )
            .Expect(0)
            .Json;
        Assert.Equal(
            ["1 true Upgrade.", "2 true Upgrade.", "3 false Run cdk bootstrap a b"],
            listed["notices"]!.AsArray().Select(n => $"{n!["issueNumber"]} {n["acknowledged"]} {n["overview"]}")
        );
        Assert.Equal(new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero), (DateTimeOffset)listed["feeds"]![0]!["fetchedAt"]!);
        Assert.Matches(
            "(?s)Not used here.*2999-01-01|2999-01-01.*Not used here",
            (await Cli("list", "--offline", "--component", "acme-cli@1.0.0")).Out
        );
    }

    [Fact]
    public async Task The_feed_and_the_catalog_open()
    {
        Assert.Contains("3 notices, 0 errors, 0 warnings", (await Admin("validate", Path.Combine(Stored, "feed.json"))).Expect(0).Out);

        Write(
            "feed.json",
            FeedOf(
                Entry(1, "constructs.Node", "10.3.0"),
                Entry(2, "constructs.ConstructOrder", "10.3.0"),
                Entry(3, "constructs.Construct", "10.1.0")
            )
        );
        Assert.Matches(
            "(?s)a plain class.*an enum.*10.2.70 to 10.3.0",
            (await Admin("validate", "feed.json", "--catalog", Path.Combine(Stored, "catalog.json"))).Out
        );
    }

    [Fact]
    public async Task The_second_feed_and_projects_file_open()
    {
        SourceSandbox.Copy(Checkout.At("tests/formats/2"), Folder);
        Write("project/app/cdk.json", "{}");
        Write("project/app/.notices.json", """{"version": 1, "feeds": ["../../feed.json"]}""");
        Write("project/examples/cdk.json", "{}");
        Assert.Contains("1 notice, 0 errors, 0 warnings", (await Admin("validate", "feed.json")).Expect(0).Out);

        string[] list = ["list", "--project", "project", "--component", "acme-cli@1.0.0"];
        Assert.Matches("(?s)CVE-2030-1111.*acme hide 1", (await Cli(list)).Expect(0).Out);
        var apps = (await Cli([.. list, "--format", "json"])).Json["projects"]!.AsArray().Select(app => (string?)app!["path"]).ToList();
        Assert.Contains("app", apps);
        Assert.DoesNotContain("examples", apps);
    }

    [Fact]
    public async Task The_third_feed_opens_with_its_conditions()
    {
        var feed = Checkout.At("tests/formats/3/feed.json");
        Assert.Contains("1 notice, 0 errors, 0 warnings", (await Admin("validate", feed)).Expect(0).Out);

        var listed = await Cli("list", "--feed", feed, "--component", "aws-cdk-lib.aws_s3.Bucket@2.125.0", "--format", "json");
        Assert.Equal(
            "a resource where Type is AWS::S3::Bucket and Path is like */Resource and Region is not like cn-* "
                + "and AccessControl is LogDeliveryWrite or like Public* and OwnershipControls is absent",
            (string?)listed.Expect(0).Json["notices"]![0]!["conditions"]![0]!["where"]
        );
    }

    [Fact]
    public async Task The_third_projects_file_covers_what_it_saw_in_the_apps_that_it_names()
    {
        SourceSandbox.Copy(Checkout.At("tests/formats/3/project"), Folder);
        Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(Entry(1, "framework", "2.1.0")));
        foreach (var app in (string[])["a", "b"])
        {
            Write($"{app}/cdk.json", """{"app": "node app.js"}""");
            Write($"{app}/package.json", """{"dependencies": {"aws-cdk-lib": "2.1.0"}}""");
        }

        var notices = (await Cli("list", "--format", "json")).Expect(0).Json["notices"]!.AsArray();
        Assert.Equal(["a true", "b false"], notices.Select(notice => $"{notice!["project"]} {notice["acknowledged"]}"));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_later_catalog_opens_and_is_written_back_whole(int version)
    {
        var path = Checkout.At($"tests/formats/{version}/catalog.json");
        Write("feed.json", FeedOf(Entry(1, "acme-lib.Queue", "1.2.0")));

        Assert.Contains("acme-lib.FifoQueue", (await Admin("validate", "feed.json", "--catalog", path)).Out);
        var written = Validator.CatalogFormat.Write(Validator.CatalogFormat.Read(File.ReadAllBytes(path), path));
        Assert.Equal(File.ReadAllText(path).Replace($"\"version\": {version}", "\"version\": 3"), Encoding.UTF8.GetString(written));
    }

    [Fact]
    public async Task A_buckets_claim_opens()
    {
        using var s3 = await moto.Connect();
        await s3.PutBucketAsync("bucket");
        await s3.PutObjectAsync(
            new()
            {
                BucketName = "bucket",
                Key = ".notices-release.json",
                FilePath = Path.Combine(Stored, "release.json"),
                UseChunkEncoding = false,
            }
        );
        (Variables["AWS_ACCESS_KEY_ID"], Variables["AWS_SECRET_ACCESS_KEY"], Variables["AWS_ENDPOINT_URL"]) = (
            "dummy",
            "dummy",
            s3.Config.ServiceURL
        );

        Assert.Contains(
            "superseded by revision 7",
            (await Admin("publish", Path.Combine(Stored, "feed.json"), "--to", "s3://bucket", "--revision", "6")).Expect(0).Out
        );
    }
}
