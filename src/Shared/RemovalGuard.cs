namespace Notices.Shared;

/// <summary>Stops the wrong file, or a bad merge, from taking most notices away.</summary>
internal static class RemovalGuard
{
    /// <param name="removed">The ids that would go, expiries aside.</param>
    /// <param name="live">How many there are now.</param>
    /// <exception cref="NoticesException">More than a quarter would go, and more than three.</exception>
    public static void Check(IReadOnlyList<NoticeId> removed, int live)
    {
        if (removed.Count > 3 && removed.Count * 4 > live)
        {
            var some = string.Join(", ", removed.Take(8).Select(id => id.IssueNumber)) + (removed.Count > 8 ? ", …" : "");
            throw new NoticesException(
                $"this would remove {removed.Count} of {live} live notices ({some}), so nothing was done. If that is meant, give --allow-removals."
            );
        }
    }
}
