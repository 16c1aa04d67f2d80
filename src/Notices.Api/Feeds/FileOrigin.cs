namespace Notices.Api;

internal sealed class FileOrigin(string path) : FeedOrigin(path, TimeSpan.FromMilliseconds(500))
{
    // Read whole each time: watchers and time stamps both miss changes on mounted volumes and through swapped links.
    public override Task<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellation) =>
        Task.Run(() => InputFile.Read(Name, Limits.FeedBytes), cancellation);
}
