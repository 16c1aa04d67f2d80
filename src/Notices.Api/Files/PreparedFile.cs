using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Extensions.Primitives;
using Notices.Site;

namespace Notices.Api;

/// <summary>A file with its compressed forms and their tags, made once so that a request only copies bytes.</summary>
internal sealed class PreparedFile
{
    private readonly string contentType;
    private readonly bool isPage;
    private readonly Form plain;
    private readonly Form gzip;
    private readonly Form brotli;

    public PreparedFile(SiteFile file)
    {
        var content = file.Render();
        contentType = file.ContentType;
        isPage = file.Path.EndsWith(".html", StringComparison.Ordinal);
        var hash = Convert.ToHexStringLower(SHA256.HashData(content).AsSpan(0, 12));
        plain = new Form(content, null, $"\"{hash}\"");
        gzip = new Form(Pack(content, to => new GZipStream(to, CompressionLevel.SmallestSize)), "gzip", $"\"{hash}-gzip\"");

        // Brotli's best setting takes a second per megabyte, and a reload has two.
        var effort = new BrotliCompressionOptions { Quality = content.Length <= 128 << 10 ? 11 : 5 };
        brotli = new Form(Pack(content, to => new BrotliStream(to, effort)), "br", $"\"{hash}-br\"");
    }

    public Task SendAsync(HttpContext context, int status = StatusCodes.Status200OK)
    {
        var request = context.Request;
        var response = context.Response;
        var form = AcceptedEncodings.Best(request.Headers.AcceptEncoding) switch
        {
            "br" => brotli,
            "gzip" => gzip,
            _ => plain,
        };
        response.StatusCode = status;
        response.Headers.ETag = form.Tag;
        response.Headers.CacheControl = SiteFile.CacheControl;
        response.Headers.Vary = "Accept-Encoding";
        response.Headers.XContentTypeOptions = "nosniff";
        if (isPage)
        {
            response.Headers.ContentSecurityPolicy = $"{StaticSite.ContentSecurityPolicy}; frame-ancestors 'none'";
        }
        else
        {
            response.Headers.AccessControlAllowOrigin = "*";
        }

        if (status == StatusCodes.Status200OK && IsHeldBy(request.Headers.IfNoneMatch))
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return Task.CompletedTask;
        }

        response.ContentType = contentType;
        response.ContentLength = form.Bytes.Length;
        response.Headers.ContentEncoding = form.Encoding;
        return HttpMethods.IsHead(request.Method) ? Task.CompletedTask : response.Body.WriteAsync(form.Bytes).AsTask();
    }

    // The tag of any form counts, weak or strong: a CDN may have weakened it, or packed the file another way.
    private bool IsHeldBy(StringValues tags) =>
        tags.Count > 0
        && tags.ToString()
            .Split(',', StringSplitOptions.TrimEntries)
            .Select(tag => tag.StartsWith("W/", StringComparison.Ordinal) ? tag[2..] : tag)
            .Any(tag => tag == "*" || tag == plain.Tag || tag == gzip.Tag || tag == brotli.Tag);

    private static byte[] Pack(byte[] content, Func<Stream, Stream> open)
    {
        var packed = new MemoryStream();
        using (var stream = open(packed))
        {
            stream.Write(content);
        }

        return packed.ToArray();
    }

    private sealed record Form(byte[] Bytes, string? Encoding, string Tag);
}
