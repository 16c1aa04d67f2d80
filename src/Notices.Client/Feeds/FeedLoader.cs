namespace Notices.Client;

/// <summary>Decides, for each feed, between its source and its cached copy.</summary>
/// <param name="isBesideCommand">
/// Whether a wrapped command is running. If so, no request is made for an hour after a success, or a minute after a failure.
/// </param>
internal sealed class FeedLoader(NoticesOptions options, bool isBesideCommand)
{
    private static readonly TimeSpan CopyLifetime = TimeSpan.FromHours(1);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMinutes(1);

    private DateTimeOffset Now => options.Environment.Time.GetUtcNow();

    public Task<FeedState[]> LoadAsync(IEnumerable<FeedSource> sources, CancellationToken cancellation) =>
        Task.WhenAll(
            sources.Select(source => source.Address is null ? Task.FromResult(ReadFile(source)) : FetchAsync(source, cancellation))
        );

    private FeedState ReadFile(FeedSource source)
    {
        try
        {
            var path = source.Location;
            var content = source.IsGivenByUser ? InputFile.Read(path, Limits.FeedBytes) : RegularFile.Read(path, Limits.FeedBytes);
            return new FeedState(source.Name, FeedReader.Read(content, path), Now, null);
        }
        catch (NoticesException e)
        {
            // A wrong path in .notices.json is reported even beside a command, or a whole team would miss that feed for good.
            return new FeedState(source.Name, null, null, e.Message) { NeedsUser = !source.IsGivenByUser };
        }
    }

    private async Task<FeedState> FetchAsync(FeedSource source, CancellationToken cancellation)
    {
        var cache = new FeedCache(source, options.Environment);
        var copy = cache.Read();
        FeedState Outcome(string? fault) => new(source.Name, copy?.Feed, copy?.FetchedAt, fault);

        if (isBesideCommand && IsWithin(copy?.FetchedAt, CopyLifetime))
        {
            return Outcome(null);
        }

        if (options.Offline)
        {
            return Outcome($"{source.Name}: not fetched, since the client is offline.");
        }

        if (isBesideCommand && IsWithin(cache.FailedAt, PauseAfterFailure))
        {
            return Outcome($"{source.Name}: not fetched, since the last try has just failed.");
        }

        var download = new FeedDownload(source, copy, options);
        try
        {
            copy = await download.GetAsync(mayRetry: !isBesideCommand, cancellation).ConfigureAwait(false);
            cache.Store(copy);
            return Outcome(null);
        }
        catch (NoticesException e) when (download.NeedsUser)
        {
            return Outcome(e.Message) with { NeedsUser = true };
        }
        catch (NoticesException e)
        {
            cache.RecordFailure();
            return Outcome(e.Message);
        }
    }

    // A moment in the future was stored under a wrong clock. It does not count, or it would be trusted for too long.
    private bool IsWithin(DateTimeOffset? moment, TimeSpan span) => Now - moment is { } age && age >= TimeSpan.Zero && age < span;
}
