namespace Notices.Core;

/// <summary>The sizes past which input is refused.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Limits
{
    /// <summary>Bytes in a feed, after decompression.</summary>
    public const int FeedBytes = 16 << 20;

    /// <summary>Notices in a feed.</summary>
    public const int FeedNotices = 20_000;

    /// <summary>Levels of JSON nesting in a feed.</summary>
    public const int FeedDepth = 32;

    /// <summary>Characters in a version range.</summary>
    public const int RangeLength = 1024;

    /// <summary>Levels of JSON nesting in one file of a construct tree.</summary>
    public const int TreeDepth = 2000;

    /// <summary>Folders that one search for apps looks into.</summary>
    public const int SearchedFolders = 500_000;
}
