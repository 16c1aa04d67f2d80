using Semver;

namespace Notices.Core;

/// <summary>An unbroken stretch of versions.</summary>
/// <param name="From">The lower end, or null where there is none.</param>
/// <param name="FromInclusive">Whether the lower end itself lies inside.</param>
/// <param name="To">The upper end, or null where there is none.</param>
/// <param name="ToInclusive">Whether the upper end itself lies inside.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record VersionInterval(SemVersion? From, bool FromInclusive, SemVersion? To, bool ToInclusive)
{
    /// <summary>The interval that holds one version alone.</summary>
    public static VersionInterval Of(SemVersion version) => new(version, true, version, true);

    /// <summary>The versions that lie in both, or null when there are none.</summary>
    public VersionInterval? Intersect(VersionInterval other)
    {
        var start = StartsNoLaterThan(other) ? other : this;
        var end = EndsNoEarlierThan(other) ? other : this;
        var order = start.From is null || end.To is null ? -1 : start.From.ComparePrecedenceTo(end.To);
        var hasVersions = order < 0 || (order == 0 && start.FromInclusive && end.ToInclusive);
        return hasVersions ? new VersionInterval(start.From, start.FromInclusive, end.To, end.ToInclusive) : null;
    }

    /// <summary>Whether every version of the other lies in this one.</summary>
    public bool Covers(VersionInterval other) => StartsNoLaterThan(other) && EndsNoEarlierThan(other);

    internal static VersionInterval Of(UnbrokenSemVersionRange range) =>
        new(range.Start, range.StartInclusive, range.End, range.EndInclusive);

    private bool StartsNoLaterThan(VersionInterval other)
    {
        if (From is null || other.From is null)
        {
            return From is null;
        }

        var order = From.ComparePrecedenceTo(other.From);
        return order < 0 || (order == 0 && (FromInclusive || !other.FromInclusive));
    }

    private bool EndsNoEarlierThan(VersionInterval other)
    {
        if (To is null || other.To is null)
        {
            return To is null;
        }

        var order = To.ComparePrecedenceTo(other.To);
        return order > 0 || (order == 0 && (ToInclusive || !other.ToInclusive));
    }
}
