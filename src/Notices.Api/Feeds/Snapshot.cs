using Notices.Validator;

namespace Notices.Api;

/// <summary>All that is served for one feed on one day. A request sees one snapshot from start to end.</summary>
internal sealed class Snapshot
{
    /// <exception cref="NoticesException">The feed fails the schema.</exception>
    public Snapshot(ReadOnlyMemory<byte> content, string source, DateTimeOffset now)
    {
        var document = FeedDocument.Parse(content, source);
        (Content, LoadedAt, Feed) = (content, now, document.ToFeed());
        Live = [.. Feed.Notices.Where(notice => !notice.IsExpired(now))];
        Files = new Dictionary<string, PreparedFile>
        {
            ["/notices.json"] = new(ServedFeed.Of(document.File.Text, now), "application/json; charset=utf-8", "public, max-age=60"),
        };
    }

    public ReadOnlyMemory<byte> Content { get; }

    public DateTimeOffset LoadedAt { get; }

    public Feed Feed { get; }

    /// <summary>The notices that have not expired.</summary>
    public IReadOnlyList<Notice> Live { get; }

    /// <summary>Files by the path of their address.</summary>
    public IReadOnlyDictionary<string, PreparedFile> Files { get; }

    public bool IsOutdated(DateTimeOffset now) => Dates.Utc(now) != Dates.Utc(LoadedAt) && Live.Any(notice => notice.IsExpired(now));
}
