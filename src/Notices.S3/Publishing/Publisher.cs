using System.Collections.Concurrent;
using Notices.Shared;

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

    /// <summary>What a run would do.</summary>
    /// <exception cref="NoticesException">A run would be refused.</exception>
    public async Task<PublishResult> PlanAsync(Release release, bool allowRemovals)
    {
        var files = render(release);
        var (_, claimed) = await ReadClaimAsync();
        if (claimed is not null && release.IsOlderThan(claimed))
        {
            return new PublishResult([], [], claimed);
        }

        var live = await GuardAsync(release, files, isFirst: claimed is null, allowRemovals);
        var plan = await SitePlan.MakeAsync(bucket, [.. files.SkipLast(1)]);
        return new PublishResult([.. plan.Writes.Concat(Holds(live, files[^1]) ? [] : [files[^1]]).Select(file => file.Name)], plan.Stale);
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

            var isDone = await WriteAsync(release, files, live);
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

        throw new NoticesException($"{bucket.Folder}: the feed did not read back as written in {MostAttempts} tries. Something else keeps writing it.");
    }

    private static bool Holds(StoredObject? stored, Upload file) => stored is not null && stored.Content.Span.SequenceEqual(file.Render());

    // One for each notice that the new feed lacks. A notice that has only expired is still in the new feed.
    private static void CheckRemovals(StoredObject stored, Release release)
    {
        List<Notice> live;
        try
        {
            live = [.. FeedReader.Read(stored.Content, "").Notices.Where(notice => !notice.IsExpired(release.Moment()))];
        }
        catch (NoticesException)
        {
            // What clients cannot read has nothing to lose.
            return;
        }

        var kept = FeedReader.Read(release.Text().Bytes, "").Notices.CountBy(notice => notice.Id).ToDictionary();
        RemovalGuard.Check([.. live.GroupBy(notice => notice.Id).SelectMany(same => same.Skip(kept.GetValueOrDefault(same.Key))).Select(notice => notice.Id)], live.Count);
    }

    /// <summary>The feed that is live, if this release may replace it.</summary>
    private async Task<StoredObject?> GuardAsync(Release release, IReadOnlyList<Upload> files, bool isFirst, bool allowRemovals)
    {
        var live = await ReadFeedAsync(files[^1]);
        if (live is not null && !allowRemovals)
        {
            CheckRemovals(live, release);
        }

        return isFirst && (await SitePlan.MakeAsync(bucket, [.. files.SkipLast(1)])).Foreign is [var foreign, ..]
            ? throw new NoticesException($"{bucket.Folder}{foreign} was not written by this command, so nothing was done. Move it, or publish under another prefix.")
            : live;
    }

    /// <summary>False if the feed is not this release's afterwards.</summary>
    private async Task<bool> WriteAsync(Release release, IReadOnlyList<Upload> files, StoredObject? live)
    {
        // Listed only now that the claim is ours: whatever an older run writes from here on, it will put right itself.
        var (plan, feed) = (await SitePlan.MakeAsync(bucket, [.. files.SkipLast(1)]), files[^1]);

        // The pages at the top link to the others, and so follow them.
        await EachAsync("Uploaded", plan.Writes.FindAll(page => page.Name.Contains('/')), page => page.Name, bucket.WriteAsync, written: true);
        await EachAsync("Uploaded", plan.Writes.FindAll(page => !page.Name.Contains('/')), page => page.Name, bucket.WriteAsync, written: true);
        if (!Holds(live, feed))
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
            var files = attempt < MostAttempts ? render(winner) : throw new NoticesException($"{bucket.Folder}: other runs keep overtaking this one. Publish the newest revision again.");
            var plan = await SitePlan.MakeAsync(bucket, [.. files.SkipLast(1)]);
            await EachAsync("Restored", plan.Writes.FindAll(page => touched.ContainsKey(page.Name)), page => page.Name, bucket.WriteAsync, written: true);
            var isFeedRight = !touched.ContainsKey(files[^1].Name) || (await ReadFeedAsync(files[^1]) is var live && (Holds(live, files[^1]) || await bucket.ReplaceAsync(live, files[^1])));
            await EachAsync("Removed", plan.Stale.FindAll(touched.ContainsKey), name => name, bucket.DeleteAsync, written: false);

            var latest = (await ReadClaimAsync()).Release ?? winner;
            if (isFeedRight && latest == winner)
            {
                break;
            }

            winner = latest;
        }

        return new PublishResult([], [], winner);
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

    private List<string> Touched(bool written) => [.. touched.Where(file => file.Value == written).Select(file => file.Key).Order(StringComparer.Ordinal)];

    private Task<StoredObject?> ReadFeedAsync(Upload feed) => bucket.ReadAsync(feed.Name, Release.ClaimLimit, null, CancellationToken.None);

    private async Task<(StoredObject? Claim, Release? Release)> ReadClaimAsync() =>
        await bucket.ReadAsync(Release.ClaimName, Release.ClaimLimit, null, CancellationToken.None) is { } claim ? (claim, Release.FromClaim(claim, bucket.Folder)) : (null, null);
}

/// <param name="SupersededBy">The later release that the bucket has instead of this one.</param>
public sealed record PublishResult(IReadOnlyList<string> Written, IReadOnlyList<string> Removed, Release? SupersededBy = null);
