using System.Net;
using System.Net.Http.Headers;
using System.Text;

namespace Notices.Client;

/// <summary>One conditional request, under one deadline from the name lookup to the last byte.</summary>
internal static class FeedDownload
{
    /// <exception cref="NoticesException">No feed came in time.</exception>
    public static async Task<CachedFeed> GetAsync(
        FeedSource source,
        CachedFeed? held,
        NoticesOptions options,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.Timeout);
        try
        {
            // Waited for from outside, since a name lookup or a certificate check does not heed the token.
            var token = deadline.Token;
            return await Task.Run(() => RequestAsync(source, held, options, token), token).WaitAsync(token).ConfigureAwait(false);
        }
        catch (OperationCanceledException e) when (!cancellation.IsCancellationRequested)
        {
            throw new NoticesException(
                FormattableString.Invariant($"{source.Name}: no complete answer within {options.Timeout.TotalSeconds} s."),
                e
            );
        }
        catch (Exception e) when (e is not (NoticesException or OperationCanceledException))
        {
            throw new NoticesException($"{source.Name}: {Cause(e)}", e);
        }
    }

    private static async Task<CachedFeed> RequestAsync(
        FeedSource source,
        CachedFeed? held,
        NoticesOptions options,
        CancellationToken cancellation
    )
    {
        var address = source.Address!;
        using var own = options.Http is null ? FeedHttp.Create(source, options.Environment) : null;
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.UserAgent.Add(new ProductInfoHeaderValue("notices", null));
        if (address.UserInfo.Length > 0)
        {
            request.Headers.Authorization = new(
                "Basic",
                Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(address.UserInfo)))
            );
        }

        if (EntityTagHeaderValue.TryParse(held?.Tag, out var tag))
        {
            request.Headers.IfNoneMatch.Add(tag);
        }

        using var response = await (options.Http ?? own!)
            .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation)
            .ConfigureAwait(false);
        var now = options.Environment.Time.GetUtcNow();
        if (response.StatusCode == HttpStatusCode.NotModified && held is not null && tag is not null)
        {
            return held with { FetchedAt = now };
        }

        if (response.Headers.Location is not null && own is not null && OpenSsl.IsMissing)
        {
            throw new NoticesException($"{source.Name}: the server redirects. {OpenSsl.MissingCause}");
        }

        if (response.StatusCode != HttpStatusCode.OK)
        {
            throw new NoticesException($"{source.Name}: the server answered {(int)response.StatusCode} {response.ReasonPhrase}.");
        }

        var body = await response.Content.ReadAsStreamAsync(cancellation).ConfigureAwait(false);
        var content = await LimitedBuffer.ReadAsync(body, source.Name, Limits.FeedBytes, expected: 0, cancellation).ConfigureAwait(false);
        return new CachedFeed(content, FeedReader.Read(content, source.Name), response.Headers.ETag?.ToString(), now);
    }

    private static string Cause(Exception e) =>
        e switch
        {
            HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
                $"no secure connection: {e.GetBaseException().Message.TrimEnd('.')}. For a private certificate authority, set NOTICES_CA_BUNDLE.",
            InvalidDataException or InvalidOperationException => "the answer could not be unpacked.",
            _ => e.GetBaseException().Message.TrimEnd('.') + ".",
        };
}
