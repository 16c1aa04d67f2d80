namespace Notices.Files;

/// <summary>On Windows a virus scanner, an indexer or an editor may hold a file open for a moment, and keep all others from it.</summary>
internal static class HeldFiles
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>Runs a step on a file, and retries for a few seconds while another program holds the file.</summary>
    public static T Retry<T>(string path, Func<T> step)
    {
        var giveUp = Environment.TickCount64 + Patience.TotalMilliseconds;
        while (true)
        {
            try
            {
                return step();
            }
            catch (Exception e) when (MayBeHeld(path, e) && Environment.TickCount64 < giveUp)
            {
                Thread.Sleep(Random.Shared.Next(5, 50));
            }
        }
    }

    /// <inheritdoc cref="Retry{T}"/>
    public static void Retry(string path, Action step) => Retry(path, () =>
        {
            step();
            return true;
        });

    // Windows says "access denied" also for a file that is being deleted, and for replacing one that is open.
    private static bool MayBeHeld(string path, Exception e) =>
        OperatingSystem.IsWindows()
        && e is IOException { HResult: SharingViolation or LockViolation } or UnauthorizedAccessException
        && !Directory.Exists(path);
}
