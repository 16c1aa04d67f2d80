using Semver;

namespace Notices.Core;

/// <summary>The notices that would hit an app at some versions, ready to be tried against hundreds of releases.</summary>
/// <param name="current">The app's versions, by name.</param>
internal sealed class Exposures(Dictionary<string, SemVersion> current)
{
    private readonly List<Exposure> all = [];

    public IEnumerable<VersionRange> Ranges => all.SelectMany(exposure => exposure.Conditions).Select(condition => condition.Range);

    /// <summary>Adds one way in which a notice hits: where all these hold. A notice's ways are added one after another.</summary>
    public void Add(Notice notice, Condition[] conditions) => all.Add(new Exposure(notice, conditions));

    public List<Notice> Hits(List<VersionChange> changes)
    {
        var hits = new List<Notice>();
        foreach (var (notice, conditions) in all)
        {
            var isListed = hits.Count > 0 && ReferenceEquals(hits[^1], notice);
            if (!isListed && Hold(conditions, changes))
            {
                hits.Add(notice);
            }
        }

        return hits;
    }

    private bool Hold(Condition[] conditions, List<VersionChange> changes)
    {
        foreach (var (name, range) in conditions)
        {
            if (!range.Contains(VersionOf(name, changes)))
            {
                return false;
            }
        }

        return true;
    }

    private SemVersion VersionOf(string name, List<VersionChange> changes)
    {
        foreach (var change in changes)
        {
            if (change.Name == name)
            {
                return change.To;
            }
        }

        return current[name];
    }

    public sealed record Condition(string Name, VersionRange Range);

    private sealed record Exposure(Notice Notice, Condition[] Conditions);
}
