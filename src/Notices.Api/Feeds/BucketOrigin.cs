using Notices.S3;
using Notices.Site;

namespace Notices.Api;

/// <summary>A feed in S3. While it is unchanged, a look costs one 304.</summary>
internal sealed class BucketOrigin : FeedOrigin, IDisposable
{
    private readonly Bucket bucket;
    private readonly string name;
    private StoredObject? last;

    public BucketOrigin(string address)
        : base(address, TimeSpan.FromSeconds(2))
    {
        (var folder, name) = S3Folder.OfFile(address, StaticSite.FeedPath);
        bucket = new Bucket(folder);
    }

    public override async Task<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellation)
    {
        last = await bucket.ReadAsync(name, Limits.FeedBytes, last, cancellation) ?? throw new NoticesException($"{Name}: no such object.");

        // The answer arrives on the thread that polls the sockets, which must not go on to load the feed.
        await Task.Yield();
        return last.Content;
    }

    public void Dispose() => bucket.Dispose();
}
