using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>An HTTP server on a free port, whose answers a test can change.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly WebApplication app;

    public LoopbackServer(RequestDelegate answer)
    {
        Answer = answer;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(context =>
        {
            Requests.Enqueue(context.Request.Headers.ToDictionary(h => h.Key, h => h.Value.ToString(), StringComparer.OrdinalIgnoreCase));
            return Answer(context);
        });
        Task.Run(() => app.StartAsync()).GetAwaiter().GetResult();
    }

    public RequestDelegate Answer { get; set; }

    /// <summary>The headers of each request so far.</summary>
    public ConcurrentQueue<Dictionary<string, string>> Requests { get; } = [];

    public Uri Address => new(app.Urls.First());

    public string FeedUrl => $"{Address}notices.json";

    public static RequestDelegate Sending(string body, int status = 200) =>
        context =>
        {
            context.Response.StatusCode = status;
            return context.Response.WriteAsync(body);
        };

    public void Dispose() => ((IDisposable)app).Dispose();
}
