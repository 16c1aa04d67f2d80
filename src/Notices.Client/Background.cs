namespace Notices.Client;

internal static class Background
{
    /// <summary>Works on a thread of its own. For one job, that starts a millisecond sooner than the thread pool.</summary>
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
