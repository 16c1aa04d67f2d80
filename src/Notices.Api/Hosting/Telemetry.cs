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
            .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("O", true))
            .AddConsole(console =>
            {
                console.FormatterName = builder.Configuration["Logging:Console:FormatterName"]
                    ?? (Console.IsErrorRedirected ? ConsoleFormatterNames.Json : ConsoleFormatterNames.Simple);
                console.LogToStandardErrorThreshold = LogLevel.Trace;
            });

        if (
            !string.IsNullOrEmpty(
                builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] + builder.Configuration["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"]
            )
        )
        {
            builder
                .Services.AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("notices-api").AddEnvironmentVariableDetector())
                .WithMetrics(metrics => metrics.AddMeter(MeterName, "Microsoft.AspNetCore.Hosting").AddOtlpExporter());
        }
    }

    public static void MeasureFeed(this WebApplication app)
    {
        var (feed, meter) = (
            app.Services.GetRequiredService<LiveFeed>(),
            app.Services.GetRequiredService<IMeterFactory>().Create(MeterName)
        );
        meter.CreateObservableGauge(
            "notices.feed.age",
            () => feed.Age.TotalSeconds,
            "s",
            "The time since the origin last held what is being served."
        );
        meter.CreateObservableGauge("notices.feed.size", () => feed.Snapshot.Live.Count, "{notice}", "The notices being served.");
        meter.CreateObservableCounter(
            "notices.feed.failed_reloads",
            () => feed.FailedReloads,
            "{reload}",
            "Looks at the origin that found a new broken feed, or no feed."
        );
    }
}
