using System.Text.Json.Serialization;
using Notices.Site;

namespace Notices.Api;

/// <param name="MatchRate">Requests to <c>match</c> a minute for each client address; null for no limit.</param>
internal sealed record ServiceSettings(string Feed, string? Urls, BaseUrl? BaseUrl = null, int? MatchRate = null, bool IsPrivate = false);

/// <summary>Puts the web application together.</summary>
internal static class Service
{
    public const string DefaultUrl = "http://localhost:5080";

    // A client that has sent half a request is waited for this long. Orchestrators kill after 30 s.
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(15);

    /// <exception cref="NoticesException">The feed cannot be served.</exception>
    public static async Task<WebApplication> CreateAsync(ServiceSettings settings, TimeProvider time)
    {
        // With the working folder as its root, the host would watch every file under it for settings.
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        var defaultUrl = builder.Configuration["http_ports"] is null ? DefaultUrl : null;
        var urls = settings.Urls ?? builder.Configuration["urls"] ?? defaultUrl;
        if (urls is not null)
        {
            builder.WebHost.UseUrls(urls);
        }

        builder.WebHost.UseSockets(sockets =>
        {
            // A ready file is sent from the thread that read the request. FileRoutes moves all other work off it.
            sockets.UnsafePreferInlineScheduling = true;

            // One system call fewer for each request, for 4 KB held by each idle connection.
            sockets.WaitForDataBeforeAllocatingBuffer = false;
        });
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = LongestShutdown);
        builder.AddTelemetry();
        builder
            .Services.AddSingleton(time)
            .AddSingleton(settings)
            .AddSingleton(_ => FeedOrigin.At(settings.Feed))
            .AddSingleton<LiveFeed>()
            .AddHostedService<FeedPolling>();
        builder.Services.AddProblemDetails().AddCors().AddMatchRateLimit(settings.MatchRate);
        builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict);
        builder.Services.AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) => ApiDescription.CompleteAsync(document)));

        var app = builder.Build();
        await app.Services.GetRequiredService<LiveFeed>().LoadAsync(CancellationToken.None);
        app.MeasureFeed();
        if (settings.IsPrivate)
        {
            app.UsePrivateReplies();
        }

        app.UseFiles();
        app.UseExceptionHandler()
            .UseStatusCodePages(page => Results.Problem(statusCode: page.HttpContext.Response.StatusCode).ExecuteAsync(page.HttpContext));
        app.UseRouting();
        if (!settings.IsPrivate)
        {
            app.UseCors(cors =>
                cors.AllowAnyOrigin()
                    .AllowAnyHeader()
                    .WithMethods("GET", "HEAD", "POST")
                    .WithExposedHeaders("Retry-After")
                    .SetPreflightMaxAge(TimeSpan.FromDays(1))
            );
        }

        app.UseRateLimiter();
        app.Use(next => context => context.GetEndpoint() is null ? FileRoutes.AnswerUnrouted(context) : next(context));

        var api = app.MapGroup("/api/v1").WithTags("Notices").AddEndpointFilter(FieldException.AnswerAsync).ProducesValidationProblem();
        api.MapLookup();
        api.MapMatch();
        app.MapHealth();
        app.MapOpenApi();
        return app;
    }
}
