using Notices.Site;

namespace Notices.Api;

internal static class FileRoutes
{
    /// <summary>Answers for the snapshot's files ahead of all other middleware, since they are nearly all of the traffic.</summary>
    public static void UseFiles(this WebApplication app)
    {
        var feed = app.Services.GetRequiredService<LiveFeed>();
        app.Use(next =>
            context =>
            {
                var file = IsReading(context.Request) ? feed.Snapshot.Files.GetValueOrDefault(context.Request.Path.Value ?? "/") : null;
                return file?.IfReady is { } ready ? ready.SendAsync(context) : OffTheSocketThread(context, file, next);
            }
        );
    }

    /// <summary>Answers what no route has: a redirect to a folder's slash, the 404 page, or a problem.</summary>
    public static Task AnswerUnrouted(HttpContext context)
    {
        var request = context.Request;
        var files = context.RequestServices.GetRequiredService<LiveFeed>().Snapshot.Files;
        var path = request.Path.Value ?? "/";
        if (files.ContainsKey(path))
        {
            context.Response.Headers.Allow = "GET, HEAD";
            return Results.Problem(statusCode: StatusCodes.Status405MethodNotAllowed).ExecuteAsync(context);
        }

        if (files.ContainsKey($"{path}/"))
        {
            // Relative, so that it holds behind a proxy that serves us under a sub-path.
            var folder = path[(path.LastIndexOf('/') + 1)..];
            return Results.Redirect($"{folder}/{request.QueryString}", permanent: true).ExecuteAsync(context);
        }

        if (IsReading(request) && !request.Path.StartsWithSegments("/api"))
        {
            return files[$"/{StaticSite.NotFoundPath}"].Prepare().SendAsync(context, StatusCodes.Status404NotFound);
        }

        var problem = Results.Problem(
            statusCode: StatusCodes.Status404NotFound,
            detail: "There is no such route. /openapi/v1.json lists them."
        );
        return problem.ExecuteAsync(context);
    }

    private static bool IsReading(HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    // Requests start on the thread that polls the sockets, where anything slower than a copy would hold up the feed.
    private static async Task OffTheSocketThread(HttpContext context, ServedFile? file, RequestDelegate next)
    {
        await Task.Yield();
        await (file is null ? next(context) : file.Prepare().SendAsync(context));
    }
}
