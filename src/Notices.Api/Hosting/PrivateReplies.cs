namespace Notices.Api;

/// <summary>What <c>--private</c> does to every reply. The login itself is the job of a proxy in front.</summary>
internal static class PrivateReplies
{
    /// <summary>Sets the headers as a reply starts, so that neither a route nor the handling of an error can undo them.</summary>
    public static void UsePrivateReplies(this WebApplication app) =>
        app.Use(next =>
            context =>
            {
                context.Response.OnStarting(() => KeepPrivate(context.Response.Headers));
                return next(context);
            }
        );

    private static Task KeepPrivate(IHeaderDictionary headers)
    {
        // A browser may keep its own copy, but asks before each use, so the proxy checks the login again.
        var isNeverStored = headers.CacheControl.ToString().Contains("no-store", StringComparison.Ordinal);
        headers.CacheControl = isNeverStored ? "private, no-store" : "private, no-cache";

        // Another site could otherwise use a visitor's login to read a reply, load it as a script, or frame it.
        headers.Remove("Access-Control-Allow-Origin");
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers.XFrameOptions = "DENY";
        return Task.CompletedTask;
    }
}
