namespace Notices.Site;

/// <summary>One file of the site, with the headers that it is served under.</summary>
/// <param name="Path">From the site's root, with forward slashes: <c>notices/1/index.html</c>.</param>
/// <param name="Render">Makes the content, which is the same on every call. A feed may have 20,000 pages, so none is made unasked.</param>
public sealed record SiteFile(string Path, Func<byte[]> Render)
{
    /// <summary>A change reaches every cache in a minute, and caches keep serving for a week while the origin is down.</summary>
    public const string CacheControl = "public, max-age=60, s-maxage=60, stale-if-error=604800";

    public string ContentType => $"{MediaType}; charset=utf-8";

    private string MediaType =>
        System.IO.Path.GetExtension(Path) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            ".atom" => "application/atom+xml",
            _ => "application/json",
        };
}
