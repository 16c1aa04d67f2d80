using Semver;

namespace Notices.Core;

/// <summary>Works out which upgrade takes an app out of the notices, from the constructs that it really uses.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Advisor
{
    private const string Cli = "cli";

    private readonly Evidence evidence;
    private readonly NoticeIndex notices;
    private readonly Matcher matcher;
    private readonly AppVersions versions;

    // The components with a condition that are known to match, whose templates need no second look.
    private readonly HashSet<Component> matching = new(ReferenceEqualityComparer.Instance);

    /// <summary>An advisor for one app.</summary>
    /// <param name="evidence">What is known of it.</param>
    /// <param name="notices">The live notices that it has not acknowledged, whether they apply now or not.</param>
    public Advisor(Evidence evidence, IReadOnlyList<Notice> notices)
        : this(new Matcher(evidence), new NoticeIndex(notices)) { }

    internal Advisor(Matcher matcher, NoticeIndex notices)
    {
        this.matcher = matcher;
        this.notices = notices;
        evidence = matcher.Evidence;
        versions = new AppVersions(evidence);
    }

    /// <summary>
    /// Returns advice for each package or tool to which a notice applies. It picks the lowest later release of the same major version
    /// that has no notices, or else the lowest with the fewest. The libraries come first, and the CLI last.
    /// </summary>
    public IReadOnlyList<Advice> Advise() => Advise(matcher.Concerns(notices.Notices), CancellationToken.None);

    /// <summary>What a planned move clears, leaves and brings, among all the app's notices.</summary>
    /// <param name="planned">A package, the CLI or a custom component, as <see cref="Fact.Stated"/> gives it.</param>
    /// <exception cref="NoticesException">The fact is about something that has no releases, such as a language.</exception>
    public Advice Try(IReadOnlyList<Fact> planned)
    {
        var name = AppVersions.NameOf(planned[0].Name) ?? throw new NoticesException($"{planned[0].Label} is no package, and not the CLI.");
        var to = planned[0].Version;
        var advice = WithNeeds(new Advice(name, versions[name], to, [], []) { Changes = versions.ChangesFor(name, to) });

        var before = matcher.Match(notices.Notices).Select(match => match.Notice).ToList();
        var matches = new Matcher(Moved(advice.Changes, planned)).Match(notices.Notices);
        var after = matches.Select(match => match.Notice).ToList();
        var isUnsure = matches.Any(match => match.Basis is Basis.NoTree or Basis.StaleTree);
        return WithoutGuesses(advice) with
        {
            Clears = Without(before, after),
            Remains = after,
            Brings = Without(after, before),
            IsUnsure = isUnsure,
        };
    }

    /// <summary>Does what <see cref="Advise()"/> does, from verdicts that the caller already has. It enumerates them once.</summary>
    internal List<Advice> Advise(IEnumerable<Verdict> concerns, CancellationToken cancellation)
    {
        var hit = SubjectsHit(concerns);
        var all = new List<Advice>();
        var floors = new Dictionary<string, SemVersion>();
        var leaders = hit.Select(versions.LeaderOf).Distinct().Where(name => name != Cli).Order(StringComparer.Ordinal);
        foreach (var leader in hit.Contains(Cli) ? leaders.Append(Cli) : leaders)
        {
            cancellation.ThrowIfCancellationRequested();
            var advice = WithoutGuesses(WithNeeds(Nearest(leader, floors.GetValueOrDefault(leader))));
            all.Add(advice);
            all.AddRange(versions.Followers(leader).Where(hit.Contains).Select(module => PartOf(advice, module)));

            // Later advice may not pick a lower version than this advice needs, or following it would undo this one.
            foreach (var change in advice.Changes)
            {
                floors.TryAdd(change.Name, change.To);
            }
        }

        return all;
    }

    private static List<Notice> Without(List<Notice> notices, List<Notice> others)
    {
        var excluded = new HashSet<Notice>(others, ReferenceEqualityComparer.Instance);
        return notices.FindAll(notice => !excluded.Contains(notice));
    }

    private HashSet<string> SubjectsHit(IEnumerable<Verdict> concerns)
    {
        var hit = new HashSet<string>();
        foreach (var verdict in concerns)
        {
            foreach (var alternative in verdict.Alternatives)
            {
                foreach (var component in alternative.Certainty is null ? [] : alternative.Components)
                {
                    if (versions.SubjectOf(component.Component.Name) is { } subject)
                    {
                        hit.Add(subject);
                    }

                    if (component.Condition is not null)
                    {
                        matching.Add(component.Component);
                    }
                }
            }
        }

        return hit;
    }

    /// <param name="floor">
    /// The lowest release that the library's upgrade allows. If it is given, the current version is not an option.
    /// </param>
    private Advice Nearest(string name, SemVersion? floor)
    {
        var from = versions[name]!;
        var exposures = ExposuresOf([name, .. versions.Followers(name)]);
        int[] CountHits(List<SemVersion> targets) =>
            exposures.CountHits(targets.Count, (moving, place) => versions.After(name, targets[place], moving));

        // If the catalog lacks an alpha module, only the bounds of the notices' ranges count as its releases.
        var isAlpha = Packages.IsAlpha(name);
        var known = ReleaseList.Of(isAlpha && ReleaseList.Of(name).Last is null ? name : Lockstep.LeaderOf(name, from));
        var release = isAlpha ? from.WithoutPrerelease() : from;

        var later = known.NextInMajor(release, exposures.Ranges);
        later.RemoveAll(next => floor?.ComparePrecedenceTo(next) > 0);
        later = isAlpha ? later.ConvertAll(next => Lockstep.At(name, next)) : later;

        var now = exposures.Hits(moving => versions[moving]!);
        var counts = CountHits(later);
        if (counts.Length > 0 && counts.Min() is var fewest && (fewest < now.Count || floor is not null))
        {
            var to = later[Array.IndexOf(counts, fewest)];
            var hits = fewest == 0 ? [] : exposures.Hits(moving => versions.After(name, to, moving));
            var advice = new Advice(name, from, to, Without(now, hits), hits);
            return advice with { Brings = Without(hits, now), Changes = versions.ChangesFor(name, to), After = LastHit(name, to, hits) };
        }

        var earlier = floor is null ? known.Below(release).Select(before => Lockstep.At(name, before)) : [];
        List<SemVersion> ascending = [.. earlier.Where(before => Lockstep.IsKnown(name, before)).Reverse()];
        var lastSafe = Array.LastIndexOf(CountHits(ascending), 0);
        return new Advice(name, from, null, [], now) { Back = lastSafe < 0 ? null : ascending[lastSafe], After = LastHit(name, from, now) };
    }

    /// <summary>
    /// Returns the last version, from <paramref name="start"/> on, to which the notices apply, or null if they never end.
    /// </summary>
    private SemVersion? LastHit(string name, SemVersion start, List<Notice> hits)
    {
        if (hits.Count == 0)
        {
            return null;
        }

        var own = hits.SelectMany(notice => notice.Components).Where(component => versions.SubjectOf(component.Name) == name).ToList();
        return own.Count == 0 ? null : Fix.EndOfStretch(start, own.Select(component => component.Range));
    }

    /// <summary>Adds the upgrades of <c>constructs</c> and of the CLI that the library's new release needs.</summary>
    private Advice WithNeeds(Advice advice)
    {
        if (advice is not { Name: Packages.CdkV2, To: { } to })
        {
            return advice;
        }

        var library = ReleaseList.Of(Packages.CdkV2);
        var changes = advice.Changes.ToList();
        if (library.NeededConstructs(to) is { } range && RaiseInto(Packages.Constructs, range) is { } constructs)
        {
            changes.Add(constructs);
        }

        var neededCli = library.NeededCli(to);
        var cli = versions[Cli];
        if (neededCli is not null && cli?.ComparePrecedenceTo(neededCli) < 0)
        {
            changes.Add(Raise(Cli, neededCli));
        }

        return advice with { Changes = changes, NeedsCli = cli is null ? neededCli : null };
    }

    /// <summary>
    /// Returns the upgrade that brings a package into a range, or null if the app lacks the package or has it new enough. An app that
    /// allows several versions is judged by the lowest, since NuGet installs that one.
    /// </summary>
    private VersionChange? RaiseInto(string package, VersionRange range)
    {
        if (versions.LowestOf(package) is not { } own || range.Intervals is not [{ From: { } start }, ..])
        {
            return null;
        }

        var lowest = ReleaseList.Of(package).Above(start.WithPrerelease("0"), []).FirstOrDefault(range.Contains);
        return lowest?.ComparePrecedenceTo(own) > 0 ? Raise(package, lowest) : null;
    }

    /// <summary>Returns the upgrade to <paramref name="floor"/>, or to a later release if that has fewer notices.</summary>
    private VersionChange Raise(string name, SemVersion floor) =>
        versions[name] is { } from ? new(name, from, Nearest(name, floor).To ?? floor) : new(name, null, floor);

    /// <summary>
    /// Moves a module from <see cref="Advice.Changes"/> to <see cref="Advice.ShouldFollow"/> if its new version is only a guess: neither
    /// the catalog nor the bound of a notice's range shows that it was released.
    /// </summary>
    private Advice WithoutGuesses(Advice advice)
    {
        bool IsBound(VersionChange change) =>
            notices
                .About([change.Name])
                .SelectMany(notice => notice.Components)
                .Where(component => component.Name.Package == change.Name)
                .SelectMany(component => component.Range.Intervals)
                .Any(interval => !interval.ToInclusive && interval.To == change.To);
        bool IsGuess(VersionChange change) => change.Name != advice.Name && !Lockstep.IsKnown(change.Name, change.To) && !IsBound(change);

        var byGuess = advice.Changes.ToLookup(IsGuess);
        return advice with { Changes = [.. byGuess[false]], ShouldFollow = [.. byGuess[true].Select(change => change.Name)] };
    }

    /// <summary>Returns the part of the library's advice that is about one of its modules.</summary>
    private Advice PartOf(Advice whole, string module)
    {
        List<Notice> Own(IEnumerable<Notice> among) =>
            [.. among.Where(notice => notice.Components.Any(component => component.Name.Package == module))];
        var to = whole.Changes.FirstOrDefault(change => change.Name == module)?.To;
        return new Advice(module, versions[module], to, Own(whole.Clears), Own(whole.Remains))
        {
            Changes = whole.Changes,
            Leader = whole.Name,
        };
    }

    private Exposures ExposuresOf(HashSet<string> moving)
    {
        var exposures = new Exposures();
        var ranges = new List<NamedRange>();
        var staying = new List<Component>();
        foreach (var notice in notices.About(moving))
        {
            for (var i = 0; i < notice.Alternatives.Count; i++)
            {
                var alternative = notice.Alternatives[i];
                ranges.Clear();
                staying.Clear();
                var isUsed = true;
                for (var j = 0; j < alternative.Count; j++)
                {
                    var component = alternative[j];
                    if (versions.SubjectOf(component.Name) is not { } subject || !moving.Contains(subject))
                    {
                        staying.Add(component);
                        continue;
                    }

                    ranges.Add(new NamedRange(subject, component.Range));
                    isUsed &= matcher.MayUse(component.Name);

                    // A condition's answer is reused only if the app's version is in the range: others may write other templates.
                    if (component.Where is not null && !matching.Contains(component) && component.Range.Contains(versions[subject]!))
                    {
                        staying.Add(component);
                    }
                }

                if (ranges.Count > 0 && isUsed && (staying.Count == 0 || matcher.Matches(staying)))
                {
                    exposures.Add(notice, [.. ranges]);
                }
            }
        }

        return exposures;
    }

    /// <summary>
    /// Returns the evidence as it would be after the upgrade. The tree is kept, unless the framework changes its major version, which
    /// renames every construct.
    /// </summary>
    private Evidence Moved(IReadOnlyList<VersionChange> changes, IReadOnlyList<Fact> planned)
    {
        var targets = changes.ToDictionary(change => change.Name, change => change.To);
        var other = changes[0].Name == Packages.CdkV2 ? Packages.CdkV1 : Packages.CdkV2;
        var leavesFramework =
            Packages.IsFramework(changes[0].Name)
            && evidence.Facts.Concat(evidence.Open.SelectMany(open => open.Candidates)).Any(fact => fact.Name.Package == other);
        bool IsLeft(Fact fact) => leavesFramework && fact.Name.Package is { } package && Lockstep.LeaderOf(package, fact.Version) == other;
        SemVersion? TargetOf(ComponentName name) => targets.GetValueOrDefault(AppVersions.NameOf(name) ?? "");
        Fact AfterMove(Fact fact) => TargetOf(fact.Name) is { } to ? fact with { Version = to } : fact;

        var facts = evidence.Facts.Where(fact => !IsLeft(fact)).Select(AfterMove);
        var settled = changes.Skip(1).Where(change => change.From is null).Select(change => Fact.Installed(change.Name, change.To, ""));
        return evidence with
        {
            Facts = [.. facts, .. settled, .. planned],
            Open = [.. evidence.Open.Where(open => TargetOf(open.Name) is null && !IsLeft(open.Candidates[0]))],
            Tree = leavesFramework ? TreeState.Missing : evidence.Tree,
            Templates = leavesFramework ? null : evidence.Templates,
        };
    }
}
