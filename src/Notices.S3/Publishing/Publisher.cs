using System.Collections.Concurrent;

namespace Notices.S3;

/// <summary>
/// One run of <c>publish</c>: claim, pages, feed, stale pages. S3 has no transactions, so races are settled like this.
/// The claim is written conditionally and never goes down. A run looks at the claim again after its last write, and if
/// another run has taken it, sets all that it has touched to that run's release. Whoever writes last thus leaves the
/// highest revision.
/// </summary>
/// <param name="render">Gives a release's files, with the feed last.</param>
/// <param name="say">Takes lines of progress.</param>
public sealed class Publisher(Bucket bucket, Func<Release, IReadOnlyList<Upload>> render, Action<string> say)
{
    private const int MostAttempts = 10;

    private readonly ConcurrentDictionary<string, Touch> touched = [];

    private enum Touch
    {
        Written,
        Removed,
    }

    /// <summary>Gets the feed that is live, or null, before anything is written. It throws to refuse the release.</summary>
    public Action<ReadOnlyMemory<byte>?>? Vet { get; init; }

    /// <summary>What a run would do.</summary>
    /// <exception cref="NoticesException">A run would be refused.</exception>
    public async Task<PublishResult> PlanAsync(Release release, bool allowRemovals)
    {
        var files = render(release);
        var (_, claimed) = await ReadClaimAsync();
        if (claimed is not null && release.IsOlderThan(claimed))
        {
            return await GiveWayAsync(claimed);
        }

        var live = await GuardAsync(release, files, isFirst: claimed is null, allowRemovals);
        var plan = await SitePlan.MakeAsync(bucket, files, adopt: claimed is null);
        var written = plan.Writes.ConvertAll(page => page.Name);
        var feed = files[^1];
        if (claimed is null || !Holds(live, feed))
        {
            written.Add(feed.Name);
        }

        return new PublishResult(written, plan.Stale);
    }

    /// <exception cref="NoticesException">The run is refused, or S3 fails. The feed is then the old one or the new one, whole.</exception>
    public async Task<PublishResult> PublishAsync(Release release, bool allowRemovals)
    {
        var files = render(release);
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            await Task.Delay(Random.Shared.Next(100 * attempt));
            var (claim, claimed) = await ReadClaimAsync();
            if (claimed is not null && release.IsOlderThan(claimed))
            {
                return await GiveWayAsync(claimed);
            }

            var live = await GuardAsync(release, files, isFirst: claimed is null, allowRemovals);
            if (claimed != release && !await bucket.ReplaceAsync(claim, release.ToClaim()))
            {
                continue;
            }

            var isDone = await WriteAsync(release, files, live, isFirst: claimed is null);
            if ((await ReadClaimAsync()).Release is { } latest && latest != release)
            {
                return await GiveWayAsync(latest);
            }

            if (isDone)
            {
                return new PublishResult(Touched(Touch.Written), Touched(Touch.Removed));
            }

            say("The feed was changed by someone else meanwhile; trying again.");
        }

        throw new NoticesException(
            $"{bucket.Folder}: the feed did not read back as written in {MostAttempts} tries. Something else keeps writing it."
        );
    }

    private static bool Holds(StoredObject? stored, Upload file) => stored is not null && stored.Content.Span.SequenceEqual(file.Render());

    /// <summary>The feed that is live, if this release may replace it.</summary>
    private async Task<StoredObject?> GuardAsync(Release release, IReadOnlyList<Upload> files, bool isFirst, bool allowRemovals)
    {
        var live = await ReadFeedAsync(files[^1]);
        Vet?.Invoke(live?.Content);
        if (live is not null && !allowRemovals)
        {
            Removals.Check(live, release);
        }

        if (isFirst)
        {
            var plan = await SitePlan.MakeAsync(bucket, files);
            if (plan.Foreign is [var foreign, ..])
            {
                throw new NoticesException(
                    $"{bucket.Folder}{foreign} was not written by this command, so nothing was done. Move it, or publish under another prefix."
                );
            }
        }

        return live;
    }

    /// <summary>False if the feed is not this release's afterwards.</summary>
    private async Task<bool> WriteAsync(Release release, IReadOnlyList<Upload> files, StoredObject? live, bool isFirst)
    {
        // Listed only now that the claim is ours: whatever an older run writes from here on, it will put right itself.
        var plan = await SitePlan.MakeAsync(bucket, files, adopt: isFirst);
        var feed = files[^1];

        // No reason to hold the feed back, now that the place is known to be the right one.
        plan.Foreign.ForEach(name => say($"warning: {name} was not written by this command, and stays. Delete it to get the site's own."));

        // The pages at the top link to the others, and so follow them.
        await UploadAsync("Uploaded", plan.Writes.FindAll(page => page.Name.Contains('/')));
        await UploadAsync("Uploaded", plan.Writes.FindAll(page => !page.Name.Contains('/')));
        if (isFirst || !Holds(live, feed))
        {
            if ((await ReadClaimAsync()).Release != release)
            {
                return false;
            }

            // Counted even if it fails: the SDK may be reporting on its second try, after a first that went through.
            touched[feed.Name] = Touch.Written;
            if (!await bucket.ReplaceAsync(live, feed))
            {
                return false;
            }

            say($"Uploaded {feed.Name}");
        }

        await RemoveAsync(plan.Stale);
        return Holds(await ReadFeedAsync(feed), feed);
    }

    private async Task<PublishResult> GiveWayAsync(Release winner)
    {
        for (var attempt = 0; !touched.IsEmpty; attempt++)
        {
            if (attempt >= MostAttempts)
            {
                throw new NoticesException($"{bucket.Folder}: other runs keep overtaking this one. Publish the newest revision again.");
            }

            var files = render(winner);
            var plan = await SitePlan.MakeAsync(bucket, files);
            await UploadAsync("Restored", plan.Writes.FindAll(page => touched.ContainsKey(page.Name)));
            var isFeedRight = await RestoreFeedAsync(files[^1]);
            await RemoveAsync(plan.Stale.FindAll(touched.ContainsKey));
            var latest = (await ReadClaimAsync()).Release ?? winner;
            if (isFeedRight && latest == winner)
            {
                break;
            }

            winner = latest;
        }

        var feed = render(winner)[^1];
        return new PublishResult([], []) { SupersededBy = winner, IsUnfinished = !Holds(await ReadFeedAsync(feed), feed) };
    }

    /// <summary>False if another writer came between.</summary>
    private async Task<bool> RestoreFeedAsync(Upload feed)
    {
        if (!touched.ContainsKey(feed.Name))
        {
            return true;
        }

        var live = await ReadFeedAsync(feed);
        return Holds(live, feed) || await bucket.ReplaceAsync(live, feed);
    }

    private Task UploadAsync(string verb, List<Upload> pages) =>
        EachAsync(verb, pages, page => page.Name, bucket.WriteAsync, Touch.Written);

    private Task RemoveAsync(List<string> names) => EachAsync("Removed", names, name => name, bucket.DeleteAsync, Touch.Removed);

    private async Task EachAsync<T>(string verb, List<T> items, Func<T, string> nameOf, Func<T, Task> change, Touch touch)
    {
        var done = 0;
        await Parallel.ForEachAsync(items, SitePlan.AtOnce, async (item, _) =>
        {
            touched[nameOf(item)] = touch;
            await change(item);
            var count = Interlocked.Increment(ref done);
            if (items.Count <= 10)
            {
                say($"{verb} {nameOf(item)}");
            }
            else if (count % 50 == 0 || count == items.Count)
            {
                say($"{verb} {count} of {items.Count} files");
            }
        });
    }

    private List<string> Touched(Touch touch) =>
        [.. touched.Where(file => file.Value == touch).Select(file => file.Key).Order(StringComparer.Ordinal)];

    private Task<StoredObject?> ReadFeedAsync(Upload feed) => bucket.ReadAsync(feed.Name, Release.ClaimLimit, null, CancellationToken.None);

    private async Task<(StoredObject? Claim, Release? Release)> ReadClaimAsync()
    {
        var claim = await bucket.ReadAsync(Release.ClaimName, Release.ClaimLimit, null, CancellationToken.None);
        return claim is null ? (null, null) : (claim, Release.FromClaim(claim, bucket.Folder));
    }
}
