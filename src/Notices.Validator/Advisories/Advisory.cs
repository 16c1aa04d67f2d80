using Semver;

namespace Notices.Validator;

/// <summary>What an advisory says of one package, in all the ecosystems that it names it in.</summary>
/// <param name="Package">Its npm name, or the name of a custom component.</param>
/// <param name="Intervals">In ascending order.</param>
public sealed record AffectedPackage(string Package, IReadOnlyList<VersionInterval> Intervals)
{
    /// <summary>As an npm range.</summary>
    public VersionRange Range => new(string.Join(" || ", Intervals.Select(Describe)));

    /// <summary>Sorts the intervals, and leaves out each that another one covers.</summary>
    internal static AffectedPackage Of(string package, IEnumerable<VersionInterval> intervals)
    {
        var distinct = intervals.Distinct().ToList();
        var widest = distinct.Where(interval => !distinct.Exists(other => other != interval && other.Covers(interval)));
        var ascending = widest.OrderBy(interval => interval.From ?? OsvVersions.Start, SemVersion.SortOrderComparer);
        return new AffectedPackage(package, [.. ascending]);
    }

    private static string Describe(VersionInterval interval)
    {
        if (interval.From is { } only && only == interval.To)
        {
            return only.ToString();
        }

        var lower = $">={interval.From?.ToString() ?? "0.0.0"}";
        if (interval.To is null)
        {
            return lower;
        }

        var upper = interval.ToInclusive ? $"<={interval.To}" : $"<{interval.To}";
        return interval.From is null ? upper : $"{lower} {upper}";
    }
}

/// <summary>An OSV record that is not withdrawn, as far as it is about a feed's packages.</summary>
/// <param name="Ids">Its own id, then its aliases.</param>
/// <param name="Issues">The numbers of the issues of the feed's repository that it links.</param>
public sealed record Advisory(
    IReadOnlyList<string> Ids,
    string Summary,
    Severity Severity,
    IReadOnlyList<long> Issues,
    IReadOnlyList<AffectedPackage> Affected
)
{
    public string Id => Ids[0];

    public bool IsCoveredBy(Notice notice) =>
        Issues.Contains(notice.Id.IssueNumber) || notice.Aliases.Intersect(Ids, StringComparer.OrdinalIgnoreCase).Any();
}
