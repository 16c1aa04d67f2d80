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

    public bool MayUse(ComponentName name) => !IsPart(name) || !TreeShowsAll(name) || Uses(name).Length > 0;

    /// <summary>A quick test that is true only where <see cref="Judge"/> would say "clear".</summary>
    public bool RulesOut(ComponentName name, VersionRange range)
    {
        // First what needs no range, since to parse those is most of the matcher's time.
        if (!MayUse(name))
        {
            return true;
        }

        if (open.ContainsKey(name.Owner))
        {
            return false;
        }

        return Names(name) ? !index.HasAny(name.Owner, range) : RemedyForUnnamed(name) is null;
    }

    /// <param name="component">The notice's component.</param>
    /// <param name="name">Its name, or the package that <c>framework</c> stands for.</param>
    public ComponentVerdict Judge(Component component, ComponentName name)
    {
        var clear = new ComponentVerdict(component, [], [], null);
        if (!component.Range.IsValid)
        {
            return clear;
        }

        var isPart = IsPart(name);
        var used = isPart ? Uses(name) : [];
        if (isPart && used.Length == 0 && TreeShowsAll(name))
        {
            return clear;
        }

        if (!Names(name))
        {
            return clear with { Remedy = RemedyForUnnamed(name) };
        }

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

        var isOnlyBySubclass = verdict.Certainty == Certainty.Confirmed && verdict.Matched.All(fact => fact.Extends is not null);
        return isOnlyBySubclass ? verdict with { Basis = Basis.Subclass } : verdict;
    }

    private static bool IsPart(ComponentName name) => name.Kind is ComponentKind.Construct or ComponentKind.Module;

    private static ComponentVerdict AmongCandidates(Component component, OpenVersion version, Fact[] used)
    {
        var candidates = version.Candidates.OrderBy(fact => fact.Version, Semver.SemVersion.PrecedenceComparer).ToList();

        // A candidate of another package stands for an app that runs on the other major version, and so lacks this one.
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
            _ when used.Length == 0 => VersionsOfPackage(name),
            _ => [.. used.SelectMany(construct => AtVersionOfPackage(construct, name))],
        };
        var matched = Array.FindAll(candidates, fact => component.Range.Contains(fact.Version));
        return new ComponentVerdict(component, candidates, matched, matched.Length > 0 ? Certainty.Confirmed : null);
    }

    // A subclass in another package is judged by the version of its base class's package.
    private IEnumerable<Fact> AtVersionOfPackage(Fact construct, ComponentName name) =>
        construct.Name.Package == name.Package ? [construct] : VersionsOfPackage(name).Select(construct.At);

    // To a notice about a whole package, its hundreds of constructs are one fact per version.
    private Fact[] VersionsOfPackage(ComponentName name)
    {
        var package = new ComponentName(name.Owner);
        var members = index.StartingWith(name.Owner).DistinctBy(fact => fact.Version);
        return [.. members.Select(fact => new Fact(package, fact.Version, fact.Source) { File = fact.File })];
    }

    private Fact[] Uses(ComponentName name)
    {
        if (name.Kind == ComponentKind.Module)
        {
            return index.StartingWith(name.Text);
        }

        var uses = index.Named(name.Text);
        var subclasses = index.HasConstructs ? BuiltInCatalog.SubclassesOf(name.Text) : [];
        return subclasses.Count == 0 ? uses : [.. uses, .. UsesOfSubclasses(name, subclasses)];
    }

    private IEnumerable<Fact> UsesOfSubclasses(ComponentName name, IReadOnlyList<string> subclasses) =>
        subclasses.SelectMany(index.Named).Select(fact => fact with { Extends = name });

    private bool TreeShowsAll(ComponentName name) => evidence.Tree == TreeState.Fresh && !evidence.WithoutJsii.Contains(name.Package);

    private bool Names(string owner) => open.ContainsKey(owner) || index.Has(owner);

    /// <summary>Null where the silence of the evidence means that the app does not have it.</summary>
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
