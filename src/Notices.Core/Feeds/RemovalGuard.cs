namespace Notices.Core;

/// <summary>Stops the wrong file, or a bad merge, from taking most notices away.</summary>
internal static class RemovalGuard
{
    private const int NumbersShown = 8;

    /// <summary>Returns the id of each live notice that the next feed lacks. An id repeats if several such notices share it.</summary>
    public static List<NoticeId> Removed(IEnumerable<Notice> live, IEnumerable<Notice> next)
    {
        var kept = next.CountBy(notice => notice.Id).ToDictionary();
        var removed = live.GroupBy(notice => notice.Id).SelectMany(same => same.Skip(kept.GetValueOrDefault(same.Key)));
        return [.. removed.Select(notice => notice.Id)];
    }

    /// <summary>Whether more than three notices would be removed, and more than a quarter of the live ones.</summary>
    public static bool AreTooMany(IReadOnlyList<NoticeId> removed, int live) => removed.Count > 3 && removed.Count * 4 > live;

    public static string Describe(IReadOnlyList<NoticeId> removed, int live)
    {
        var numbers = string.Join(", ", removed.Take(NumbersShown).Select(id => id.IssueNumber));
        var more = removed.Count > NumbersShown ? ", …" : "";
        return $"{removed.Count} of {live} live notices ({numbers}{more})";
    }

    /// <summary>Compares the next feed with the one that is served. Removing an expired notice does not count.</summary>
    /// <exception cref="NoticesException">Too many would go.</exception>
    public static void Check(Feed served, Feed next, DateTimeOffset now)
    {
        var live = served.Notices.Where(notice => !notice.IsExpired(now)).ToList();
        Check(Removed(live, next.Notices), live.Count);
    }

    /// <param name="removed">The ids of the live notices that would be removed.</param>
    /// <param name="live">How many live notices there are now.</param>
    /// <exception cref="NoticesException">They are too many.</exception>
    public static void Check(IReadOnlyList<NoticeId> removed, int live)
    {
        if (AreTooMany(removed, live))
        {
            throw new NoticesException(
                $"this would remove {Describe(removed, live)}, so nothing was done. If that is meant, give --allow-removals."
            );
        }
    }
}
