using Semver;

namespace Notices.Validator;

/// <summary>Something in the feed format, and the first release of the stock CDK CLI that understands it.</summary>
internal sealed record StockCli(string Feature, SemVersion Since)
{
    public static readonly StockCli Node = new("`node`", new SemVersion(2, 1001, 0));
    public static readonly StockCli Prereleases = new("pre-releases inside a range", new SemVersion(2, 1002, 0));
    public static readonly StockCli SchemaTwo = new("`componentsV2` and languages", new SemVersion(2, 1107, 0));
    public static readonly StockCli Separators = new("`dynamicValues`", new SemVersion(2, 1118, 4));

    /// <summary>Whether every CLI in a range is too old for this.</summary>
    public bool IsBeyond(VersionRange clis) => clis.Intervals.Count > 0 && !clis.Overlaps(new VersionRange($">={Since}"));
}
