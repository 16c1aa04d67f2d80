using System.Collections.Concurrent;

namespace Notices.S3;

/// <summary>How the pages in a bucket differ from those of a site.</summary>
/// <param name="Writes">In the site's order.</param>
/// <param name="Stale">Objects of ours that the site no longer has.</param>
/// <param name="Foreign">Objects that are not ours and stand where a page belongs. They are not among the writes.</param>
internal sealed record SitePlan(List<Upload> Writes, List<string> Stale, List<string> Foreign)
{
    public static readonly ParallelOptions AtOnce = new() { MaxDegreeOfParallelism = 8 };

    /// <param name="files">A site, with its feed last. The feed is not planned for.</param>
    /// <param name="adopt">Whether to write a page that is there already, as after a copy by hand, so that it gets our headers and our mark.</param>
    public static async Task<SitePlan> MakeAsync(Bucket bucket, IReadOnlyList<Upload> files, bool adopt = false)
    {
        var pages = files.SkipLast(1).ToList();
        var tags = await ListAsync(bucket, pages);
        var differing = pages
            .Where(page => tags.GetValueOrDefault(page.Name) is not { } tag || tag != Upload.PlainETag(page.Render()))
            .ToList();
        var spare = tags.Keys.Except(pages.Select(page => page.Name)).Where(name => MayBeAPage(name, tags)).ToList();
        var occupied = differing.Select(page => page.Name).Where(tags.ContainsKey).ToList();
        var checksums = new ConcurrentDictionary<string, string?>();
        await Parallel.ForEachAsync(occupied.Concat(spare), AtOnce, async (name, _) => checksums[name] = await bucket.ChecksumAsync(name));

        var foreign = occupied.Where(name => checksums[name] is null).ToHashSet();
        bool IsDue(Upload page) =>
            !foreign.Contains(page.Name)
            && (checksums.GetValueOrDefault(page.Name) is not { } stored || stored != Upload.Checksum(page.Render()));
        var candidates = adopt ? pages : differing;
        var stale = spare.FindAll(name => checksums[name] is not null);
        return new SitePlan(candidates.FindAll(IsDue), stale, [.. foreign]);
    }

    // Only the site's own folders are listed. The bucket may hold much else, another feed's site included.
    private static async Task<Dictionary<string, string>> ListAsync(Bucket bucket, List<Upload> pages)
    {
        var tags = await bucket.ListAsync("", deep: false);
        var folders = pages.Select(page => page.Name[..(page.Name.IndexOf('/') + 1)]).Where(folder => folder.Length > 0);
        foreach (var folder in folders.Append("notices/").Distinct())
        {
            foreach (var (name, tag) in await bucket.ListAsync(folder, deep: true))
            {
                tags[name] = tag;
            }
        }

        return tags;
    }

    private static bool MayBeAPage(string name, Dictionary<string, string> all)
    {
        var isOfLongIndex = name.StartsWith("notices/page-", StringComparison.Ordinal) || name == "notices/search.js";
        var isOurKind = isOfLongIndex || name.Split('/') is ["assets", _] or ["notices", [>= '1' and <= '9', ..], "index.html"];
        var folder = name[..(name.LastIndexOf('/') + 1)];
        return isOurKind && !all.ContainsKey(folder + Release.ClaimName);
    }
}
