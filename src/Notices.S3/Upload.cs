using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Notices.S3;

/// <summary>An object to be written.</summary>
/// <param name="Render">Makes the content, which is the same on every call.</param>
public sealed record Upload(string Name, string ContentType, string CacheControl, Func<byte[]> Render)
{
    internal static string Checksum(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>The ETag that S3 gives this content, unless the bucket encrypts with KMS.</summary>
    [SuppressMessage("Security", "CA5351", Justification = "S3 chose MD5, and it only spares a request here.")]
    internal static string PlainETag(byte[] content) => $"\"{Convert.ToHexStringLower(MD5.HashData(content))}\"";
}
