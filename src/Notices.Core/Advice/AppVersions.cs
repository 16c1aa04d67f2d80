using Semver;

namespace Notices.Core;

/// <summary>
/// Knows the versions of an app's packages, CLI and custom components, and which of them move together. A leader is a package such as
/// <c>aws-cdk-lib</c>, and its followers are the modules that are released with it.
/// </summary>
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

    /// <summary>
    /// Returns the name under which advice on a component is given, or null unless the app has exactly one version of it.
    /// </summary>
    public string? SubjectOf(ComponentName name)
    {
        var subject = name.Kind == ComponentKind.Framework ? framework : NameOf(name);
        return subject is not null && exact.ContainsKey(subject) ? subject : null;
    }

    /// <summary>Returns the lowest version that the app may have, or null if the app lacks the package.</summary>
    public SemVersion? LowestOf(string name) => this[name] ?? unsettled.GetValueOrDefault(name)?.Lowest;

    public string LeaderOf(string name)
    {
        var leader = Lockstep.LeaderOf(name, exact[name]);
        return exact.ContainsKey(leader) ? leader : name;
    }

    public List<string> Followers(string leader) => followers.GetValueOrDefault(leader) ?? NoFollowers;

    /// <summary>
    /// Returns the version that a leader or a follower has once the leader has moved to <paramref name="to"/>. A follower is downgraded
    /// only if its leader is.
    /// </summary>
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
