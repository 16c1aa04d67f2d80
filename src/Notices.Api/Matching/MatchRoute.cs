using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;
using Notices.Shared;

namespace Notices.Api;

/// <param name="Notices">In feed order, as the client gives them.</param>
internal sealed record MatchReply(IEnumerable<NoticeResult> Notices, IEnumerable<AdviceResult> Advice);

internal static class MatchRoute
{
    private const int BodyLimit = 1 << 20;
    private const string Policy = "match";

    /// <param name="perMinute">For each client address; null for no limit.</param>
    public static void AddMatchRateLimit(this IServiceCollection services, int? perMinute) =>
        services.AddRateLimiter(options =>
        {
            options.AddPolicy(Policy, context =>
                perMinute is not { } permits
                    ? RateLimitPartition.GetNoLimiter("")
                    : RateLimitPartition.GetFixedWindowLimiter($"{context.Connection.RemoteIpAddress}", _ =>
                        new() { PermitLimit = permits, Window = TimeSpan.FromMinutes(1) }
                    )
            );
            options.OnRejected = async (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "60";
                await Results
                    .Problem(
                        statusCode: StatusCodes.Status429TooManyRequests,
                        detail: $"The limit is {perMinute} a minute. /notices.json has none."
                    )
                    .ExecuteAsync(rejected.HttpContext);
            };
        });

    public static void MapMatch(this IEndpointRouteBuilder api) =>
        api.MapPost("/match", MatchAsync)
            .WithName("match")
            .WithSummary("The live notices that apply to a project.")
            .WithDescription("A request has no templates, so a notice with a condition is returned, with it in `conditions`.")
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .RequireRateLimiting(Policy)
            .AddOpenApiOperationTransformer(
                async (operation, context, cancellation) =>
                    operation.RequestBody = new OpenApiRequestBody
                    {
                        Required = true,
                        Content = new Dictionary<string, OpenApiMediaType>
                        {
                            ["application/json"] = new()
                            {
                                Schema = await context.GetOrCreateSchemaAsync(typeof(MatchRequest), null, cancellation),
                            },
                        },
                    }
            );

    // Read by hand: binding would demand a content type, and would not say which field is wrong.
    private static async Task<Results<Ok<MatchReply>, ProblemHttpResult>> MatchAsync(
        HttpRequest request,
        LiveFeed feed,
        CancellationToken cancellation
    )
    {
        ReadOnlyMemory<byte> body;
        try
        {
            body = await LimitedBuffer.ReadAsync(request.Body, "The request", BodyLimit, request.ContentLength ?? 0, cancellation);
        }
        catch (NoticesException e)
        {
            return TypedResults.Problem(statusCode: StatusCodes.Status413PayloadTooLarge, detail: e.Message);
        }
        catch (BadHttpRequestException e)
        {
            return TypedResults.Problem(statusCode: e.StatusCode, detail: e.Message);
        }

        // The last bytes may have brought us back to the thread that polls the sockets.
        await Task.Yield();
        var evidence = Evidence.Stated(MatchRequest.Parse(body).Facts(), TreeState.Missing);
        var notices = feed.Snapshot.Live;
        var matches = new Matcher(evidence).Match(notices);
        var advice = matches.Count == 0 ? [] : new Advisor(evidence, notices).Advise();
        return TypedResults.Ok(
            new MatchReply(
                [.. matches.Select(match => NoticeResult.Of(match, acknowledged: false))],
                [.. advice.Select(upgrade => AdviceResult.Of(upgrade, project: ".", command: null))]
            )
        );
    }
}
