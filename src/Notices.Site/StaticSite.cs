using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Notices.Site;

/// <summary>Turns a feed into the files that the service serves and a bucket hosts. One feed on one day gives the same bytes.</summary>
public static class StaticSite
{
    public const string FeedPath = "notices.json";
    public const string NotFoundPath = "404.html";

    /// <summary>Stands in every page. A server adds <c>frame-ancestors</c>, which a page cannot set for itself.</summary>
    public const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

    private static readonly Assembly Resources = typeof(StaticSite).Assembly;
    private static readonly ServiceProvider Services = new ServiceCollection()
        .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
        .BuildServiceProvider();

    /// <summary>All files, with the feed itself last.</summary>
    /// <param name="source">A feed that passes the schema.</param>
    /// <param name="baseUrl">The site's public address, if it is known.</param>
    /// <param name="now">The moment at which expiry is judged.</param>
    public static IReadOnlyList<SiteFile> Of(Utf8Text source, BaseUrl? baseUrl, DateTimeOffset now) =>
        Of(source, FeedReader.Read(source.Bytes, FeedPath), baseUrl, now);

    /// <summary>The same, for a caller that has already read <paramref name="source"/> into <paramref name="feed"/>.</summary>
    public static IReadOnlyList<SiteFile> Of(Utf8Text source, Feed feed, BaseUrl? baseUrl, DateTimeOffset now)
    {
        var site = new SiteModel(feed, baseUrl, now);
        return
        [
            .. Resources.GetManifestResourceNames().Order(StringComparer.Ordinal).Select(name => new SiteFile(name, () => Resource(name))),
            .. site.Issues.Select(issue => new SiteFile($"{SiteModel.PageOf(issue.Key)}index.html", () =>
                Page<IssuePage>(site, [.. issue])
            )),
            new("affected/index.html", () => Page<AffectedPage>(site)),
            new("releases/index.html", () => Page<ReleasesPage>(site)),
            new(NotFoundPath, () => Page<NotFoundPage>(site)),
            new("index.html", () => Page<IndexPage>(site)),
            new("feed.atom", () => AtomFeed.Of(site)),
            new(FeedPath, () => ServedFeed.Of(source, now)),
        ];
    }

    private static byte[] Page<TPage>(SiteModel site, List<Notice>? notices = null)
        where TPage : IComponent
    {
        var parameters = new Dictionary<string, object?> { ["Site"] = site };
        if (notices is not null)
        {
            parameters[nameof(IssuePage.Entries)] = notices;
        }

        using var renderer = new HtmlRenderer(Services, NullLoggerFactory.Instance);
        var bytes = new MemoryStream();
        using (var html = new StreamWriter(bytes))
        {
            // No page awaits anything, so the task has ended when it is returned.
            renderer
                .Dispatcher.InvokeAsync(() =>
                    renderer.BeginRenderingComponent<TPage>(ParameterView.FromDictionary(parameters)).WriteHtmlTo(html)
                )
                .GetAwaiter()
                .GetResult();
            html.Write('\n');
        }

        return bytes.ToArray();
    }

    private static byte[] Resource(string name)
    {
        using var resource = Resources.GetManifestResourceStream(name)!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return content;
    }
}
