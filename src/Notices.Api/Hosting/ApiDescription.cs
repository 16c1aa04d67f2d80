using Microsoft.OpenApi;

namespace Notices.Api;

/// <summary>What the OpenAPI document cannot learn from the routes.</summary>
internal static class ApiDescription
{
    public static Task CompleteAsync(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo
        {
            Title = "Notices",
            Version = "1",
            Description = "Read-only access to a feed of notices.",
        };

        // Relative to the document, so that it holds behind any proxy.
        document.Servers = [new OpenApiServer { Url = ".." }];
        var feed = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { "notices" },
            Description = "As /notices.schema.json describes it.",
        };
        var download = new OpenApiOperation
        {
            OperationId = "getFeed",
            Summary = "The feed without its expired notices, as the stock CDK CLI reads it.",
            Responses = new OpenApiResponses
            {
                ["200"] = new OpenApiResponse
                {
                    Description = "OK",
                    Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = new() { Schema = feed } },
                },
                ["304"] = new OpenApiResponse { Description = "The ETag in If-None-Match is current." },
            },
        };
        document.Paths["/notices.json"] = new OpenApiPathItem { Operations = new() { [HttpMethod.Get] = download } };
        return Task.CompletedTask;
    }
}
