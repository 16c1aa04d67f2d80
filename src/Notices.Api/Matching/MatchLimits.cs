using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Timeouts;

namespace Notices.Api;

/// <summary>Keeps <c>match</c> from taking the processors and the memory that the feed needs.</summary>
internal sealed class MatchLimits : IDisposable
{
    public const int BodyBytes = 1 << 20;
    public const int Components = 5000;

    // Each may hold a whole body while a slow client sends it.
    private const int OpenRequests = 96;
    private const int LargeRequests = 8;
    private const int LargeBody = 16 << 10;

    // Kestrel reads a refused body to its end. Without a pause, a client that asks again at once would keep the sockets' thread busy.
    private static readonly TimeSpan PauseBeforeRefusal = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(10);

    // A turn is only for the work itself, so that a slow client holds none. Large requests wait apart, and ordinary ones pass them.
    private readonly ConcurrencyLimiter ordinary = new(new() { PermitLimit = Environment.ProcessorCount, QueueLimit = OpenRequests });
    private readonly ConcurrencyLimiter large = new(new() { PermitLimit = 1, QueueLimit = LargeRequests });

    /// <summary>The policy of the route, which limits its open requests.</summary>
    public static string Policy => "match";

    public static RequestTimeoutPolicy Timeout { get; } =
        new()
        {
            Timeout = Deadline,
            WriteTimeoutResponse = context =>
                Busy(context, $"The limit for one request is {Deadline.TotalSeconds} s.").ExecuteAsync(context),
        };

    /// <param name="perMinute">For each client address; null for no limit.</param>
    public static void AddTo(IServiceCollection services, int? perMinute)
    {
        services.AddSingleton<MatchLimits>().AddRequestTimeouts();
        services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = perMinute is { } permits ? ByAddress(permits) : null;
            options.AddPolicy(Policy, BySize);
            options.OnRejected = async (rejected, _) =>
            {
                var context = rejected.HttpContext;
                if (context.Request.ContentLength > LargeBody)
                {
                    await Task.Delay(PauseBeforeRefusal, CancellationToken.None);
                }

                var isByAddress = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var _);
                await (isByAddress ? TooOften(context, perMinute) : Busy(context)).ExecuteAsync(context);
            };
        });
    }

    public static ProblemHttpResult Busy(HttpContext context, string detail = "Too many requests are being matched at once.")
    {
        context.Response.Headers.RetryAfter = "1";
        return TypedResults.Problem(statusCode: StatusCodes.Status503ServiceUnavailable, detail: detail);
    }

    /// <summary>Waits for a turn to work. The lease is not acquired where too many wait already.</summary>
    public ValueTask<RateLimitLease> TakeTurnAsync(int bodyBytes, CancellationToken cancellation) =>
        (bodyBytes > LargeBody ? large : ordinary).AcquireAsync(cancellationToken: cancellation);

    public void Dispose()
    {
        ordinary.Dispose();
        large.Dispose();
    }

    // A request that announces a large body is turned away before that is read.
    private static RateLimitPartition<bool> BySize(HttpContext context) =>
        RateLimitPartition.GetConcurrencyLimiter(context.Request.ContentLength > LargeBody, isLarge =>
            new() { PermitLimit = isLarge ? LargeRequests : OpenRequests }
        );

    private static PartitionedRateLimiter<HttpContext> ByAddress(int perMinute) =>
        PartitionedRateLimiter.Create<HttpContext, string>(context =>
        {
            var isMatch = context.GetEndpoint()?.Metadata.GetMetadata<RequestTimeoutPolicy>() == Timeout;
            var window = new FixedWindowRateLimiterOptions { PermitLimit = perMinute, Window = TimeSpan.FromMinutes(1) };
            return isMatch
                ? RateLimitPartition.GetFixedWindowLimiter($"from {context.Connection.RemoteIpAddress}", _ => window)
                : RateLimitPartition.GetNoLimiter("");
        });

    private static ProblemHttpResult TooOften(HttpContext context, int? perMinute)
    {
        context.Response.Headers.RetryAfter = "60";
        var detail = $"The limit is {perMinute} a minute. /notices.json has none.";
        return TypedResults.Problem(statusCode: StatusCodes.Status429TooManyRequests, detail: detail);
    }
}
