namespace Notices.GitHubSync;

/// <param name="Labels">Those that an issue gets beside <c>notice</c>.</param>
/// <param name="AlsoIn">Further repositories to look for withdrawn notices in.</param>
/// <param name="EditUrl">Where the feed's file is.</param>
public sealed record SyncSettings(IReadOnlyList<string> Labels, IReadOnlyList<Repository> AlsoIn, Uri? EditUrl = null)
{
    /// <summary>The label by which withdrawn notices' issues are found.</summary>
    public const string NoticeLabel = "notice";

    public static IReadOnlyList<string> UsualLabels { get; } = ["p0", "management/tracking"];
}
