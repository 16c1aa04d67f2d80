using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Notices.Api;

/// <summary>Logs and metrics.</summary>
internal static class Telemetry
{
    private const string MeterName = "Notices.Api";

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        // Lines for a person at a terminal, JSON for whatever collects them. While the request log is on at any
        // level, the host makes an activity and a scope for every request.
        builder
            .Logging.AddFilter("Microsoft", LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            .AddJsonConsole(json =>
            {
                json.TimestampFormat = "O";
                json.UseUtcTimestamp = true;
            })
            .AddConsole(console =>
            {
                console.FormatterName = builder.Configuration["Logging:Console:FormatterName"]
                    ?? (Console.IsErrorRedirected ? ConsoleFormatterNames.Json : ConsoleFormatterNames.Simple);
                console.LogToStandardErrorThreshold = LogLevel.Trace;
            });

        string[] endpoints = ["OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"];
        if (endpoints.Any(variable => !string.IsNullOrEmpty(builder.Configuration[variable])))
        {
            builder
                .Services.AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("notices-api").AddEnvironmentVariableDetector())
                .WithMetrics(metrics => metrics.AddMeter(MeterName, "Microsoft.AspNetCore.Hosting").AddOtlpExporter());
        }
    }

    public static void MeasureFeed(this WebApplication app)
    {
        var feed = app.Services.GetRequiredService<LiveFeed>();
        var meter = app.Services.GetRequiredService<IMeterFactory>().Create(MeterName);
        meter.CreateObservableGauge(
            "notices.feed.age",
            () => feed.Age.TotalSeconds,
            "s",
            "The time since the origin last held what is being served."
        );
        meter.CreateObservableGauge("notices.feed.size", () => feed.Snapshot.Live.Count, "{notice}", "The notices being served.");
        meter.CreateObservableCounter(
            "notices.feed.large_removals",
            () => feed.LargeRemovals,
            "{reload}",
            "Reloads that dropped more notices than publish would without --allow-removals."
        );
        meter.CreateObservableCounter(
            "notices.feed.failed_reloads",
            () => feed.FailedReloads,
            "{reload}",
            "Looks at the origin that found a new broken feed, or no feed."
        );
    }
}
