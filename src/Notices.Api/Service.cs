namespace Notices.Api;

internal sealed record ServiceSettings(string Feed, string? Urls);

/// <summary>Puts the web application together.</summary>
internal static class Service
{
    public const string DefaultUrl = "http://localhost:5080";

    /// <exception cref="NoticesException">The feed cannot be served.</exception>
    public static async Task<WebApplication> CreateAsync(ServiceSettings settings, TimeProvider time)
    {
        // With the working folder as its root, the host would watch every file under it for settings.
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        if ((settings.Urls ?? builder.Configuration["urls"] ?? (builder.Configuration["http_ports"] is null ? DefaultUrl : null)) is { } urls)
        {
            builder.WebHost.UseUrls(urls);
        }

        builder.Logging.AddFilter("Microsoft", LogLevel.Warning).AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services.AddSingleton(time).AddSingleton(new FileOrigin(settings.Feed)).AddSingleton<LiveFeed>().AddHostedService<FeedPolling>();

        var app = builder.Build();
        await app.Services.GetRequiredService<LiveFeed>().LoadAsync(CancellationToken.None);
        app.UseFiles();
        app.MapHealth();
        return app;
    }
}
