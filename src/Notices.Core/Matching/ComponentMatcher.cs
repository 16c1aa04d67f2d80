namespace Notices.Core;

/// <summary>Judges single components. Of each it asks two things: does the app have it, and is its version affected?</summary>
internal sealed class ComponentMatcher
{
    private readonly Evidence evidence;
    private readonly FactIndex index;
    private readonly Dictionary<string, OpenVersion> open = [];
    private readonly bool namesFramework;

    public ComponentMatcher(Evidence evidence)
    {
        this.evidence = evidence;
        index = new FactIndex(evidence.Facts);
        foreach (var version in evidence.Open)
        {
            open[version.Name.Text] = version;
        }

        namesFramework = Names(Packages.CdkV2 + ".") || Names(Packages.CdkV1 + ".");
    }

    /// <summary>Whether the evidence says anything of the name's package, or of the tool.</summary>
    public bool Names(ComponentName name) => Names(name.Owner);

    public bool MayUse(ComponentName name) => !IsPart(name) || !TreeShowsAll(name) || index.Uses(name).Length > 0;

    /// <summary>A quick test that is true only where <see cref="Judge"/> would say "clear".</summary>
    public bool RulesOut(ComponentName name, VersionRange range)
    {
        // This test comes first since it needs no range, and parsing ranges takes most of the matcher's time.
        if (!MayUse(name))
        {
            return true;
        }

        if (open.ContainsKey(name.Owner))
        {
            return false;
        }

        return Names(name) ? !index.HasAny(name, range) : RemedyForUnnamed(name) is null;
    }

    /// <param name="component">The notice's component.</param>
    /// <param name="name">Its name, or the package that <c>framework</c> stands for.</param>
    public ComponentVerdict Judge(Component component, ComponentName name)
    {
        if (!component.Range.IsValid || !MayUse(name))
        {
            return new ComponentVerdict(component, [], [], null);
        }

        if (!Names(name))
        {
            return new ComponentVerdict(component, [], [], null) { Remedy = RemedyForUnnamed(name) };
        }

        var isPart = IsPart(name);
        var used = isPart ? index.Uses(name) : [];
        var verdict = open.TryGetValue(name.Owner, out var unsettled)
            ? AmongCandidates(component, unsettled, used)
            : AtKnownVersions(component, name, used);
        if (verdict.Certainty is null)
        {
            return verdict;
        }

        if (isPart && used.Length == 0 && evidence.WithoutJsii.Contains(name.Package))
        {
            var remedy =
                $"look for {name.Text.TrimEnd('.')} in your code, and acknowledge the notice if it is not there. No synth can tell, since "
                + $"jsii did not build that package, so the notice's author should name the package instead, as \"{name.Owner}\"";
            return verdict with { Certainty = Certainty.Possible, Basis = Basis.NoJsii, Remedy = remedy };
        }

        if (isPart && used.Length == 0)
        {
            var basis = evidence.Tree == TreeState.Stale ? Basis.StaleTree : Basis.NoTree;
            return verdict with { Certainty = Certainty.Possible, Basis = basis, Remedy = evidence.TreeRemedy };
        }

        var isOnlyBySubclass = isPart && verdict.Certainty == Certainty.Confirmed && verdict.Matched.All(fact => fact.Extends is not null);
        return isOnlyBySubclass ? verdict with { Basis = Basis.Subclass } : verdict;
    }

    private static bool IsPart(ComponentName name) => name.Kind is ComponentKind.Construct or ComponentKind.Module;

    private static ComponentVerdict AmongCandidates(Component component, OpenVersion version, Fact[] used)
    {
        var candidates = version.Candidates.OrderBy(fact => fact.Version, Semver.SemVersion.PrecedenceComparer).ToList();

        // If the files name both v1 and v2, some candidates are of the other framework package. Were one of those true, the app would not
        // have this package at all, so they are never affected.
        var own = candidates.FindAll(fact => component.Name.Kind == ComponentKind.Framework || fact.Name == version.Name);
        var affected = own.FindAll(fact => fact.Versions.IsWithin(component.Range));
        if (affected.Count == 0)
        {
            var mayBeAffected = own.Exists(fact => fact.Versions.Overlaps(component.Range));
            return new ComponentVerdict(component, candidates, [], null) { Remedy = mayBeAffected ? version.Remedy : null };
        }

        IReadOnlyList<Fact> matched = used.Length > 0 ? [.. used.Select(construct => construct.At(affected[0]))] : affected;
        return affected.Count == candidates.Count
            ? new ComponentVerdict(component, candidates, matched, Certainty.Confirmed)
            : new ComponentVerdict(component, candidates, matched, Certainty.Possible) { Basis = Basis.Conflict, Remedy = version.Remedy };
    }

    private ComponentVerdict AtKnownVersions(Component component, ComponentName name, Fact[] used)
    {
        Fact[] candidates = name.Package switch
        {
            null => index.Named(name.Text),
            _ when used.Length == 0 => index.VersionsOfPackage(name),
            _ when name.Kind == ComponentKind.Module => used,
            _ => [.. used.SelectMany(construct => AtVersionOfPackage(construct, name))],
        };
        var matched = Within(component.Range, candidates);
        return new ComponentVerdict(component, candidates, matched, matched.Length > 0 ? Certainty.Confirmed : null);
    }

    // Returns the facts in the range. It tests once if all have one version, as a package's hundreds of constructs nearly always do.
    private static Fact[] Within(VersionRange range, Fact[] facts)
    {
        foreach (var fact in facts)
        {
            if (fact.Version != facts[0].Version)
            {
                return Array.FindAll(facts, each => range.Contains(each.Version));
            }
        }

        return facts.Length > 0 && range.Contains(facts[0].Version) ? facts : [];
    }

    // A subclass in another package is judged by the version of its base class's package.
    private IEnumerable<Fact> AtVersionOfPackage(Fact construct, ComponentName name) =>
        construct.Name.Package == name.Package ? [construct] : index.VersionsOfPackage(name).Select(construct.At);

    private bool TreeShowsAll(ComponentName name) => evidence.Tree == TreeState.Fresh && !evidence.WithoutJsii.Contains(name.Package);

    private bool Names(string owner) => open.ContainsKey(owner) || index.Has(owner);

    /// <summary>Returns the remedy for a name on which the evidence is silent, or null if silence means that the app lacks it.</summary>
    private string? RemedyForUnnamed(ComponentName name) =>
        name.Kind switch
        {
            ComponentKind.Language => index.HasLanguage ? null : "give --language L",
            ComponentKind.Bootstrap => "give --bootstrap ENV=N",
            ComponentKind.Cli or ComponentKind.Node or ComponentKind.Custom => $"give --component {name}@VERSION",
            _ when Packages.IsFramework(name.Package) && namesFramework => null,
            _ => evidence.PackagesRemedy,
        };
}
