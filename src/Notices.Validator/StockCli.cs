using Semver;

namespace Notices.Validator;

/// <summary>Something in the feed format, and the first release of the stock CDK CLI that understands it.</summary>
internal sealed record StockCli(string Feature, SemVersion Since)
{
    public static readonly StockCli Node = new("`node`", StockCliFeatures.Node);
    public static readonly StockCli Prereleases = new("pre-releases inside a range", StockCliFeatures.Prereleases);
    public static readonly StockCli SchemaTwo = new("`componentsV2` and languages", StockCliFeatures.Schema2);
    public static readonly StockCli Separators = new("`dynamicValues`", StockCliFeatures.DynamicValues);

    /// <summary>Whether every CLI in a range is too old for this.</summary>
    public bool IsBeyond(VersionRange clis) => clis.Intervals.Count > 0 && !clis.Overlaps(new VersionRange($">={Since}"));
}
