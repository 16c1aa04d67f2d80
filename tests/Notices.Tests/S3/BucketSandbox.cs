using Amazon.S3;

namespace Notices.Tests;

/// <summary>An empty bucket in moto, and programs that are set up to reach it through a proxy.</summary>
public abstract class BucketSandbox(Moto moto) : Sandbox, IClassFixture<Moto>, IAsyncLifetime
{
    internal string Name { get; } = $"b{Guid.NewGuid():N}";

    internal AmazonS3Client S3 { get; private set; } = null!;

    internal S3Proxy Proxy { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        S3 = Own(await moto.Connect());
        await S3.PutBucketAsync(Name);
        Proxy = NewProxy();
        (Variables["AWS_ACCESS_KEY_ID"], Variables["AWS_SECRET_ACCESS_KEY"], Variables["AWS_REGION"], Variables["AWS_MAX_ATTEMPTS"]) = (
            "dummy",
            "dummy",
            "us-east-1",
            "1"
        );
    }

    public ValueTask DisposeAsync()
    {
        Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    internal static string Numbered(params IEnumerable<int> numbers) => FeedOf([.. numbers.Select(number => Entry(number))]);

    /// <summary>A proxy for the programs that are started from now on.</summary>
    internal S3Proxy NewProxy()
    {
        var proxy = Own(new S3Proxy(S3.Config.ServiceURL));
        Variables["AWS_ENDPOINT_URL"] = proxy.Address;
        return proxy;
    }

    internal Task<Outcome> Publish(string feed, int? revision, params string[] more) =>
        Admin([
            "publish",
            Write($"{Guid.NewGuid()}.json", feed),
            "--to",
            $"s3://{Name}/site",
            .. revision is null ? [] : (string[])["--revision", $"{revision}"],
            .. more,
        ]);

    internal async Task<string> Stored(string key)
    {
        using var reply = await S3.GetObjectAsync(Name, key);
        return await new StreamReader(reply.ResponseStream).ReadToEndAsync();
    }

    internal Task Put(string key, string content) =>
        S3.PutObjectAsync(
            new()
            {
                BucketName = Name,
                Key = key,
                ContentBody = content,
                UseChunkEncoding = false,
            }
        );

    /// <summary>The bucket holds this feed's site, and nothing else but the claim.</summary>
    internal async Task ExpectSiteOf(string feed)
    {
        var wanted = Site.StaticSite.Of(Utf8Text.Decode(System.Text.Encoding.UTF8.GetBytes(feed), ""), null, DateTimeOffset.UtcNow);
        var keys = await S3.Paginators.ListObjectsV2(new() { BucketName = Name }).S3Objects.Select(item => item.Key).ToListAsync();
        Assert.Equal(wanted.Select(file => $"site/{file.Path}").Append("site/.notices-release.json").Order(), keys.Order());
        foreach (var file in wanted.TakeLast(20))
        {
            Assert.Equal(System.Text.Encoding.UTF8.GetString(file.Render()), await Stored($"site/{file.Path}"));
        }
    }
}
