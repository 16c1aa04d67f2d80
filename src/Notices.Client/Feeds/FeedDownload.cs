using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;

namespace Notices.Client;

/// <summary>Downloads one feed, unless its ETag is unchanged. One deadline covers all from the name lookup to the last byte.</summary>
/// <param name="held">The cached copy, if there is one.</param>
internal sealed class FeedDownload(FeedSource source, CachedFeed? held, NoticesOptions options)
{
    private const int MostRedirects = 5;

    private static readonly TimeSpan UsualPause = TimeSpan.FromMilliseconds(250);

    private readonly Secrets secrets = new(options.Environment[Secrets.Variable]);
    private bool hasSentSecret;

    // This is set when the server's answer is worth a second try, such as 503.
    private TimeSpan? pauseBeforeRetry;

    /// <summary>Whether it failed for a reason that only the user can mend, such as a refused login.</summary>
    public bool NeedsUser { get; private set; }

    private bool IsPublicFeed => source.Location == NoticesOptions.PublicFeed;

    /// <exception cref="NoticesException">No feed came in time.</exception>
    public async Task<CachedFeed> GetAsync(bool mayRetry, CancellationToken cancellation)
    {
        if (secrets.Fault is { } fault && !IsPublicFeed)
        {
            NeedsUser = true;
            throw Failure(fault);
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.Timeout);
        try
        {
            // WaitAsync enforces the deadline, since a name lookup or a certificate check ignores the token.
            var token = deadline.Token;
            return await Task.Run(() => TryAsync(mayRetry, token), token).WaitAsync(token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Failure(FormattableString.Invariant($"no complete answer within {options.Timeout.TotalSeconds} s."));
        }
        catch (Exception e) when (e is not (NoticesException or OperationCanceledException))
        {
            throw new NoticesException($"{source.Name}: {Cause(e)}", e);
        }
    }

    private static bool IsReset(Exception e) =>
        e.GetBaseException()
            is SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.Shutdown }
                or HttpIOException { HttpRequestError: HttpRequestError.ResponseEnded };

    private static string Cause(Exception e)
    {
        var detail = e.GetBaseException().Message.TrimEnd('.');
        return e switch
        {
            HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } =>
                $"no secure connection: {detail}. For a private certificate authority, set NOTICES_CA_BUNDLE.",
            InvalidDataException or InvalidOperationException => "the answer could not be unpacked.",
            _ => $"{detail}.",
        };
    }

    private async Task<CachedFeed> TryAsync(bool mayRetry, CancellationToken cancellation)
    {
        try
        {
            return await RequestAsync(source.Address!, redirects: 0, cancellation).ConfigureAwait(false);
        }
        catch (Exception e) when (mayRetry && (pauseBeforeRetry is not null || IsReset(e)))
        {
            var pause = Math.Clamp((pauseBeforeRetry ?? UsualPause).Ticks, 0, options.Timeout.Ticks / 2);
            await Task.Delay(TimeSpan.FromTicks(pause), cancellation).ConfigureAwait(false);
            return await TryAsync(mayRetry: false, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<CachedFeed> RequestAsync(Uri address, int redirects, CancellationToken cancellation)
    {
        using var request = RequestFor(address);
        var way = Secrets.WayFor(address, hasHeader: request.Headers.Authorization is not null, hasSentSecret, source);
        using var own = options.Http is null ? FeedHttp.Create(address, way, options.Environment) : null;
        var http = options.Http ?? own!;
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation).ConfigureAwait(false);
        if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } location)
        {
            return await ReadAsync(response, cancellation).ConfigureAwait(false);
        }

        var next = new Uri(address, location);
        if (next.Scheme != "https" && next.Scheme != address.Scheme)
        {
            throw Failure("the server redirects to an address that is not https, which is not followed.");
        }

        return redirects < MostRedirects
            ? await RequestAsync(next, redirects + 1, cancellation).ConfigureAwait(false)
            : throw Failure($"the server redirects more than {MostRedirects} times.");
    }

    private HttpRequestMessage RequestFor(Uri address)
    {
        AuthenticationHeaderValue? secret;
        try
        {
            secret = secrets.For(address);
        }
        catch (NoticesException)
        {
            NeedsUser = true;
            throw;
        }

        hasSentSecret |= secret is not null;
        var request = new HttpRequestMessage(HttpMethod.Get, address) { Headers = { Authorization = secret } };
        request.Headers.UserAgent.Add(new ProductInfoHeaderValue("notices", null));

        // Without this, GitHub's contents route describes the file and does not send it.
        if (address.AbsolutePath.Split('/').SkipWhile(segment => segment != "repos").ElementAtOrDefault(3) == "contents")
        {
            request.Headers.Accept.Add(new MediaTypeWithQualityHeaderValue("application/vnd.github.raw+json"));
        }

        if (held?.Tag is { } tag && tag.All(letter => letter is >= ' ' and <= '~'))
        {
            request.Headers.TryAddWithoutValidation("If-None-Match", tag);
        }

        return request;
    }

    private async Task<CachedFeed> ReadAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var now = options.Environment.Time.GetUtcNow();
        if (response.StatusCode == HttpStatusCode.NotModified && held is { Tag: not null })
        {
            return held with { FetchedAt = now };
        }

        if (response.StatusCode != HttpStatusCode.OK)
        {
            throw Refusal(response);
        }

        var body = await response.Content.ReadAsStreamAsync(cancellation).ConfigureAwait(false);
        var content = await LimitedBuffer.ReadAsync(body, source.Name, Limits.FeedBytes, expected: 0, cancellation).ConfigureAwait(false);
        if (content.Span.TrimStart(" \t\r\n\uFEFF"u8) is [(byte)'<', ..] && !IsPublicFeed)
        {
            throw LoginFailure("the server sent HTML, such as a login page, and no feed", isSurelyLogin: false);
        }

        // The raw header is read, since Headers.ETag drops a tag that lacks its quotes.
        var tag = response.Headers.NonValidated.TryGetValues("ETag", out var tags) ? tags.ToString() : null;
        return new CachedFeed(content, FeedReader.Read(content, source.Name), tag, now);
    }

    private NoticesException Refusal(HttpResponseMessage response)
    {
        // The message uses the standard reason phrase, since the server's own could repeat a secret.
        using var plain = new HttpResponseMessage(response.StatusCode);
        var status = (int)response.StatusCode;
        var answer = $"the server answered {status} {plain.ReasonPhrase}".TrimEnd();
        if (status is 429 or 502 or 503 or 504)
        {
            pauseBeforeRetry = response.Headers.RetryAfter?.Delta ?? UsualPause;
        }

        // Some servers send their sign-in page with 203.
        var mayNeedLogin = status is 203 or 401 or 403 or 404 && !IsPublicFeed;
        return mayNeedLogin ? LoginFailure(answer, isSurelyLogin: status == 401) : Failure($"{answer}.");
    }

    private NoticesException LoginFailure(string answer, bool isSurelyLogin)
    {
        NeedsUser = isSurelyLogin || hasSentSecret;
        var server = $"{source.Address!.Scheme}://{source.Address.Authority}/";
        var remedy = (source.Address.UserInfo, hasSentSecret) switch
        {
            (not "", _) => $"Check the address and the password in it, which is safer in {Secrets.Variable}",
            (_, true) => $"Check the address, and that your secret in {Secrets.Variable} is valid and may read this feed",
            _ => $"If the feed is private, set {Secrets.Variable}=\"{server}=TOKEN\"",
        };
        return Failure($"{answer}. {remedy}.");
    }

    private NoticesException Failure(string cause) => new($"{source.Name}: {cause}");
}
