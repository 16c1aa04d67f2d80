using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.OpenApi;

namespace Notices.Api;

internal static class MatchRoute
{
    public static void MapMatch(this IEndpointRouteBuilder api) =>
        api.MapPost("/match", MatchAsync)
            .WithName("match")
            .WithSummary("The live notices that apply to a project.")
            .WithDescription("A request has no templates, so a notice with a condition is returned, with it in `conditions`.")
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status429TooManyRequests)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable)
            .RequireRateLimiting(MatchLimits.Policy)
            .WithRequestTimeout(MatchLimits.Timeout)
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
        MatchLimits limits,
        CancellationToken cancellation
    )
    {
        ReadOnlyMemory<byte> body;
        try
        {
            var expected = request.ContentLength ?? 0;
            body = await LimitedBuffer.ReadAsync(request.Body, "The request", MatchLimits.BodyBytes, expected, cancellation);
        }
        catch (NoticesException e)
        {
            return TypedResults.Problem(statusCode: StatusCodes.Status413PayloadTooLarge, detail: e.Message);
        }
        catch (BadHttpRequestException e)
        {
            return TypedResults.Problem(statusCode: e.StatusCode, detail: e.Message);
        }

        using var turn = await limits.TakeTurnAsync(body.Length, cancellation);
        if (!turn.IsAcquired)
        {
            return MatchLimits.Busy(request.HttpContext);
        }

        // The last bytes may have brought us back to the thread that polls the sockets.
        if (!Thread.CurrentThread.IsThreadPoolThread)
        {
            await Task.Yield();
        }

        var asked = MatchRequest.Parse(body);
        if ((asked.Components?.Count ?? 0) + (asked.Bootstrap?.Count ?? 0) > MatchLimits.Components)
        {
            var detail = $"The request has more than the limit of {MatchLimits.Components} components and environments.";
            return TypedResults.Problem(statusCode: StatusCodes.Status413PayloadTooLarge, detail: detail);
        }

        return TypedResults.Ok(MatchReply.To(asked.Facts(), feed.Snapshot.Index, cancellation));
    }
}
