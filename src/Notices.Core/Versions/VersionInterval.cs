using Semver;

namespace Notices.Core;

/// <summary>An unbroken stretch of versions.</summary>
/// <param name="From">The lower end, or null where there is none.</param>
/// <param name="FromInclusive">Whether the lower end itself lies inside.</param>
/// <param name="To">The upper end, or null where there is none.</param>
/// <param name="ToInclusive">Whether the upper end itself lies inside.</param>
public sealed record VersionInterval(SemVersion? From, bool FromInclusive, SemVersion? To, bool ToInclusive)
{
    /// <summary>The versions that lie in both, or null when there are none.</summary>
    public VersionInterval? Intersect(VersionInterval other)
    {
        var lower =
            From is null ? -1
            : other.From is null ? 1
            : From.ComparePrecedenceTo(other.From);
        var upper =
            To is null ? 1
            : other.To is null ? -1
            : To.ComparePrecedenceTo(other.To);
        var start = lower > 0 || (lower == 0 && !FromInclusive) ? this : other;
        var end = upper < 0 || (upper == 0 && !ToInclusive) ? this : other;
        var order = start.From is null || end.To is null ? -1 : start.From.ComparePrecedenceTo(end.To);
        return order < 0 || (order == 0 && start.FromInclusive && end.ToInclusive)
            ? new VersionInterval(start.From, start.FromInclusive, end.To, end.ToInclusive)
            : null;
    }

    internal static VersionInterval Of(UnbrokenSemVersionRange range) =>
        new(range.Start, range.StartInclusive, range.End, range.EndInclusive);
}
