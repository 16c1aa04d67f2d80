using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>Stands before moto, so that a test can see, hold up and fail single requests.</summary>
internal sealed class S3Proxy : IDisposable
{
    // One request at a time: moto checks a condition and stores the object in two steps, where S3 takes one.
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false, MaxConnectionsPerServer = 1 });
    private readonly LoopbackServer server;

    public S3Proxy(string target) => server = new LoopbackServer(context => ForwardAsync(context, new Uri(target)));

    public string Address => server.Address.ToString();

    /// <summary>Each request as its method and its key, followed by moto's status.</summary>
    public ConcurrentQueue<string> Log { get; } = [];

    public List<string> Writes =>
        [.. Log.Where(line => line.StartsWith("PUT", StringComparison.Ordinal) || line.StartsWith("DELETE", StringComparison.Ordinal))];

    /// <summary>Sees each request first, as its method and its key. If it gives a status, that is the answer.</summary>
    public Func<string, Task<int?>> Interfere { get; set; } = _ => Task.FromResult<int?>(null);

    /// <summary>Makes ETags opaque in listings, as a bucket does that encrypts with KMS.</summary>
    public bool HidesChecksums { get; set; }

    public void Dispose()
    {
        server.Dispose();
        http.Dispose();
    }

    private async Task ForwardAsync(HttpContext context, Uri target)
    {
        var line = $"{context.Request.Method} {string.Join('/', context.Request.Path.Value!.Split('/').Skip(2))}";
        var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        if (await Interfere(line) is { } status)
        {
            context.Response.StatusCode = status;
            await context.Response.WriteAsync(
                context.Request.Method == "HEAD"
                    ? ""
                    : $"<Error><Code>{(status == 403 ? "AccessDenied" : "Other")}</Code><Message>No.</Message></Error>"
            );
            return;
        }

        using var request = new HttpRequestMessage(
            new HttpMethod(context.Request.Method),
            new Uri(target, context.Request.Path + context.Request.QueryString)
        )
        {
            Content = new ByteArrayContent(body.ToArray()),
        };
        foreach (var (name, values) in context.Request.Headers.Where(header => header.Key is not ("Host" or "Expect")))
        {
            _ =
                request.Headers.TryAddWithoutValidation(name, [.. values])
                || request.Content.Headers.TryAddWithoutValidation(name, [.. values]);
        }

        using var reply = await http.SendAsync(request);
        Log.Enqueue($"{line} {(int)reply.StatusCode}");
        context.Response.StatusCode = (int)reply.StatusCode;
        foreach (
            var (name, values) in reply
                .Headers.NonValidated.Concat(reply.Content.Headers.NonValidated)
                .Where(header => header.Key is not ("Connection" or "Transfer-Encoding" or "Date" or "Server"))
        )
        {
            context.Response.Headers[name] = values.ToArray();
        }

        if (await reply.Content.ReadAsStringAsync() is { Length: > 0 } text)
        {
            await context.Response.WriteAsync(
                HidesChecksums ? System.Text.RegularExpressions.Regex.Replace(text, "(?<=<ETag>(\"|&quot;|&#34;))[0-9a-f]", "x") : text
            );
        }
    }
}
