using Semver;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Holds the versions in a notice's text against its range and against the other notices. They read English, so they only warn.</summary>
/// <param name="live">The notices that have not expired.</param>
internal sealed class MeaningRules(IReadOnlyList<NoticeEntry> live, Catalog catalog)
{
    public static readonly Rule AdvisedIsAffected = new("N090", Severity.Warning, "The text advises a version that the range holds.");
    public static readonly Rule AdvisedIsHit = new("N091", Severity.Warning, "The text advises a version that another live notice hits.");
    public static readonly Rule AffectedIsLeftOut = new(
        "N092",
        Severity.Warning,
        "The text calls a version affected that the range leaves out."
    );
    public static readonly Rule HitsAdvised = new(
        "N093",
        Severity.Warning,
        "A new or changed notice hits the version that another live one advises."
    );

    public static readonly Rule StartsEarlier = new(
        "N096",
        Severity.Warning,
        "The range starts before the version where the text says that the fault does."
    );
    public static readonly Rule AdvisedIsImpossible = new(
        "N097",
        Severity.Warning,
        "The text advises a version that the component cannot have."
    );

    private readonly Dictionary<string, List<NoticeEntry>> hitting = [];
    private readonly Lazy<List<(NoticeEntry Notice, ComponentEntry Component, SemVersion Version)>> advised = new(() =>
        [
            .. live.SelectMany(notice => Advised(notice).Select(pair => (notice, pair.Component, pair.Said.Version)))
                .DistinctBy(entry => $"{entry.Component.Name} {entry.Version} {entry.Component.Where?.Canonical}"),
        ]
    );

    public IEnumerable<Diagnostic> Check(NoticeEntry notice)
    {
        var told = new HashSet<Finding>();
        foreach (var said in notice.VersionsInText.DistinctBy(said => (said.Version, said.Claim)))
        {
            if (Contradiction(notice, said) is { } finding && told.Add(finding))
            {
                yield return notice.Report(finding.Rule, said.Text, finding.Message);
            }
        }
    }

    /// <summary>The other way round, since nobody reads the warnings on a notice that a change leaves alone.</summary>
    public IEnumerable<Diagnostic> CheckChanged(NoticeEntry notice)
    {
        var told = new HashSet<string>();
        foreach (var (other, user, version) in advised.Value.Where(entry => entry.Notice.Number != notice.Number))
        {
            var own = Alone(notice).FirstOrDefault(component => Reaches(component, user, version));
            if (own is not null && told.Add($"{other.Number} {version}"))
            {
                var message = $"Notice {other.Number} tells its users to move to {version}, which this one hits. Change that advice too.";
                yield return notice.Report(HitsAdvised, own.RangeNode, message);
            }
        }
    }

    private Finding? Contradiction(NoticeEntry notice, VersionInText said)
    {
        var own = ComponentsOf(notice, said);
        if (own.Count == 0)
        {
            return null;
        }

        var version = said.Version;
        var holder = own.Find(component => component.Range.Contains(version));
        var range = Quote((holder ?? own[0]).Range.Text);
        if (said.IsAffected && holder is null)
        {
            return new Finding(AffectedIsLeftOut, $"The text calls {version} affected, but {range} leaves it out. Correct one of them.");
        }

        if (said.Claim == Claim.FirstAffected && StartOf(own, version) is { } start && start.ComparePrecedenceTo(version) < 0)
        {
            return new Finding(
                StartsEarlier,
                $"The text says that the fault starts at {version}, but {range} starts at {start}. Correct one of them."
            );
        }

        if (said.IsAdvised && holder is not null)
        {
            return new Finding(
                AdvisedIsAffected,
                $"The text advises {version}, but {range} holds it, so the notice would stay after the upgrade. End the range before it, or correct the text."
            );
        }

        if (said.IsAdvised && own.TrueForAll(component => WhyImpossible(component, version) is not null))
        {
            return new Finding(AdvisedIsImpossible, $"The text advises {version}, which {WhyImpossible(own[0], version)}");
        }

        if (said.Claim is Claim.Fixed or Claim.EndOfAffected && holder is null && LeftOutBefore(version, own) is { } missed)
        {
            return new Finding(
                AffectedIsLeftOut,
                $"The text says that the fault lasts until {version}, but {range} leaves out {missed}. Correct one of them."
            );
        }

        return said.IsAdvised && OtherHitting(notice, own, version) is { } other
            ? new Finding(
                AdvisedIsHit,
                $"The text advises {version}, which notice {other.Number} hits. Advise a release that neither hits."
            )
            : null;
    }

    private string? WhyImpossible(ComponentEntry component, SemVersion version) =>
        BoundRules.WhyImpossible(component.Name, version, catalog.ReleasesOf(component.Name));

    /// <summary>The latest start among the stretches that hold a version.</summary>
    private static SemVersion? StartOf(List<ComponentEntry> components, SemVersion version)
    {
        var holding = components
            .SelectMany(component => component.Range.Intervals)
            .Where(interval => interval.Covers(VersionInterval.Of(version)));
        return holding.Select(interval => FirstIn(interval, version)).Max(SemVersion.PrecedenceComparer);
    }

    // Which release follows an excluded bound is not known here, so it is taken to be the one that the text names.
    private static SemVersion FirstIn(VersionInterval interval, SemVersion named) =>
        interval switch
        {
            { From: null } => new SemVersion(0),
            { FromInclusive: false } => named,
            _ => interval.From.WithoutPrerelease(),
        };

    private static IEnumerable<(ComponentEntry Component, VersionInText Said)> Advised(NoticeEntry notice) =>
        notice
            .VersionsInText.Where(said => said.IsAdvised)
            .SelectMany(said => ComponentsOf(notice, said).Select(component => (component, said)));

    /// <summary>The components that a version in the text may be a version of.</summary>
    private static List<ComponentEntry> ComponentsOf(NoticeEntry notice, VersionInText said)
    {
        var looksLikeCli = BoundRules.MayBeTheClis(said.Version);
        bool IsOwner(ComponentName name) =>
            said.Owner switch
            {
                null => name.Kind != ComponentKind.Node && !(name.IsLibrary && looksLikeCli),
                "cli" => name.Kind is ComponentKind.Cli or ComponentKind.Custom,
                Packages.CdkV2 => name.Kind == ComponentKind.Framework
                    || Packages.IsFramework(name.Package)
                    || Packages.IsAlpha(name.Package),
                var word => word.Split('.')[0] == (name.Package ?? name.Text) || name.Text.Split('-', '/', '.').Contains(word),
            };
        bool IsInSeries(ComponentEntry component) =>
            component.Range.Intervals.Any(interval =>
                said.Version.Major >= (interval.From ?? interval.To)?.Major && said.Version.Major <= (interval.To ?? interval.From)?.Major
            );

        // An alpha module's 2.150.0-alpha.0 is just before the library's 2.150.0, which the text may well mean by it.
        var versioned = notice
            .Groups.SelectMany(group => group.Members)
            .Where(member => member.Name.Kind is not (ComponentKind.Language or ComponentKind.Bootstrap));
        return
        [
            .. versioned.Where(member =>
                IsOwner(member.Name) && IsInSeries(member) && (!Packages.IsAlpha(member.Name.Package) || said.Version.IsPrerelease)
            ),
        ];
    }

    private static IEnumerable<ComponentEntry> Alone(NoticeEntry notice) =>
        notice.Groups.Where(group => group.Members.Count == 1).Select(group => group.Members[0]);

    /// <summary>Whether a component hits all who have another one, at a version. An announcement to a whole major version does not count.</summary>
    private static bool Reaches(ComponentEntry hitter, ComponentEntry user, SemVersion version)
    {
        var wide = hitter.Name;
        var narrow = user.Name;
        var covers =
            wide == narrow
            || (wide.Kind == ComponentKind.Framework && Packages.IsFramework(narrow.Package))
            || (wide.Text.EndsWith('.') && narrow.Text.StartsWith(wide.Text, StringComparison.Ordinal))
            || (narrow.Kind == ComponentKind.Framework && wide is { Kind: ComponentKind.Package } && Packages.IsFramework(wide.Package));
        var isAnnouncement = wide.Kind == ComponentKind.Cli && hitter.Range.Contains(new SemVersion(version.Major));
        var sparesSome = hitter.Where is { } where && where.Canonical != user.Where?.Canonical;
        return covers && !sparesSome && hitter.Range.Contains(version) && !isAnnouncement;
    }

    /// <summary>A release between the end of the components' ranges and the version where the text says that the fault ends.</summary>
    private SemVersion? LeftOutBefore(SemVersion end, List<ComponentEntry> components)
    {
        bool IsJustBefore(SemVersion version) => version.Major == end.Major && version.ComparePrecedenceTo(end) < 0;
        bool IsHeld(SemVersion version) => components.Exists(component => component.Range.Contains(version));

        var releases = components.SelectMany(component => catalog.MainReleasesOf(component.Name));
        var bounds = components
            .SelectMany(component => component.Range.Intervals)
            .Select(interval => interval.To)
            .OfType<SemVersion>()
            .ToList();
        var candidates = releases.Concat(bounds.Where(bound => bound.IsRelease));
        var last = candidates.Where(IsJustBefore).Max(SemVersion.PrecedenceComparer);
        var endsEarlier = bounds.Exists(IsJustBefore) && !bounds.Exists(bound => bound.WithoutPrerelease() == end.WithoutPrerelease());
        return endsEarlier && last is not null && !IsHeld(last) ? last : null;
    }

    private NoticeEntry? OtherHitting(NoticeEntry notice, List<ComponentEntry> components, SemVersion version) =>
        components.SelectMany(component => Hitting(component, version)).FirstOrDefault(other => other.Number != notice.Number);

    private List<NoticeEntry> Hitting(ComponentEntry user, SemVersion version)
    {
        var key = $"{user.Name} {version} {user.Where?.Canonical}";
        if (!hitting.TryGetValue(key, out var notices))
        {
            notices =
            [
                .. live.Where(other => Alone(other).Any(component => Reaches(component, user, version)))
                    .DistinctBy(other => other.Number)
                    .Take(2),
            ];
            hitting[key] = notices;
        }

        return notices;
    }
}
