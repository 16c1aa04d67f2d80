using Semver;

namespace Notices.Validator;

/// <summary>Finds where the notices that cover an advisory no longer say what it says. Records are corrected after they come out.</summary>
public static class Drift
{
    /// <summary>A sentence for a severity that has risen, and for each package on which they differ.</summary>
    public static IEnumerable<string> Between(Advisory advisory, IReadOnlyList<Notice> notices, Catalog catalog)
    {
        if (advisory.Severity == Severity.Error && !notices.Any(notice => notice.Severity == Severity.Error))
        {
            yield return "the record's severity is high or critical, and the notice's is not \"error\".";
        }

        var components = notices.SelectMany(notice => notice.Components).Where(c => c.Name.Kind != ComponentKind.Language).ToList();
        foreach (var affected in advisory.Affected)
        {
            // The author may have corrected the one package that the record names.
            var own = components.FindAll(component => AdvisoryNotice.IsOf(component.Name, affected.Package));
            if (own.Count == 0 && advisory.Affected.Count == 1)
            {
                own = components;
            }

            // Go has all of v1 in one module, which counts as @aws-cdk/core. A notice may name the v1 module at fault instead.
            var isNarrowedToModule = affected.Package == Packages.CdkV1 && !own.Exists(ReachesV1);
            if (isNarrowedToModule)
            {
                own = components.FindAll(component => Packages.IsInCdkScope(component.Name.Package));
            }

            var range = affected.Range;
            bool IsHit(SemVersion version) => own.Exists(component => component.Range.Contains(version));
            bool Differs(SemVersion version) => range.Contains(version) ? !IsHit(version) : IsHit(version) && !isNarrowedToModule;
            var differing = Probes(affected, own, catalog).Where(Differs);
            if (differing.MinBy(IsHit) is { } version)
            {
                var ranges = own.Count == 0 ? "nothing" : Words.List(own.Select(component => $"\"{component.Range}\"").Distinct());
                var effect = IsHit(version) ? "warned for nothing" : "not warned";
                yield return $"the record has {affected.Package} \"{range}\" and the notice {ranges}, so {version} is {effect}.";
            }
        }
    }

    private static bool ReachesV1(Component component) =>
        component.Range.Intervals.Any(interval => interval.From is null || interval.From.Major < 2);

    // "<=2.79.1" and "<2.80.0" say the same where no release lies between.
    private static IEnumerable<SemVersion> Probes(AffectedPackage affected, List<Component> own, Catalog catalog)
    {
        var releases = (catalog[affected.Package]?.Releases ?? [])
            .Where(release => release.IsRelease || Packages.IsAlpha(affected.Package))
            .ToList();
        var intervals = affected.Intervals.Concat(own.SelectMany(component => component.Range.Intervals));
        var ends = intervals
            .SelectMany(interval => new[] { interval.From, interval.To })
            .OfType<SemVersion>()
            .Where(end => end.Prerelease != "0");
        var beyond = ends.Where(end => releases.Count == 0 || end.ComparePrecedenceTo(releases[^1]) > 0);
        return releases
            .Concat(beyond)
            .Where(version => !Packages.IsFramework(affected.Package) || Packages.FrameworkAt(version) == affected.Package);
    }
}
