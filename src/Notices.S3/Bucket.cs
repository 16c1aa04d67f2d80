using System.Net;
using Amazon.Runtime;
using Amazon.S3;
using Amazon.S3.Model;

namespace Notices.S3;

public sealed record StoredObject(ReadOnlyMemory<byte> Content, string ETag);

/// <summary>
/// The objects in a folder of S3, named from that folder, through the SDK's usual settings. Every failure is a
/// <see cref="NoticesException"/>.
/// </summary>
public sealed class Bucket(S3Folder folder) : IDisposable
{
    /// <summary>The metadata that holds an object's checksum, and marks it as ours.</summary>
    private const string ChecksumKey = "notices-sha256";

    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    private readonly Lazy<AmazonS3Client> client = new(Connect);

    public S3Folder Folder => folder;

    /// <summary>Null where there is no such object.</summary>
    /// <param name="known">Comes back if it is still current.</param>
    public Task<StoredObject?> ReadAsync(string name, int limit, StoredObject? known, CancellationToken cancellation) =>
        CallAsync(
            "s3:GetObject and s3:ListBucket",
            async (s3, token) =>
            {
                try
                {
                    var request = new GetObjectRequest
                    {
                        BucketName = folder.BucketName,
                        Key = folder.Prefix + name,
                        EtagToNotMatch = known?.ETag,
                    };
                    using var reply = await s3.GetObjectAsync(request, token);
                    var content = await LimitedBuffer.ReadAsync(reply.ResponseStream, $"{folder}{name}", limit, reply.ContentLength, token);
                    return new StoredObject(content, reply.ETag);
                }
                catch (AmazonS3Exception e) when (e.StatusCode == HttpStatusCode.NotModified)
                {
                    return known;
                }
                catch (AmazonS3Exception e) when (IsMissing(e))
                {
                    return null;
                }
            },
            cancellation
        );

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            client.Value.Dispose();
        }
    }

    /// <summary>The ETag of every object whose name starts so. Without <paramref name="deep"/>, folders below are left out.</summary>
    internal async Task<Dictionary<string, string>> ListAsync(string start, bool deep)
    {
        var tags = new Dictionary<string, string>();
        var request = new ListObjectsV2Request
        {
            BucketName = folder.BucketName,
            Prefix = folder.Prefix + start,
            Delimiter = deep ? null : "/",
        };
        do
        {
            var page = await CallAsync("s3:ListBucket", (s3, token) => s3.ListObjectsV2Async(request, token));
            foreach (var item in page.S3Objects ?? [])
            {
                tags[item.Key[folder.Prefix.Length..]] = item.ETag;
            }

            request.ContinuationToken = page.IsTruncated == true ? page.NextContinuationToken : null;
        } while (request.ContinuationToken is not null);

        return tags;
    }

    /// <summary>The checksum that we gave an object. Null where it is missing, or not ours.</summary>
    internal Task<string?> ChecksumAsync(string name) => CallAsync("s3:GetObject", async (s3, token) =>
        {
            try
            {
                var reply = await s3.GetObjectMetadataAsync(folder.BucketName, folder.Prefix + name, token);
                return (string?)reply.Metadata[ChecksumKey];
            }
            catch (AmazonS3Exception e) when (IsMissing(e))
            {
                return null;
            }
        });

    internal Task WriteAsync(Upload file) => CallAsync("s3:PutObject", (s3, token) => s3.PutObjectAsync(Request(file), token));

    /// <summary>Writes only over what was read before, or where null was, only into a gap. False if another writer came between.</summary>
    internal Task<bool> ReplaceAsync(StoredObject? read, Upload file) => CallAsync("s3:PutObject", async (s3, token) =>
        {
            var request = Request(file);
            request.IfMatch = read?.ETag;
            request.IfNoneMatch = read is null ? "*" : null;
            try
            {
                await s3.PutObjectAsync(request, token);
                return true;
            }
            catch (AmazonS3Exception e) when (e.StatusCode is HttpStatusCode.PreconditionFailed or HttpStatusCode.Conflict || IsMissing(e))
            {
                return false;
            }
        });

    internal Task DeleteAsync(string name) =>
        CallAsync("s3:DeleteObject", (s3, token) => s3.DeleteObjectAsync(folder.BucketName, folder.Prefix + name, token));

    private static bool IsMissing(AmazonS3Exception e) => e is { StatusCode: HttpStatusCode.NotFound, ErrorCode: not "NoSuchBucket" };

    private static AmazonS3Client Connect()
    {
        var config = new AmazonS3Config { Timeout = TimeSpan.FromSeconds(25) };

        // Other services that speak S3 have no host name for each bucket, and lack the newer checksums.
        // The address is set again by hand: one that has only been read is dropped by the client, which then goes to AWS.
        if (new AmazonS3Config().ServiceURL is { Length: > 0 } address)
        {
            config.ServiceURL = address;
            config.AuthenticationRegion = FallbackRegionFactory.GetRegionEndpoint(includeInstanceMetadata: false)?.SystemName
                ?? "us-east-1";
            config.ForcePathStyle = true;
            config.RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED;
            config.ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED;
        }

        return new AmazonS3Client(config);
    }

    private PutObjectRequest Request(Upload file)
    {
        var content = file.Render();
        return new PutObjectRequest
        {
            BucketName = folder.BucketName,
            Key = folder.Prefix + file.Name,
            InputStream = new MemoryStream(content),
            ContentType = file.ContentType,
            Headers = { CacheControl = file.CacheControl },
            Metadata = { [ChecksumKey] = Upload.Checksum(content) },

            // Chunks leave "Content-Encoding: aws-chunked" on the object at some services.
            UseChunkEncoding = false,
        };
    }

    private async Task<T> CallAsync<T>(
        string action,
        Func<AmazonS3Client, CancellationToken, Task<T>> call,
        CancellationToken cancellation = default
    )
    {
        // The SDK's own timeout ends with the headers, and a body can stall too.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Deadline);
        try
        {
            return await call(client.Value, deadline.Token);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested && S3Faults.Explain(e, folder, action) is { } explained)
        {
            throw explained;
        }
    }
}
