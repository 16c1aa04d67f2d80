namespace Notices.Api;

internal sealed class FeedPolling(LiveFeed feed, FeedOrigin origin, TimeProvider time) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(origin.PollInterval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await feed.RefreshAsync(stoppingToken);
        }
    }
}
