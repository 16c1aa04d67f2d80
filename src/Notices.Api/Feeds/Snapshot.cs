using Notices.Site;
using Notices.Validator;

namespace Notices.Api;

/// <summary>All that is served for one feed on one day. A request sees one snapshot from start to end.</summary>
internal sealed class Snapshot
{
    /// <exception cref="NoticesException">The feed fails the schema.</exception>
    public Snapshot(ReadOnlyMemory<byte> content, string source, BaseUrl? baseUrl, DateTimeOffset now)
    {
        (var text, Feed, UnknownKeys) = Read(content, source);
        Content = content;
        LoadedAt = now;
        Live = [.. Feed.Notices.Where(notice => !notice.IsExpired(now))];
        NewestFirst = [.. Live.NewestFirst()];

        var files = new Dictionary<string, Lazy<PreparedFile>>();
        foreach (var file in StaticSite.Of(text, Feed, baseUrl, now))
        {
            var prepared = files[$"/{file.Path}"] = new(() => new PreparedFile(file));
            if (file.Path.EndsWith("index.html", StringComparison.Ordinal))
            {
                files[$"/{file.Path[..^"index.html".Length]}"] = prepared;
            }
        }

        // Pages are made when they are first asked for. The feed is ready before anyone can ask.
        Files = files;
        _ = files[$"/{StaticSite.FeedPath}"].Value;
    }

    public ReadOnlyMemory<byte> Content { get; }

    public DateTimeOffset LoadedAt { get; }

    public Feed Feed { get; }

    /// <summary>The keys that this release does not know. They are served as they are.</summary>
    public IReadOnlyList<Diagnostic> UnknownKeys { get; }

    /// <summary>The notices that have not expired, in feed order.</summary>
    public IReadOnlyList<Notice> Live { get; }

    public IReadOnlyList<Notice> NewestFirst { get; }

    /// <summary>Files by the path of their address.</summary>
    public IReadOnlyDictionary<string, Lazy<PreparedFile>> Files { get; }

    public bool IsOutdated(DateTimeOffset now) => Dates.Utc(now) != Dates.Utc(LoadedAt) && Live.Any(notice => notice.IsExpired(now));

    // A method of its own, so that the document's tree, several times the file's size, is garbage before the files are made.
    private static (Utf8Text Text, Feed Feed, IReadOnlyList<Diagnostic> UnknownKeys) Read(ReadOnlyMemory<byte> content, string source)
    {
        var document = FeedDocument.Parse(content, source);
        var feed = document.ToFeedDespite(out var unknownKeys);
        return (document.File.Text, feed, unknownKeys);
    }
}
