namespace Notices.Cli;

/// <summary>Shows on a terminal how far a long search for apps has come, in one line that it takes away again.</summary>
internal sealed class SearchLine(Channel channel, TimeProvider time)
{
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(100);

    private readonly long start = time.GetTimestamp();
    private TimeSpan next = Silence;
    private int width;

    public void Show(SearchProgress progress)
    {
        var elapsed = time.GetElapsedTime(start);
        if (channel.IsTerminal && elapsed >= next)
        {
            var line = $"Looking for apps: {progress.Apps} in {progress.Folders} folders";
            channel.Write($"\r{line}");
            width = line.Length;
            next = elapsed + Pace;
        }
    }

    public void Clear()
    {
        if (width > 0)
        {
            channel.Write($"\r{new string(' ', width)}\r");
            width = 0;
        }
    }
}
