using System.Net;
using Octokit;

namespace Notices.GitHubSync;

/// <summary>GitHub's etiquette: a second between writes, waiting out rate limits, and trying again after a server's fault.</summary>
/// <param name="say">Takes a line about each long wait.</param>
internal sealed class Patience(GitHubSettings settings, TimeProvider time, Action<string> say)
{
    private const int MostRetries = 3;
    private const int MostRateLimits = 5;
    private const int MostDropped = 2;

    private static readonly TimeSpan BetweenWrites = TimeSpan.FromSeconds(1);

    private long? lastWrite;

    // It starts high: if the very first step gets no answer, there is no point in a second.
    private int droppedInARow = MostDropped;

    /// <summary>A rate limit that lasts longer ends the job. GitHub's hourly one fits into the default.</summary>
    public TimeSpan LongestWait { get; set; } = TimeSpan.FromMinutes(65);

    /// <summary>Runs the requests of one step, from the start again after each wait.</summary>
    /// <param name="mayRepeat">False where a request that failed may still have taken effect, and must not take it twice.</param>
    /// <exception cref="GitHubRefusal">GitHub will not do this.</exception>
    /// <exception cref="NoticesException">GitHub is out of reach, or refuses the token.</exception>
    public async Task<T> RunAsync<T>(Func<Task<T>> step, bool mayRepeat = true)
    {
        var retries = 0;
        var limits = 0;
        while (true)
        {
            try
            {
                var result = await step();
                droppedInARow = 0;
                return result;
            }
            catch (ApiException e) when (RateLimitWait(e) is { } wait)
            {
                limits++;
                if (wait > LongestWait || limits > MostRateLimits)
                {
                    var remedy = settings.HasToken ? "Try again then." : "Set GITHUB_TOKEN.";
                    throw new NoticesException($"GitHub's rate limit holds for another {Words.Duration(wait)}. {remedy}");
                }

                say($"GitHub's rate limit: waiting {Words.Duration(wait)}.");
                await Task.Delay(wait, time);
            }
            catch (Exception e) when (mayRepeat && retries < MostRetries && MayPass(e))
            {
                await Task.Delay(TimeSpan.FromSeconds(1 << retries), time);
                retries++;
            }
            catch (Exception e) when (Explain(e) is { } explained)
            {
                throw explained;
            }
        }
    }

    /// <summary>Waits until a write is due. A step that reads before it writes calls this first, so that what it read is fresh.</summary>
    public Task BeforeWriteAsync()
    {
        if (lastWrite is not { } last)
        {
            return Task.CompletedTask;
        }

        var rest = BetweenWrites - time.GetElapsedTime(last);
        return rest > TimeSpan.Zero ? Task.Delay(rest + TimeSpan.FromMilliseconds(5), time) : Task.CompletedTask;
    }

    public async Task<T> WriteAsync<T>(Func<Task<T>> write)
    {
        await BeforeWriteAsync();
        try
        {
            return await write();
        }
        finally
        {
            lastWrite = time.GetTimestamp();
        }
    }

    private static bool MayPass(Exception e) =>
        e is ApiException { StatusCode: >= HttpStatusCode.InternalServerError } or HttpRequestException or TaskCanceledException;

    private TimeSpan? RateLimitWait(ApiException e)
    {
        if (e.StatusCode is not (HttpStatusCode.Forbidden or HttpStatusCode.TooManyRequests))
        {
            return null;
        }

        if (AnnouncedSeconds(e) is { } seconds)
        {
            return TimeSpan.FromSeconds(Math.Clamp(seconds, 1, 86_400));
        }

        // A 403 without any sign of a limit is a lack of rights, and waiting does not mend that.
        var isLimit =
            e.StatusCode == HttpStatusCode.TooManyRequests
            || e is RateLimitExceededException or SecondaryRateLimitExceededException or AbuseException
            || Says(e, "rate limit");
        return isLimit ? TimeSpan.FromMinutes(1) : null;
    }

    private long? AnnouncedSeconds(ApiException e)
    {
        if (Header(e, "retry-after") is { } seconds)
        {
            return seconds;
        }

        if (Header(e, "x-ratelimit-remaining") == 0 && Header(e, "x-ratelimit-reset") is { } reset)
        {
            return reset - time.GetUtcNow().ToUnixTimeSeconds() + 1;
        }

        return null;
    }

    private static long? Header(ApiException e, string name)
    {
        var text = e.HttpResponse?.Headers.FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        return long.TryParse(text, out var value) ? value : null;
    }

    // No cause is kept as an inner exception, since it could carry the token into a log.
    private Exception? Explain(Exception e) =>
        e switch
        {
            ApiException { StatusCode: HttpStatusCode.Unauthorized } => new NoticesException(
                settings.HasToken
                    ? "GitHub does not accept GITHUB_TOKEN (401). It may have expired."
                    : "GitHub asks for a token (401). Set GITHUB_TOKEN."
            ),
            ApiException { StatusCode: HttpStatusCode.Gone } when Says(e, "disabled") => new GitHubRefusal(
                null,
                "issues are disabled in its repository (410), as they are in a new fork. Enable them under Settings, Features."
            ),
            ApiException { StatusCode: HttpStatusCode.Forbidden } when Says(e, "archived") => new GitHubRefusal(
                null,
                "its repository is archived, and so read-only (403). Unarchive it, or give the notice an issue elsewhere."
            ),
            ApiException api => new GitHubRefusal(
                api.StatusCode,
                api.StatusCode switch
                {
                    HttpStatusCode.NotFound => "it does not exist, is a discussion, or the token cannot see it (404).",
                    HttpStatusCode.Gone => "it has been deleted, or turned into a discussion (410).",
                    _ => $"GitHub answered {(int)api.StatusCode}: {Shortened(settings.Redact(api.Message))}",
                }
            ),
            HttpRequestException => Dropped(settings.Redact(e.GetBaseException().Message)),
            TaskCanceledException => Dropped("it does not answer."),
            System.Runtime.Serialization.SerializationException or InvalidCastException or FormatException => new NoticesException(
                $"{settings.Api} does not answer as GitHub's API does."
            ),
            _ => null,
        };

    private static bool Says(Exception e, string word) => e.Message.Contains(word, StringComparison.OrdinalIgnoreCase);

    private Exception Dropped(string cause)
    {
        droppedInARow++;
        return droppedInARow > MostDropped
            ? new NoticesException($"GitHub is out of reach at {settings.Api}: {cause}")
            : new GitHubRefusal(null, $"GitHub is out of reach: {cause}");
    }

    private static string Shortened(string text) => text.Length <= 200 ? text : text[..200] + "…";
}
