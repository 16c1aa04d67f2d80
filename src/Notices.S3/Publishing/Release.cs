using System.Text.Encodings.Web;
using System.Text.Json;

namespace Notices.S3;

/// <summary>
/// All that a site is made from. A run stores its release in the bucket before anything else, as its claim: a run with a
/// lower revision sees the claim and stops, and one that is overtaken midway can put right what it has written.
/// </summary>
/// <param name="Revision">Null counts as lower than any.</param>
/// <param name="Day">The day (UTC) on which expiry is judged.</param>
/// <param name="Source">The feed as its authors keep it, expired notices included.</param>
public sealed record Release(long? Revision, DateOnly Day, string? BaseUrl, string Source)
{
    internal const string ClaimName = ".notices-release.json";

    /// <summary>Escaping can double a feed's size.</summary>
    internal const int ClaimLimit = 3 * Limits.FeedBytes;

    private const int Version = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public DateTimeOffset Moment() => new(Day, TimeOnly.MinValue, TimeSpan.Zero);

    public Utf8Text Text() => Utf8Text.Decode(System.Text.Encoding.UTF8.GetBytes(Source), "the feed");

    /// <exception cref="NoticesException">The object is not a claim that this release of the tools can read.</exception>
    internal static Release FromClaim(StoredObject claim, S3Folder folder)
    {
        try
        {
            var json = JsonElement.Parse(claim.Content.Span);
            if (json.Member("version").PositiveInteger() > Version)
            {
                throw new NoticesException($"{folder}{ClaimName} was written by a later notices-admin. Upgrade this one.");
            }

            return json.Deserialize<Stored>(Options)?.Release ?? throw new JsonException();
        }
        catch (JsonException e)
        {
            throw new NoticesException(
                $"{folder}{ClaimName} is damaged, so the published revision is not known. Restore an earlier version of it, or delete it.",
                e
            );
        }
    }

    internal Upload ToClaim() =>
        new(ClaimName, "application/json; charset=utf-8", "no-store", () =>
            JsonSerializer.SerializeToUtf8Bytes(new Stored(Version, this), Options)
        );

    internal bool IsOlderThan(Release other) => (Revision ?? -1) < (other.Revision ?? -1);

    private sealed record Stored(int Version, Release Release);
}
