using Notices.Site;
using Notices.Validator;

namespace Notices.Api;

/// <summary>All that is served for one feed on one day. A request sees one snapshot from start to end.</summary>
internal sealed class Snapshot
{
    private const string FolderPage = "index.html";
    private const string FeedAddress = $"/{StaticSite.FeedPath}";

    private readonly CheckedFeed source;
    private readonly BaseUrl? baseUrl;

    private Snapshot(ReadOnlyMemory<byte> content, CheckedFeed source, BaseUrl? baseUrl, DateTimeOffset now)
    {
        this.source = source;
        this.baseUrl = baseUrl;
        Content = content;
        LoadedAt = now;
        Live = [.. Feed.Notices.Where(notice => !notice.IsExpired(now))];
        Index = new NoticeIndex(Live);
        NewestFirst = [.. Live.NewestFirst()];

        var files = new Dictionary<string, ServedFile>();
        foreach (var file in StaticSite.Of(source.Text, Feed, baseUrl, now))
        {
            var served = new ServedFile(file);
            files[$"/{file.Path}"] = served;
            if (file.Path.EndsWith(FolderPage, StringComparison.Ordinal))
            {
                files[$"/{file.Path[..^FolderPage.Length]}"] = served;
            }
        }

        // The feed is ready before anyone can ask.
        files[FeedAddress].Prepare();
        Files = files;
    }

    public ReadOnlyMemory<byte> Content { get; }

    public DateTimeOffset LoadedAt { get; }

    public Feed Feed => source.Feed;

    /// <summary>The keys that this release does not know. They are served as they are.</summary>
    public IReadOnlyList<Diagnostic> UnknownKeys => source.UnknownKeys;

    /// <summary>The notices that have not expired, in feed order.</summary>
    public IReadOnlyList<Notice> Live { get; }

    /// <summary>The same, ready for advice.</summary>
    public NoticeIndex Index { get; }

    public IReadOnlyList<Notice> NewestFirst { get; }

    /// <summary>Files by the path of their address.</summary>
    public IReadOnlyDictionary<string, ServedFile> Files { get; }

    /// <exception cref="NoticesException">The feed fails the schema.</exception>
    public static Snapshot Of(ReadOnlyMemory<byte> content, string name, BaseUrl? baseUrl, DateTimeOffset now) =>
        new(content, CheckedFeed.Read(content, name), baseUrl, now);

    /// <summary>The same feed on a later day.</summary>
    public Snapshot At(DateTimeOffset now) => new(Content, source, baseUrl, now);

    /// <summary>Frees the pages that have been made. One that is asked for is made again.</summary>
    public void ForgetPages()
    {
        foreach (var (_, page) in Files.Where(file => file.Key != FeedAddress))
        {
            page.Forget();
        }
    }

    public bool IsOutdated(DateTimeOffset now) => Dates.Utc(now) != Dates.Utc(LoadedAt) && Live.Any(notice => notice.IsExpired(now));
}
