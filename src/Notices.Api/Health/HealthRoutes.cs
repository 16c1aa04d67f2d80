namespace Notices.Api;

/// <param name="Status"><c>ok</c>, or <c>stale</c> while the last good feed stands in for a broken, unreachable or stalled one.</param>
/// <param name="Notices">How many notices are being served.</param>
/// <param name="FeedAgeSeconds">The time since the origin last held what is being served.</param>
/// <param name="LoadedAt">When what is being served last changed.</param>
internal sealed record Health(string Status, int Notices, long FeedAgeSeconds, DateTimeOffset LoadedAt);

internal static class HealthRoutes
{
    // A stale replica stays healthy and ready: taking it away would take the last good feed with it.
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/healthz", Report)
            .WithName("health")
            .WithTags("Health")
            .WithSummary("Whether the process is alive, and the feed's age.");
        routes
            .MapGet("/readyz", Report)
            .WithName("readiness")
            .WithTags("Health")
            .WithSummary("Whether there is a feed to serve. The service listens only once there is.");
        routes.MapMethods("/healthz", [HttpMethods.Head], Report).ExcludeFromDescription();
        routes.MapMethods("/readyz", [HttpMethods.Head], Report).ExcludeFromDescription();
    }

    private static Health Report(LiveFeed feed, HttpResponse response)
    {
        var snapshot = feed.Snapshot;
        response.Headers.CacheControl = "no-store";
        return new Health(feed.IsStale ? "stale" : "ok", snapshot.Live.Count, (long)feed.Age.TotalSeconds, snapshot.LoadedAt);
    }
}
