namespace Notices.Validator;

/// <summary>What some files of OSV records say of a feed's packages.</summary>
/// <param name="Live">The advisories that need a notice. Records that are aliases of each other are one.</param>
/// <param name="Ignored">Of each record that the feed's <c>ignoredAdvisories</c> waives, its id.</param>
/// <param name="Withdrawn">Of each withdrawn record that is not waived, its own id and then its aliases.</param>
public sealed record AdvisorySet(
    IReadOnlyList<Advisory> Live,
    IReadOnlyList<string> Ignored,
    IReadOnlyList<IReadOnlyList<string>> Withdrawn
)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <exception cref="NoticesException">A file or a record cannot be read.</exception>
    public static AdvisorySet Read(IEnumerable<string> paths, FeedDocument feed, Catalog catalog)
    {
        var reader = new OsvReader(feed.ToFeed(), catalog);
        var waivers = (feed.Root?["ignoredAdvisories"]?.Children ?? []).Select(waiver => waiver.Key!).ToHashSet(AnyCase);
        var records = new List<Advisory>();
        var waived = new List<List<string>>();
        var withdrawn = new List<List<string>>();
        foreach (var path in paths)
        {
            OsvFiles.ForEach(path, (record, source) =>
            {
                // A waived record is not read further, so that one with a broken version can be waived too.
                var ids = OsvReader.IdsOf(record, source);
                if (waivers.Overlaps(ids))
                {
                    waived.Add(ids);
                }
                else if (OsvReader.IsWithdrawn(record))
                {
                    withdrawn.Add(ids);
                }
                else if (reader.Read(record, source) is { } advisory)
                {
                    records.Add(advisory);
                }
            });
        }

        var waivedIds = waived.SelectMany(ids => ids).ToHashSet(AnyCase);
        var isWaived = Merged(records).ToLookup(advisory => waivedIds.Overlaps(advisory.Ids));
        var ignored = waived.Select(ids => ids[0]).Concat(isWaived[true].Select(advisory => advisory.Id));
        return new AdvisorySet([.. isWaived[false]], [.. ignored.Distinct()], [.. withdrawn.DistinctBy(ids => ids[0])]);
    }

    /// <summary>The ids of the withdrawn records that a notice still rests on.</summary>
    public IEnumerable<string> WithdrawnUnder(Notice notice)
    {
        // GitHub withdraws a duplicate, whose aliases live on in the record that stays.
        bool IsGone(string alias) => !Live.Any(advisory => advisory.Ids.Contains(alias, AnyCase));
        return Withdrawn
            .Where(ids => notice.Aliases.Contains(ids[0], AnyCase) || notice.Aliases.Intersect(ids, AnyCase).Any(IsGone))
            .Select(ids => ids[0]);
    }

    // A record can join two groups that had no id in common before it.
    private static IEnumerable<Advisory> Merged(List<Advisory> records)
    {
        var groups = new List<List<Advisory>>();
        foreach (var record in records)
        {
            var related = groups.FindAll(group => group.Exists(other => other.Ids.Intersect(record.Ids, AnyCase).Any()));
            groups.RemoveAll(related.Contains);
            groups.Add([.. related.SelectMany(group => group), record]);
        }

        return groups.Select(Sum).OrderBy(advisory => advisory.Id, StringComparer.Ordinal);
    }

    /// <summary>One advisory with all that the records say, under the id and summary of GitHub's.</summary>
    private static Advisory Sum(List<Advisory> group)
    {
        var records = group
            .OrderByDescending(record => record.Id.StartsWith("GHSA-", StringComparison.Ordinal))
            .ThenBy(record => record.Id, StringComparer.Ordinal)
            .ToList();
        var packages = records.SelectMany(record => record.Affected).GroupBy(affected => affected.Package);
        return new Advisory(
            [.. records.SelectMany(record => record.Ids).Distinct(AnyCase)],
            records[0].Summary,
            records.Exists(record => record.Severity == Severity.Error) ? Severity.Error : Severity.Warning,
            [.. records.SelectMany(record => record.Issues).Distinct()],
            [.. packages.Select(same => AffectedPackage.Of(same.Key, same.SelectMany(affected => affected.Intervals)))]
        );
    }
}
