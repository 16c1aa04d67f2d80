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

    private readonly ConcurrentDictionary<string, bool> touched = [];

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
        return new PublishResult(
            [.. plan.Writes.Concat(claimed is not null && Holds(live, files[^1]) ? [] : [files[^1]]).Select(file => file.Name)],
            plan.Stale
        );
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
                return new PublishResult(Touched(written: true), Touched(written: false));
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

        return isFirst && (await SitePlan.MakeAsync(bucket, files)).Foreign is [var foreign, ..]
            ? throw new NoticesException(
                $"{bucket.Folder}{foreign} was not written by this command, so nothing was done. Move it, or publish under another prefix."
            )
            : live;
    }

    /// <summary>False if the feed is not this release's afterwards.</summary>
    private async Task<bool> WriteAsync(Release release, IReadOnlyList<Upload> files, StoredObject? live, bool isFirst)
    {
        // Listed only now that the claim is ours: whatever an older run writes from here on, it will put right itself.
        var (plan, feed) = (await SitePlan.MakeAsync(bucket, files, adopt: isFirst), files[^1]);

        // No reason to hold the feed back, now that the place is known to be the right one.
        plan.Foreign.ForEach(name => say($"warning: {name} was not written by this command, and stays. Delete it to get the site's own."));

        // The pages at the top link to the others, and so follow them.
        await EachAsync(
            "Uploaded",
            plan.Writes.FindAll(page => page.Name.Contains('/')),
            page => page.Name,
            bucket.WriteAsync,
            written: true
        );
        await EachAsync(
            "Uploaded",
            plan.Writes.FindAll(page => !page.Name.Contains('/')),
            page => page.Name,
            bucket.WriteAsync,
            written: true
        );
        if (isFirst || !Holds(live, feed))
        {
            if ((await ReadClaimAsync()).Release != release)
            {
                return false;
            }

            // Counted even if it fails: the SDK may be reporting on its second try, after a first that went through.
            touched[feed.Name] = true;
            if (!await bucket.ReplaceAsync(live, feed))
            {
                return false;
            }

            say($"Uploaded {feed.Name}");
        }

        await EachAsync("Removed", plan.Stale, name => name, bucket.DeleteAsync, written: false);
        return Holds(await ReadFeedAsync(feed), feed);
    }

    private async Task<PublishResult> GiveWayAsync(Release winner)
    {
        for (var attempt = 0; !touched.IsEmpty; attempt++)
        {
            var files =
                attempt < MostAttempts
                    ? render(winner)
                    : throw new NoticesException(
                        $"{bucket.Folder}: other runs keep overtaking this one. Publish the newest revision again."
                    );
            var plan = await SitePlan.MakeAsync(bucket, files);
            await EachAsync(
                "Restored",
                plan.Writes.FindAll(page => touched.ContainsKey(page.Name)),
                page => page.Name,
                bucket.WriteAsync,
                written: true
            );
            var isFeedRight =
                !touched.ContainsKey(files[^1].Name)
                || (await ReadFeedAsync(files[^1]) is var live && (Holds(live, files[^1]) || await bucket.ReplaceAsync(live, files[^1])));
            await EachAsync("Removed", plan.Stale.FindAll(touched.ContainsKey), name => name, bucket.DeleteAsync, written: false);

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

    private async Task EachAsync<T>(string verb, List<T> items, Func<T, string> nameOf, Func<T, Task> change, bool written)
    {
        var done = 0;
        await Parallel.ForEachAsync(items, SitePlan.AtOnce, async (item, _) =>
        {
            touched[nameOf(item)] = written;
            await change(item);
            if (Interlocked.Increment(ref done) is var count && (items.Count <= 10 || count % 50 == 0 || count == items.Count))
            {
                say(items.Count <= 10 ? $"{verb} {nameOf(item)}" : $"{verb} {count} of {items.Count} files");
            }
        });
    }

    private List<string> Touched(bool written) =>
        [.. touched.Where(file => file.Value == written).Select(file => file.Key).Order(StringComparer.Ordinal)];

    private Task<StoredObject?> ReadFeedAsync(Upload feed) => bucket.ReadAsync(feed.Name, Release.ClaimLimit, null, CancellationToken.None);

    private async Task<(StoredObject? Claim, Release? Release)> ReadClaimAsync() =>
        await bucket.ReadAsync(Release.ClaimName, Release.ClaimLimit, null, CancellationToken.None) is { } claim
            ? (claim, Release.FromClaim(claim, bucket.Folder))
            : (null, null);
}
