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
    private readonly Dictionary<string, List<string>> followers = [];

    /// <summary>An advisor for one app.</summary>
    /// <param name="evidence">What is known of it.</param>
    /// <param name="notices">The live notices that it has not acknowledged, whether they apply now or not.</param>
    public Advisor(Evidence evidence, IReadOnlyList<Notice> notices)
    {
        this.evidence = evidence;
        this.notices = notices;
        matcher = new Matcher(evidence);
        var open = evidence.Open.Select(version => NameOf(version.Name)).ToHashSet();
        foreach (var same in evidence.Facts.GroupBy(fact => NameOf(fact.Name)))
        {
            var version = same.First().Version;
            if (same.Key is not null && !open.Contains(same.Key) && same.All(fact => fact.Version == version))
            {
                versions[same.Key] = version;
            }
        }

        foreach (var name in versions.Keys.Order(StringComparer.Ordinal))
        {
            var leader = Lockstep.LeaderOf(name, versions[name]);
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
        foreach (var leader in hit.Select(LeaderOf).Distinct().Where(name => name != Cli).Order(StringComparer.Ordinal))
        {
            var advice = WithCli(Nearest(leader, floor: null));
            all.Add(advice);
            all.AddRange(Followers(leader).Where(hit.Contains).Select(module => PartOf(advice, module)));
        }

        // To follow one piece of advice must not undo another.
        var floor = all.SelectMany(advice => advice.Changes).FirstOrDefault(change => change.Name == Cli)?.To;
        return hit.Contains(Cli) ? [.. all, Nearest(Cli, floor)] : all;
    }

    /// <summary>What a planned move clears, leaves and brings, among all the app's notices.</summary>
    /// <param name="planned">A package, the CLI or a custom component, as <see cref="Fact.Stated"/> gives it.</param>
    /// <exception cref="NoticesException">The fact is about something that has no releases, such as a language.</exception>
    public Advice Try(IReadOnlyList<Fact> planned)
    {
        var name = NameOf(planned[0].Name) ?? throw new NoticesException($"{planned[0].Label} is no package, and not the CLI.");
        var to = planned[0].Version;
        var advice = WithCli(new Advice(name, versions.GetValueOrDefault(name), to, [], []) { Changes = ChangesFor(name, to) });

        var before = matcher.Match(notices).Select(match => match.Notice).ToList();
        var matches = new Matcher(Moved(advice.Changes, planned)).Match(notices);
        var after = matches.Select(match => match.Notice).ToList();
        var isUnsure = matches.Any(match => match.Basis is Basis.NoTree or Basis.StaleTree);
        return advice with { Clears = Without(before, after), Remains = after, Brings = Without(after, before), IsUnsure = isUnsure };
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
            if (isDowngrade || to.ComparePrecedenceTo(versions[name]) > 0)
            {
                changes.Add(new VersionChange(name, versions[name], to));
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
        var releases = ReleaseList.Of(Lockstep.LeaderOf(name, from)).Above(lowest, exposures.Ranges);
        var best = new Advice(name, from, null, [], now);
        foreach (var release in releases.TakeWhile(release => release.Major == from.Major))
        {
            if (floor?.ComparePrecedenceTo(release) > 0)
            {
                continue;
            }

            // Where the library demands a newer CLI, to stay is no choice.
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

        var own = best.Remains.SelectMany(notice => notice.Components).Where(component => SubjectOf(component.Name) == name).ToList();
        if (own.Count == 0)
        {
            return best;
        }

        return best with { After = Fix.EndOfStretch(best.To ?? from, own.Select(component => component.Range)) };
    }

    private Advice WithCli(Advice advice)
    {
        if (advice is not { Name: Packages.CdkV2, To: { } to } || ReleaseList.Of(Packages.CdkV2).NeededCli(to) is not { } needed)
        {
            return advice;
        }

        if (!versions.TryGetValue(Cli, out var cli))
        {
            return advice with { NeedsCli = needed };
        }

        if (cli.ComparePrecedenceTo(needed) >= 0)
        {
            return advice;
        }

        return advice with
        {
            Changes = [.. advice.Changes, new VersionChange(Cli, cli, Nearest(Cli, needed).To ?? needed)],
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
        Component AtAnyVersion(Component component) => Moves(component) ? component with { Range = AnyVersion } : component;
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
        return evidence with
        {
            Facts = [.. facts, .. planned],
            Open = [.. evidence.Open.Where(open => !targets.ContainsKey(NameOf(open.Name) ?? "") && !IsLeft(open.Candidates[0]))],
            Tree = leavesFramework ? TreeState.Missing : evidence.Tree,
        };
    }
}
