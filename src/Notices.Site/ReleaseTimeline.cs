using Semver;

namespace Notices.Site;

/// <summary>Releases in a row that the same notices hit.</summary>
/// <param name="Releases">In ascending order.</param>
/// <param name="Count">How many notices hit them.</param>
/// <param name="First">The first few of those: the ones for every user, then the ones that depend on the app.</param>
public sealed record ReleaseRun(IReadOnlyList<SemVersion> Releases, int Count, IReadOnlyList<ReleaseHit> First)
{
    /// <summary>Stands for the releases at the start of a range that has no lower bound.</summary>
    internal static SemVersion Earliest { get; } = new(0, 0, 0);

    public SemVersion Newest => Releases[^1];

    public string Label
    {
        get
        {
            var first = Releases[0] == Earliest ? "From the first release" : $"{Releases[0]}";
            return Releases.Count == 1 ? first : $"{first} to {Newest}";
        }
    }

    public bool HitsEveryone => First is [{ Conditions: [] }, ..];

    /// <summary>The CSS class.</summary>
    public string Tone => this switch { { Count: 0 } => "good", { HitsEveryone: true } => "error", _ => "warning" };

    public string Verdict => this switch { { Count: 0 } => "No notice", { HitsEveryone: true } => "Avoid", _ => "Affects some apps" };
}

/// <param name="Conditions">What an app must use or be for the notice to hit; none where it hits every user of the release.</param>
public sealed record ReleaseHit(Notice Notice, IReadOnlyList<string> Conditions);

/// <summary>The releases of the library, the CLI, a custom component or another's package, with the live notices that hit each.</summary>
/// <param name="IsComplete">False where no releases are built in, so that only the versions which notices name are known.</param>
/// <param name="Runs">Newest first.</param>
internal sealed record ReleaseTimeline(string Name, bool IsComplete, IReadOnlyList<ReleaseRun> Runs)
{
    private const int MostListed = 20;

    public string Label => AdviceText.Label(Name).TrimEnd('.');

    /// <summary>
    /// The newest run to advise. A notice for some apps does not send all others back to an old release. Where only the versions
    /// that notices name are known, the run must be clean, since a later release may exist.
    /// </summary>
    public ReleaseRun? Best => Runs.FirstOrDefault(run => IsComplete ? !run.HitsEveryone : run.Count == 0);

    public static List<ReleaseTimeline> For(IReadOnlyList<Notice> notices) =>
        [.. Subjects(notices).Select(name => Of(name, notices)).Where(timeline => timeline.Runs.Count > 0)];

    /// <summary>The library, the CLI and the first few others, as far as notices name them. A package has its dot.</summary>
    public static IEnumerable<string> Subjects(IEnumerable<Notice> notices)
    {
        var named = notices
            .SelectMany(notice => notice.Components)
            .Select(component => SubjectOf(component.Name))
            .OfType<string>()
            .ToHashSet();
        string[] first = [Packages.CdkV2, "cli"];
        return first.Where(named.Contains).Concat(named.Except(first).Order(StringComparer.Ordinal).Take(MostListed));
    }

    /// <summary>The releases that advice may name, in ascending order. The CDK's are those of v2.</summary>
    public static List<SemVersion> ReleasesOf(string name, IEnumerable<Notice> notices)
    {
        var firstMajor = name is Packages.CdkV2 or "cli" ? 2 : 0;
        return [.. ReleaseList.Of(name).Above(new SemVersion(firstMajor, 0, 0, ["0"]), RangesOf(name, notices))];
    }

    private static IEnumerable<VersionRange> RangesOf(string name, IEnumerable<Notice> notices) =>
        notices
            .SelectMany(notice => notice.Components)
            .Where(component => SubjectOf(component.Name) == name)
            .Select(component => component.Range)
            .Distinct();

    private static string? SubjectOf(ComponentName name) =>
        name switch
        {
            { Kind: ComponentKind.Framework } or { Package: Packages.CdkV2 } => Packages.CdkV2,
            { Kind: ComponentKind.Cli or ComponentKind.Custom } => name.Text,
            { Package: { } package } when !IsCdkPackage(package) => $"{package}.",
            _ => null,
        };

    private static bool IsCdkPackage(string package) =>
        package == Packages.Constructs || Packages.IsInCdkScope(package);

    private static ReleaseTimeline Of(string name, IReadOnlyList<Notice> notices)
    {
        var own = notices.Where(notice => notice.Components.Any(component => SubjectOf(component.Name) == name)).ToList();
        var ranges = RangesOf(name, own).ToList();
        var releases = ReleasesOf(name, own);
        var isComplete = ReleaseList.Of(name).Newest is not null;
        if (!isComplete)
        {
            var ends = ranges
                .SelectMany(range => range.Intervals)
                .SelectMany(interval => new[] { interval.From ?? ReleaseRun.Earliest, interval.ToInclusive ? interval.To : null });
            releases =
            [
                .. releases
                    .Union(ends.OfType<SemVersion>().Select(end => end.WithoutPrerelease()))
                    .Order(SemVersion.SortOrderComparer)
                    .TakeLast(1000),
            ];
        }

        // Equal ranges are one object, so even a large feed has few of them to try on each release.
        var runs = new List<(List<SemVersion> Releases, HashSet<VersionRange> Hit)>();
        foreach (var release in releases)
        {
            var hit = ranges.Where(range => range.Contains(release)).ToHashSet();
            if (runs.Count == 0 || !runs[^1].Hit.SetEquals(hit))
            {
                runs.Add(([], hit));
            }

            runs[^1].Releases.Add(release);
        }

        runs.Reverse();
        return new ReleaseTimeline(name, isComplete, [.. runs.Select(run => ToRun(run.Releases, run.Hit, name, own))]);
    }

    private static ReleaseRun ToRun(List<SemVersion> releases, HashSet<VersionRange> hit, string name, List<Notice> notices)
    {
        bool IsOwn(Component component) => SubjectOf(component.Name) == name;
        bool IsCondition(Component component) =>
            !IsOwn(component) || component.Where is not null || component.Name.Kind is ComponentKind.Construct or ComponentKind.Module;
        string Named(Component component) => IsOwn(component) ? ComponentLabel.Short(component) : ComponentLabel.Of(component);
        string Condition(IReadOnlyList<Component> all) => string.Join(" with ", all.Where(IsCondition).Select(Named));
        bool IsHit(IReadOnlyList<Component> all) => all.Any(IsOwn) && all.Where(IsOwn).All(component => hit.Contains(component.Range));

        var hits = new List<ReleaseHit>();
        foreach (var notice in notices)
        {
            var alternatives = notice.Alternatives.Where(IsHit).ToList();
            if (alternatives.Count > 0)
            {
                var conditions = alternatives.Select(Condition).Distinct().ToList();
                hits.Add(new ReleaseHit(notice, conditions.Contains("") ? [] : conditions));
            }
        }

        return new ReleaseRun(releases, hits.Count, [.. hits.OrderBy(one => one.Conditions.Count > 0).Take(MostListed)]);
    }
}
