namespace Notices.Api;

internal static class FileRoutes
{
    /// <summary>Answers for the snapshot's files ahead of routing, since they are nearly all of the traffic.</summary>
    public static void UseFiles(this WebApplication app)
    {
        var feed = app.Services.GetRequiredService<LiveFeed>();
        app.Use(next => context =>
        {
            if (!feed.Snapshot.Files.TryGetValue(context.Request.Path.Value ?? "/", out var file))
            {
                return next(context);
            }

            if (HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method))
            {
                return file.SendAsync(context);
            }

            context.Response.Headers.Allow = "GET, HEAD";
            return Results.Problem(statusCode: StatusCodes.Status405MethodNotAllowed).ExecuteAsync(context);
        });
        app.UseRouting();
    }
}
