using System.Buffers;
using System.Text.Json;

namespace Notices.Client;

internal sealed record CachedFeed(ReadOnlyMemory<byte> Content, Feed Feed, string? Tag, DateTimeOffset FetchedAt);

/// <summary>
/// The last good copy of one feed: a line of JSON about it, then its bytes. A cache that cannot be read or written is
/// a cache that is empty.
/// </summary>
internal sealed class FeedCache(FeedSource source, UserEnvironment environment)
{
    private const int Version = 1;
    private const int LongestHeader = 64 << 10;

    private readonly string path = Path.Combine(environment.CacheFolder, "feeds", source.CacheKey + ".feed");

    /// <summary>When a download last failed. It is a file of its own, so that a failure never touches the copy.</summary>
    public DateTimeOffset? FailedAt => ReadHeader(FailurePath, out _) is { } header ? Moment(header, "failedAt") : null;

    private string FailurePath => Path.ChangeExtension(path, ".failed");

    public CachedFeed? Read()
    {
        try
        {
            if (ReadHeader(path, out var content) is not { } header || Moment(header, "fetchedAt") is not { } fetchedAt)
            {
                return null;
            }

            return new CachedFeed(content, FeedReader.Read(content, source.Name), header.Member("etag").Text(), fetchedAt);
        }
        catch (NoticesException)
        {
            return null;
        }
    }

    public void Store(CachedFeed copy) => Write(path, "fetchedAt", copy.FetchedAt, copy.Tag, copy.Content.Span);

    public void RecordFailure() => Write(FailurePath, "failedAt", environment.Time.GetUtcNow(), null, []);

    private static DateTimeOffset? Moment(JsonElement header, string key) =>
        header.Member(key) is { ValueKind: JsonValueKind.String } text && text.TryGetDateTimeOffset(out var moment) ? moment : null;

    private JsonElement? ReadHeader(string file, out ReadOnlyMemory<byte> rest)
    {
        rest = default;
        try
        {
            var bytes = File.Exists(file) ? InputFile.Read(file, Limits.FeedBytes + LongestHeader) : default;
            var end = bytes.Span.IndexOf((byte)'\n');
            if (end <= 0)
            {
                return null;
            }

            rest = bytes[(end + 1)..];
            var header = JsonFile.Parse(bytes[..end], file).Root;
            return header.Member("version").PositiveInteger() == Version && header.Member("source").Text() == source.Name ? header : null;
        }
        catch (NoticesException)
        {
            return null;
        }
    }

    private void Write(string file, string key, DateTimeOffset moment, string? tag, ReadOnlySpan<byte> content)
    {
        var bytes = new ArrayBufferWriter<byte>(content.Length + 512);
        using (var header = new Utf8JsonWriter(bytes))
        {
            header.WriteStartObject();
            header.WriteNumber("version", Version);
            header.WriteString("source", source.Name);
            header.WriteString("etag", tag);
            header.WriteString(key, moment);
            header.WriteEndObject();
        }

        bytes.Write("\n"u8);
        bytes.Write(content);
        try
        {
            AtomicFile.Write(file, bytes.WrittenSpan, durable: false);
        }
        catch (NoticesException)
        {
            // A read-only home costs a download next time, and nothing else.
        }
    }
}
