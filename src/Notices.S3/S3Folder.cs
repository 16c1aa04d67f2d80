using System.Text.RegularExpressions;

namespace Notices.S3;

/// <summary>A bucket, or a part of one.</summary>
public sealed partial class S3Folder
{
    private S3Folder(string bucket, string prefix)
    {
        BucketName = bucket;
        Prefix = prefix;
    }

    public string BucketName { get; }

    /// <summary>Empty, or ending in a slash.</summary>
    public string Prefix { get; }

    /// <summary>Reads <c>s3://BUCKET/PREFIX</c>.</summary>
    /// <exception cref="NoticesException">The text is not of that form.</exception>
    public static S3Folder Parse(string text)
    {
        var match = Address().Match(text);
        var parts = match.Groups["path"].Value.Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (!match.Success || parts.Any(part => part is "." or ".."))
        {
            throw new NoticesException($"\"{text}\" is not an address in S3, such as s3://my-bucket/notices.");
        }

        return new S3Folder(match.Groups["bucket"].Value, string.Concat(parts.Select(part => part + "/")));
    }

    /// <summary>Reads <c>s3://BUCKET/KEY</c>. A bare bucket, or a key that ends in a slash, means the usual file in it.</summary>
    public static (S3Folder Folder, string Name) OfFile(string text, string usual)
    {
        var whole = Parse(text);
        if (whole.Prefix.Length == 0 || text.EndsWith('/'))
        {
            return (whole, usual);
        }

        var slash = text.LastIndexOf('/');
        return (Parse(text[..slash]), text[(slash + 1)..]);
    }

    public override string ToString() => $"s3://{BucketName}/{Prefix}";

    [GeneratedRegex(@"^[sS]3://(?<bucket>[\w.-]{3,255})(?<path>/.*)?\z")]
    private static partial Regex Address();
}
