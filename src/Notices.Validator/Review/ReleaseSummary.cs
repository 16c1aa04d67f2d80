using Semver;

namespace Notices.Validator;

/// <summary>Which real releases a component's range hits.</summary>
internal static class ReleaseSummary
{
    private const int MostListed = 6;

    /// <summary>A sentence or two; null for what has no releases, such as a language.</summary>
    public static string? Of(Component component, Catalog catalog)
    {
        if (Catalog.PackageOf(component.Name) is not { } package)
        {
            return null;
        }

        var label = $"`{component.Name.Package ?? component.Name.Text}` at `{component.Range}`";
        var releases = catalog.MainReleasesOf(component.Name).ToList();
        if (releases.Count == 0)
        {
            return $"{label}: not known, since the catalog lacks `{package}`.";
        }

        var runs = Runs(releases, component.Range).Select(run => Describe(run.Hit, run.Next)).ToList();
        return runs.Count == 0 ? $"{label}: no release; the newest is {releases[^1]}." : $"{label}: {string.Join(" Also ", runs)}";
    }

    private static string Describe(List<SemVersion> hit, SemVersion? next)
    {
        var which = hit.Count <= MostListed ? Words.List(hit.Select(release => release.ToString())) : $"{hit[0]} to {hit[^1]}";
        var after = next is null ? "No later release is known that it does not hit." : $"The first release that it does not hit is {next}.";
        return $"{Words.Count(hit.Count, "release")}, {which}. {after}";
    }

    private static IEnumerable<(List<SemVersion> Hit, SemVersion? Next)> Runs(List<SemVersion> releases, VersionRange range)
    {
        var hit = new List<SemVersion>();
        foreach (var release in releases.Append(null))
        {
            if (release is not null && range.Contains(release))
            {
                hit.Add(release);
            }
            else if (hit.Count > 0)
            {
                yield return (hit, release);
                hit = [];
            }
        }
    }
}
