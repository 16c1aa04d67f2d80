using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Notices.Client;

internal sealed record CachedFeed(ReadOnlyMemory<byte> Content, Feed Feed, string? Tag, DateTimeOffset FetchedAt);

/// <summary>
/// Keeps the last good copy of one feed, in a file that only the user can read: a line of JSON, then the feed's bytes. If the file cannot
/// be read or written, the cache acts as if it were empty.
/// </summary>
internal sealed class FeedCache(FeedSource source, UserEnvironment environment)
{
    private const int Version = 1;
    private const int LongestHeader = 64 << 10;

    private readonly string usualPath = PathOf(source.Location, environment);

    // A copy fetched through a repository's own proxy or certificate authority gets a file of its own. That repository could have forged
    // it, so no other may use it.
    private string OwnPath =>
        source.Network == source.UsersNetwork ? usualPath : PathOf($"{source.Location} {source.Network}", environment);

    /// <summary>When a download last failed. It is a file of its own, so that a failure never touches the copy.</summary>
    public DateTimeOffset? FailedAt => ReadHeader(FailurePath, out _) is { } header ? Moment(header, "failedAt") : null;

    private string FailurePath => Path.ChangeExtension(OwnPath, ".failed");

    public CachedFeed? Read() => Read(OwnPath) ?? (OwnPath == usualPath ? null : Read(usualPath));

    public void Store(CachedFeed copy) => Write(OwnPath, "fetchedAt", copy.FetchedAt, copy.Tag, copy.Content.Span);

    public void RecordFailure() => Write(FailurePath, "failedAt", environment.Time.GetUtcNow(), null, []);

    // FNV-1a, since a cryptographic hash would load OpenSSL at every start.
    private static string PathOf(string key, UserEnvironment environment)
    {
        const ulong OffsetBasis = 0xcbf29ce484222325;
        const ulong Prime = 0x100000001b3;
        var hash = OffsetBasis;
        foreach (var octet in Encoding.UTF8.GetBytes(key))
        {
            hash = (hash ^ octet) * Prime;
        }

        return Path.Combine(environment.CacheFolder, "feeds", $"{hash:x16}.feed");
    }

    private CachedFeed? Read(string path)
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

    private static DateTimeOffset? Moment(JsonElement header, string key) =>
        header.Member(key) is { ValueKind: JsonValueKind.String } text && text.TryGetDateTimeOffset(out var moment) ? moment : null;

    private JsonElement? ReadHeader(string file, out ReadOnlyMemory<byte> rest)
    {
        rest = default;
        try
        {
            var bytes = File.Exists(file) ? RegularFile.Read(file, Limits.FeedBytes + LongestHeader) : default;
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
            const UnixFileMode OnlyUser = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(file)!);
            if (!OperatingSystem.IsWindows())
            {
                folder.UnixFileMode = OnlyUser | UnixFileMode.UserExecute;
            }

            AtomicFile.Write(file, bytes.WrittenSpan, durable: false, mode: OnlyUser);
        }
        catch (Exception e) when (e is NoticesException || InputFile.IsFileFault(e))
        {
            // A read-only home costs a download next time, and nothing else.
        }
    }
}
