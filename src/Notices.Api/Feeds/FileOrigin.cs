using Notices.Shared;

namespace Notices.Api;

/// <summary>A feed in a file.</summary>
internal sealed class FileOrigin(string path)
{
    public string Name => path;

    public TimeSpan PollInterval { get; } = TimeSpan.FromMilliseconds(500);

    // Read whole each time: watchers and time stamps both miss changes on mounted volumes and through swapped links.
    public Task<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellation) =>
        Task.Run(() => InputFile.Read(path, Limits.FeedBytes), cancellation);
}
