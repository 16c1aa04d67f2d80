namespace Notices.S3;

internal static class Removals
{
    /// <summary>Counts each live notice that a release lacks. One that has only expired is still in its source.</summary>
    /// <exception cref="NoticesException">They are too many.</exception>
    public static void Check(StoredObject stored, Release release)
    {
        Feed served;
        try
        {
            served = FeedReader.Read(stored.Content, "");
        }
        catch (NoticesException)
        {
            // What clients cannot read has nothing to lose.
            return;
        }

        RemovalGuard.Check(served, FeedReader.Read(release.Text().Bytes, ""), release.Moment());
    }
}
