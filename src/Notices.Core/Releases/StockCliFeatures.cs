using Semver;

namespace Notices.Core;

/// <summary>The first release of the stock CDK CLI that understands each part of the feed format.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StockCliFeatures
{
    /// <summary>The component <c>node</c>.</summary>
    public static SemVersion Node { get; } = new(2, 1001);

    /// <summary>A pre-release, such as an alpha module's, inside a plain range.</summary>
    public static SemVersion Prereleases { get; } = new(2, 1002);

    /// <summary><c>componentsV2</c> and <c>language:</c>.</summary>
    public static SemVersion Schema2 { get; } = new(2, 1107);

    /// <summary><c>dynamicValues</c>.</summary>
    public static SemVersion DynamicValues { get; } = new(2, 1118, 4);

    /// <summary>Whether a release prints notices at all. They came with 1.146.0 and 2.14.0.</summary>
    public static bool PrintsNotices(SemVersion cli) =>
        cli.ComparePrecedenceTo(cli.Major < 2 ? new SemVersion(1, 146) : new SemVersion(2, 14)) >= 0;
}
