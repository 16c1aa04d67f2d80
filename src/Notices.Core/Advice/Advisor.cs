using Semver;

namespace Notices.Core;

/// <summary>Works out which upgrade takes an app out of the notices, from the constructs that it really uses.</summary>
public sealed class Advisor
{
    private const string Cli = "cli";

    private static readonly VersionRange AnyVersion = new("*");

    private static readonly List<string> NoFollowers = [];

    private readonly Evidence evidence;
    private readonly IReadOnlyList<Notice> notices;
    private readonly Matcher matcher;

    // The packages, the CLI and the custom components that the app has at exactly one version.
    private readonly Dictionary<string, SemVersion> versions = [];

    // Those that it has at one of several versions.
    private readonly Dictionary<string, VersionSet> unsettled = [];
    private readonly Dictionary<string, List<string>> followers = [];

    /// <summary>An advisor for one app.</summary>
    /// <param name="evidence">What is known of it.</param>
    /// <param name="notices">The live notices that it has not acknowledged, whether they apply now or not.</param>
    public Advisor(Evidence evidence, IReadOnlyList<Notice> notices)
    {
        this.evidence = evidence;
        this.notices = notices;
        matcher = new Matcher(evidence);
        foreach (var open in evidence.Open)
        {
            if (NameOf(open.Name) is { } name)
            {
                unsettled[name] = VersionSet.Union(open.Candidates.Select(candidate => candidate.Versions));
            }
        }

        foreach (var same in evidence.Facts.GroupBy(fact => NameOf(fact.Name)))
        {
            if (same.Key is null || unsettled.ContainsKey(same.Key))
            {
                continue;
            }

            var version = same.First().Version;
            if (same.All(fact => fact.Version == version))
            {
                versions[same.Key] = version;
            }
            else
            {
                unsettled[same.Key] = VersionSet.Union(same.Select(fact => fact.Versions));
            }
        }

        foreach (var name in versions.Keys.Concat(unsettled.Keys).Order(StringComparer.Ordinal))
        {
            var leader = Lockstep.LeaderOf(name, LowestOf(name));
            if (leader != name)
            {
                followers.TryAdd(leader, []);
                followers[leader].Add(name);
            }
        }
    }

    /// <summary>
    /// For each thing that a notice hits, the lowest release above it, in its major version, that none hits. Failing that,
    /// the lowest with the fewest. The libraries come first, and the CLI last.
    /// </summary>
    public IReadOnlyList<Advice> Advise()
    {
        var matched = matcher
            .Concerns(notices)
            .SelectMany(verdict => verdict.Alternatives)
            .Where(alternative => alternative.Certainty is not null);
        var hit = matched
            .SelectMany(alternative => alternative.Components)
            .Select(verdict => SubjectOf(verdict.Component.Name))
            .OfType<string>()
            .ToHashSet();

        var all = new List<Advice>();
        var leaders = hit.Select(LeaderOf).Distinct().Where(name => name != Cli).Order(StringComparer.Ordinal);
        foreach (var leader in hit.Contains(Cli) ? leaders.Append(Cli) : leaders)
        {
            // To follow one piece of advice must not undo another.
            var floor = all.SelectMany(advice => advice.Changes).FirstOrDefault(change => change.Name == leader)?.To;
            var advice = WithoutGuesses(WithNeeds(Nearest(leader, floor)));
            all.Add(advice);
            all.AddRange(Followers(leader).Where(hit.Contains).Select(module => PartOf(advice, module)));
        }

        return all;
    }

    /// <summary>What a planned move clears, leaves and brings, among all the app's notices.</summary>
    /// <param name="planned">A package, the CLI or a custom component, as <see cref="Fact.Stated"/> gives it.</param>
    /// <exception cref="NoticesException">The fact is about something that has no releases, such as a language.</exception>
    public Advice Try(IReadOnlyList<Fact> planned)
    {
        var name = NameOf(planned[0].Name) ?? throw new NoticesException($"{planned[0].Label} is no package, and not the CLI.");
        var to = planned[0].Version;
        var advice = WithNeeds(new Advice(name, versions.GetValueOrDefault(name), to, [], []) { Changes = ChangesFor(name, to) });

        var before = matcher.Match(notices).Select(match => match.Notice).ToList();
        var matches = new Matcher(Moved(advice.Changes, planned)).Match(notices);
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

    /// <summary>The name under which advice is given; null for Node.js, a bootstrap stack or a language.</summary>
    private static string? NameOf(ComponentName name) => name.Kind is ComponentKind.Cli or ComponentKind.Custom ? name.Text : name.Package;

    private static List<Notice> Without(IEnumerable<Notice> notices, IEnumerable<Notice> others)
    {
        var excluded = others.ToHashSet<Notice>(ReferenceEqualityComparer.Instance);
        return [.. notices.Where(notice => !excluded.Contains(notice))];
    }

    /// <summary>The same for a notice's component, where the app has that at one version.</summary>
    private string? SubjectOf(ComponentName name)
    {
        var framework = versions.ContainsKey(Packages.CdkV2) ? Packages.CdkV2 : Packages.CdkV1;
        var subject = name.Kind == ComponentKind.Framework ? framework : NameOf(name);
        return subject is not null && versions.ContainsKey(subject) ? subject : null;
    }

    private string LeaderOf(string name)
    {
        var leader = Lockstep.LeaderOf(name, versions[name]);
        return versions.ContainsKey(leader) ? leader : name;
    }

    private SemVersion LowestOf(string name) => versions.GetValueOrDefault(name) ?? unsettled[name].Lowest;

    private List<string> Followers(string leader) => followers.GetValueOrDefault(leader) ?? NoFollowers;

    /// <summary>The move of a leader to a release. None of its followers goes backwards, unless the leader does.</summary>
    private List<VersionChange> ChangesFor(string leader, SemVersion release)
    {
        var from = versions.GetValueOrDefault(leader);
        var isDowngrade = from?.ComparePrecedenceTo(release) > 0;
        List<VersionChange> changes = [new(leader, from, release)];
        foreach (var name in Followers(leader))
        {
            var to = Lockstep.At(name, release);
            if (isDowngrade || to.ComparePrecedenceTo(LowestOf(name)) > 0)
            {
                changes.Add(new VersionChange(name, versions.GetValueOrDefault(name), to));
            }
        }

        return changes;
    }

    private Advice Nearest(string name, SemVersion? floor)
    {
        var from = versions[name];
        var exposures = ExposuresOf([name, .. Followers(name)]);
        var now = exposures.Hits([]);
        var lowest = Packages.IsAlpha(name) ? from.WithoutPrerelease() : from;

        // An alpha module that the catalog lacks has no releases but the notices' own bounds.
        var isLacking = Packages.IsAlpha(name) && ReleaseList.Of(name).Last is null;
        var known = ReleaseList.Of(isLacking ? name : Lockstep.LeaderOf(name, from));
        var releases = known.Above(lowest, exposures.Ranges);
        var best = new Advice(name, from, null, [], now);
        foreach (var release in releases.TakeWhile(release => release.Major == from.Major))
        {
            if (floor?.ComparePrecedenceTo(release) > 0)
            {
                continue;
            }

            // Where the library demands a newer one, to stay is no choice.
            var mustMove = floor is not null && best.To is null;
            var changes = ChangesFor(name, Lockstep.At(name, release));
            var hits = exposures.Hits(changes);
            if (hits.Count < best.Remains.Count || mustMove)
            {
                best = new Advice(name, from, changes[0].To, Without(now, hits), hits) { Brings = Without(hits, now), Changes = changes };
            }

            if (hits.Count == 0)
            {
                return best;
            }
        }

        if (best.To is null && floor is null)
        {
            var earlier = known.Below(lowest).Select(release => ChangesFor(name, Lockstep.At(name, release)));
            var safe = earlier.FirstOrDefault(changes => Lockstep.IsKnown(name, changes[0].To) && exposures.Hits(changes).Count == 0);
            best = best with { Back = safe?[0].To };
        }

        var own = best.Remains.SelectMany(notice => notice.Components).Where(component => SubjectOf(component.Name) == name).ToList();
        if (own.Count == 0)
        {
            return best;
        }

        return best with { After = Fix.EndOfStretch(best.To ?? from, own.Select(component => component.Range)) };
    }

    /// <summary>Adds what a release of the library needs beside it.</summary>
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
        var cli = versions.GetValueOrDefault(Cli);
        if (neededCli is not null && cli?.ComparePrecedenceTo(neededCli) < 0)
        {
            changes.Add(Raise(Cli, neededCli));
        }

        return advice with { Changes = changes, NeedsCli = cli is null ? neededCli : null };
    }

    /// <summary>Null where the app lacks the package, or all its versions are new enough. NuGet takes a range's lowest.</summary>
    private VersionChange? RaiseInto(string package, VersionRange range)
    {
        var possible = versions.TryGetValue(package, out var version) ? VersionSet.Of(version) : unsettled.GetValueOrDefault(package);
        if (possible is null || range.Intervals is not [{ From: { } start }, ..])
        {
            return null;
        }

        var lowest = ReleaseList.Of(package).Above(start.WithPrerelease("0"), []).FirstOrDefault(range.Contains);
        return lowest?.ComparePrecedenceTo(possible.Lowest) > 0 ? Raise(package, lowest) : null;
    }

    /// <summary>The move to a floor, or past it where notices hit that.</summary>
    private VersionChange Raise(string name, SemVersion floor) =>
        versions.TryGetValue(name, out var from) ? new(name, from, Nearest(name, floor).To ?? floor) : new(name, null, floor);

    /// <summary>A module is taken to follow its leader, but gets a version only if the catalog or a notice's own bound knows of it.</summary>
    private Advice WithoutGuesses(Advice advice)
    {
        bool IsBound(VersionChange change) =>
            notices
                .SelectMany(notice => notice.Components)
                .Where(component => component.Name.Package == change.Name)
                .SelectMany(component => component.Range.Intervals)
                .Any(interval => !interval.ToInclusive && interval.To == change.To);
        var guesses = advice.Changes.Skip(1).Where(change => !Lockstep.IsKnown(change.Name, change.To) && !IsBound(change)).ToList();
        return advice with
        {
            Changes = [.. advice.Changes.Where(change => !guesses.Contains(change))],
            ShouldFollow = [.. guesses.Select(change => change.Name)],
        };
    }

    /// <summary>A module's own share of its leader's advice.</summary>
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

    /// <summary>The notices that would hit the app at some version of these packages, while its other facts stay.</summary>
    private Exposures ExposuresOf(HashSet<string> moving)
    {
        bool Moves(Component component) => SubjectOf(component.Name) is { } subject && moving.Contains(subject);
        Component AtAnyVersion(Component component)
        {
            if (!Moves(component))
            {
                return component;
            }

            // A release outside the range may write other templates than those inside it.
            var carriesOver = component.Where is not null && component.Range.Contains(versions[SubjectOf(component.Name)!]);
            return component with { Range = AnyVersion, Where = carriesOver ? component.Where : null };
        }

        Exposures.Condition ConditionOf(Component component) => new(SubjectOf(component.Name)!, component.Range);

        var exposures = new Exposures(versions);
        Func<Component, bool> moves = Moves;
        foreach (var notice in notices)
        {
            foreach (var alternative in notice.Alternatives)
            {
                if (alternative.Any(moves) && matcher.Matches([.. alternative.Select(AtAnyVersion)]))
                {
                    exposures.Add(notice, [.. alternative.Where(moves).Select(ConditionOf)]);
                }
            }
        }

        return exposures;
    }

    /// <summary>The evidence after a move. Constructs stay, unless the framework changes its major version and with that their names.</summary>
    private Evidence Moved(IReadOnlyList<VersionChange> changes, IReadOnlyList<Fact> planned)
    {
        var targets = changes.ToDictionary(change => change.Name, change => change.To);
        var other = changes[0].Name == Packages.CdkV2 ? Packages.CdkV1 : Packages.CdkV2;
        var leavesFramework =
            Packages.IsFramework(changes[0].Name)
            && evidence.Facts.Concat(evidence.Open.SelectMany(open => open.Candidates)).Any(fact => fact.Name.Package == other);
        bool IsLeft(Fact fact) => leavesFramework && fact.Name.Package is { } package && Lockstep.LeaderOf(package, fact.Version) == other;

        Fact AfterMove(Fact fact) => targets.TryGetValue(NameOf(fact.Name) ?? "", out var to) ? fact with { Version = to } : fact;

        var facts = evidence.Facts.Where(fact => !IsLeft(fact)).Select(AfterMove);
        var settled = changes.Skip(1).Where(change => change.From is null).Select(change => Fact.Installed(change.Name, change.To, ""));
        return evidence with
        {
            Facts = [.. facts, .. settled, .. planned],
            Open = [.. evidence.Open.Where(open => !targets.ContainsKey(NameOf(open.Name) ?? "") && !IsLeft(open.Candidates[0]))],
            Tree = leavesFramework ? TreeState.Missing : evidence.Tree,
            Templates = leavesFramework ? null : evidence.Templates,
        };
    }
}
