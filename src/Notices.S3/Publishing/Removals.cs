using Notices.Shared;

namespace Notices.S3;

internal static class Removals
{
    /// <summary>Counts each live notice that a release lacks. One that has only expired is still in its source.</summary>
    /// <exception cref="NoticesException">They are too many.</exception>
    public static void Check(StoredObject stored, Release release)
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
        var removed = live.GroupBy(notice => notice.Id).SelectMany(same => same.Skip(kept.GetValueOrDefault(same.Key)));
        RemovalGuard.Check([.. removed.Select(notice => notice.Id)], live.Count);
    }
}
