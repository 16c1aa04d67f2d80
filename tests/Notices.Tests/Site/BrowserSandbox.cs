using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Playwright;

namespace Notices.Tests;

/// <summary>What <c>notices-admin site</c> writes, on a plain file server under a sub-path, in a browser.</summary>
public abstract class BrowserSandbox(Chromium chromium) : Sandbox, IClassFixture<Chromium>
{
    internal List<string> Complaints { get; } = [];

    /// <summary>The site's address.</summary>
    internal async Task<string> Host(string feed)
    {
        var server = Own(
            new LoopbackServer(context =>
            {
                var path = At($"www{context.Request.Path.Value}{(context.Request.Path.Value!.EndsWith('/') ? "index.html" : "")}");
                (context.Response.StatusCode, path) = File.Exists(path) ? (200, path) : (404, At("www/team/site/404.html"));
                context.Response.ContentType = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(path)];
                return context.Response.SendFileAsync(path);
            })
        );
        var address = $"{server.Address}team/site/";
        (await Admin("site", Write("feed.json", feed), "--out", "www/team/site", "--base-url", address)).Expect(0);
        return address;
    }

    internal Task<IPage> Open(string url, BrowserNewPageOptions? options = null) => chromium.Open(url, Complaints, options);
}
