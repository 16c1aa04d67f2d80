using Semver;

namespace Notices.Core;

/// <summary>An app's packages, CLI and custom components by the names that advice uses, and which of them move together.</summary>
internal sealed class AppVersions
{
    private static readonly List<string> NoFollowers = [];

    private readonly Dictionary<string, SemVersion> exact = [];
    private readonly Dictionary<string, VersionSet> unsettled = [];
    private readonly Dictionary<string, List<string>> followers = [];
    private readonly string framework;

    public AppVersions(Evidence evidence)
    {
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
                exact[same.Key] = version;
            }
            else
            {
                unsettled[same.Key] = VersionSet.Union(same.Select(fact => fact.Versions));
            }
        }

        foreach (var name in exact.Keys.Concat(unsettled.Keys).Order(StringComparer.Ordinal))
        {
            var leader = Lockstep.LeaderOf(name, LowestOf(name)!);
            if (leader != name)
            {
                followers.TryAdd(leader, []);
                followers[leader].Add(name);
            }
        }

        framework = exact.ContainsKey(Packages.CdkV2) ? Packages.CdkV2 : Packages.CdkV1;
    }

    /// <summary>The version, where the app has exactly one.</summary>
    public SemVersion? this[string name] => exact.GetValueOrDefault(name);

    /// <summary>The name under which advice is given; null for Node.js, a bootstrap stack or a language.</summary>
    public static string? NameOf(ComponentName name) => name.Kind is ComponentKind.Cli or ComponentKind.Custom ? name.Text : name.Package;

    /// <summary>The same for a notice's component, where the app has that at one version.</summary>
    public string? SubjectOf(ComponentName name)
    {
        var subject = name.Kind == ComponentKind.Framework ? framework : NameOf(name);
        return subject is not null && exact.ContainsKey(subject) ? subject : null;
    }

    /// <summary>Null where the app does not have it.</summary>
    public SemVersion? LowestOf(string name) => this[name] ?? unsettled.GetValueOrDefault(name)?.Lowest;

    public string LeaderOf(string name)
    {
        var leader = Lockstep.LeaderOf(name, exact[name]);
        return exact.ContainsKey(leader) ? leader : name;
    }

    public List<string> Followers(string leader) => followers.GetValueOrDefault(leader) ?? NoFollowers;

    /// <summary>The version of a leader, or of one of its followers, once the leader has moved. No follower goes back unless it does.</summary>
    public SemVersion After(string leader, SemVersion to, string name)
    {
        if (name == leader)
        {
            return to;
        }

        var inStep = Lockstep.At(name, to);
        var lowest = LowestOf(name)!;
        return this[leader]?.ComparePrecedenceTo(to) > 0 || inStep.ComparePrecedenceTo(lowest) > 0 ? inStep : lowest;
    }

    /// <summary>The move of a leader, and of the followers that it takes along.</summary>
    public List<VersionChange> ChangesFor(string leader, SemVersion to)
    {
        List<VersionChange> changes = [new(leader, this[leader], to)];
        foreach (var name in Followers(leader))
        {
            var after = After(leader, to, name);
            if (after != LowestOf(name))
            {
                changes.Add(new VersionChange(name, this[name], after));
            }
        }

        return changes;
    }
}
