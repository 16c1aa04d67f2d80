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

        var runs = Runs(releases, component.Range)
            .Select(run =>
                $"{Words.Count(run.Hit.Count, "release")}, {(run.Hit.Count <= MostListed ? Words.List(run.Hit.Select(v => v.ToString())) : $"{run.Hit[0]} to {run.Hit[^1]}")}. "
                + (
                    run.Next is null
                        ? "No later release is known that it does not hit."
                        : $"The first release that it does not hit is {run.Next}."
                )
            )
            .ToList();
        return $"{label}: {(runs.Count == 0 ? $"no release; the newest is {releases[^1]}." : string.Join(" Also ", runs))}";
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
