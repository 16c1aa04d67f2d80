namespace Notices.Detection;

/// <summary>Weighs what an app's files say against what it last synthesized.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Weighing
{
    /// <summary>
    /// Returns the evidence on the app as its next synth would make it.
    /// After an upgrade, the tree's constructs count at the installed versions.
    /// </summary>
    public static Evidence AsInstalled(App app, Freshness freshness) => Weigh(app, freshness, outdated: Outdated(app));

    /// <summary>
    /// Like <see cref="AsInstalled"/>, but the tree's versions from before an upgrade are candidates
    /// too, since that assembly may still be deployed.
    /// </summary>
    public static Evidence AsInstalledOrSynthesized(App app, Freshness freshness) => Weigh(app, freshness, outdated: []);

    /// <summary>Returns the tree's package versions that the app has moved away from since that synth.</summary>
    public static IReadOnlyList<Fact> Outdated(App app)
    {
        if (app.Assembly is not { IsTakenAtItsWord: false } assembly)
        {
            return [];
        }

        var named = Named(app);
        var outdated = new List<Fact>();
        foreach (var made in assembly.Packages.GroupBy(fact => fact.Name.Package!))
        {
            // After a move from v1 to v2, the framework has another name.
            var isFramework = Packages.IsFramework(made.Key);
            var rivals = named.Where(other => other.Package == made.Key || (isFramework && Packages.IsFramework(other.Package)));
            var candidates = rivals.SelectMany(package => package.Candidates).ToList();
            if (candidates.Count > 0 && !Agree(made, candidates) && !candidates.TrueForAll(fact => assembly.IsClearlyNewerThan(fact.File)))
            {
                outdated.AddRange(made);
            }
        }

        return outdated;
    }

    private static Evidence Weigh(App app, Freshness freshness, IReadOnlyList<Fact> outdated)
    {
        var named = Named(app);
        var isOfAnotherMajor = outdated.Any(old => !named.Exists(package => package.Package == old.Name.Package));
        var assembly = isOfAnotherMajor ? null : app.Assembly;
        var treeFreshness = isOfAnotherMajor ? Freshness.Stale(app, "the tree is of another major version") : freshness;
        var tree = new Tree(assembly, treeFreshness, outdated);

        List<Fact> facts = [.. app.Stated.Where(fact => fact.Name.Kind != ComponentKind.Package), .. app.Facts];
        var open = new List<OpenVersion>();
        foreach (var package in OnOneMajor(named, tree, app))
        {
            var settled = ByNamedTree(package, tree) ?? ByFreshTree(package, tree) ?? ByFilesAlone(package, tree);
            facts.AddRange(settled ?? tree.Constructs[package.Package]);
            if (settled is null)
            {
                open.Add(Unsettled(package, tree, app));
            }
        }

        var onlyInTree = tree.Constructs.Where(ofOne => !named.Exists(package => package.Package == ofOne.Key));
        facts.AddRange(onlyInTree.SelectMany(ofOne => ofOne));

        var installed = (app.Dependencies?.Installed ?? []).SelectMany(file => file.Mentions);
        var isFrameworkStated = app.Stated.Any(fact => Packages.IsFramework(fact.Name.Package));
        return new Evidence(facts, tree.Freshness.State)
        {
            Open = open,
            TreeRemedy = tree.Freshness.Remedy,
            PackagesRemedy = tree.HasFramework || isFrameworkStated ? null : app.PackagesRemedy,
            Templates = TemplatesOf(tree, facts, open),
            WithoutJsii = [.. installed.Where(mention => mention.LacksJsii).Select(mention => mention.Package)],
        };
    }

    /// <summary>
    /// Returns the templates that conditions may be checked against.
    /// They count only if the tree is fresh, and only for packages that the app has at no other version than the tree's.
    /// </summary>
    private static Templates? TemplatesOf(Tree tree, List<Fact> facts, List<OpenVersion> open)
    {
        if (tree is not { Assembly: { } assembly, Freshness.State: TreeState.Fresh, Outdated: [] })
        {
            return null;
        }

        bool IsCurrent(Fact built) =>
            !open.Exists(version => version.Name == built.Name)
            && facts.TrueForAll(fact => fact.Name.Package != built.Name.Package || fact.Version == built.Version);
        return new Templates([.. assembly.Packages.Where(IsCurrent)], assembly.ResourcesOf);
    }

    /// <summary>An app runs on v1 or on v2. Where its files name both, a fresh tree decides, and without one both are candidates.</summary>
    private static IEnumerable<PackageVersions> OnOneMajor(List<PackageVersions> named, Tree tree, App app)
    {
        var frameworks = named.FindAll(package => Packages.IsFramework(package.Package) && !package.IsStated);
        if (frameworks.Count < 2)
        {
            return named;
        }

        static string LeaderOf(PackageVersions package) => Lockstep.LeaderOf(package.Package, package.Candidates[0].Version);
        bool IsOfOneMajor(PackageVersions package) => !package.IsStated && Packages.IsFramework(LeaderOf(package));

        if (tree is { Freshness.State: TreeState.Fresh, HasFramework: true })
        {
            return named.Where(package =>
                !IsOfOneMajor(package) || tree.Constructs.Contains(LeaderOf(package)) || tree.Constructs.Contains(package.Package)
            );
        }

        var remedy = $"{Freshness.Synth(app)}, since the app's files name both {Packages.CdkV1} and {Packages.CdkV2}";
        PackageVersions WithOtherMajor(PackageVersions package)
        {
            var other = frameworks.Single(framework => framework.Package != LeaderOf(package));
            return package with { Candidates = [.. package.Candidates, .. other.Candidates], Remedy = remedy };
        }

        return named.Select(package => IsOfOneMajor(package) ? WithOtherMajor(package) : package);
    }

    // Each of the next three rules returns the facts about a package, or null where it does not settle the version.

    /// <summary>A tree that is taken at its word overrules the files.</summary>
    private static IEnumerable<Fact>? ByNamedTree(PackageVersions package, Tree tree)
    {
        var isInTree = tree.Constructs.Contains(package.Package) || (tree.HasFramework && Packages.IsFramework(package.Package));
        if (tree.Assembly is not { IsTakenAtItsWord: true } || !isInTree)
        {
            return null;
        }

        return [.. package.IsStated ? package.Candidates : [], .. tree.Constructs[package.Package]];
    }

    /// <summary>A fresh tree chooses among the candidates, and inside a range.</summary>
    private static IEnumerable<Fact>? ByFreshTree(PackageVersions package, Tree tree)
    {
        var made = tree.VersionsOf(package.Package);
        if (tree.Freshness.State != TreeState.Fresh || package.IsStated || !Agree(made, package.Candidates))
        {
            return null;
        }

        var chosen = package.Candidates.Where(candidate => made.Exists(fact => IsExactly(candidate, fact)));
        return [.. chosen, .. tree.Constructs[package.Package]];
    }

    /// <summary>
    /// If the files give one exact version and the tree does not dispute it, the tree's constructs count at that version.
    /// </summary>
    private static IEnumerable<Fact>? ByFilesAlone(PackageVersions package, Tree tree)
    {
        var isCertain = package.IsStated || package.Candidates is [{ Range: null }];
        if (!isCertain || FurtherCandidates(package, tree).Count > 0)
        {
            return null;
        }

        var constructs = package.Candidates.SelectMany(version => tree.Constructs[package.Package].Select(used => used.At(version)));
        return [.. package.Candidates, .. constructs];
    }

    private static OpenVersion Unsettled(PackageVersions package, Tree tree, App app)
    {
        var further = FurtherCandidates(package, tree);
        var remedy = further.Count == 0 ? package.Remedy : RemedyForTree(further[0], package, tree, app);
        return new OpenVersion(package.Candidates[0].Name, [.. package.Candidates, .. further], remedy);
    }

    /// <summary>
    /// Returns the tree's versions of a package that no file gives exactly, apart from those that an upgrade has replaced.
    /// </summary>
    private static List<Fact> FurtherCandidates(PackageVersions package, Tree tree) =>
        [.. tree.VersionsOf(package.Package).Except(tree.Outdated).Where(made => !package.Candidates.Any(other => IsExactly(other, made)))];

    /// <summary>Returns the packages that the user has stated, and those from the files that none of these replaces.</summary>
    private static List<PackageVersions> Named(App app)
    {
        var stated = app
            .Stated.Where(fact => fact.Name.Kind == ComponentKind.Package)
            .GroupBy(fact => fact.Name.Package!)
            .Select(facts => new PackageVersions(facts.Key, [.. facts], "") { IsStated = true })
            .ToList();
        bool IsReplaced(string package) =>
            stated.Exists(other => other.Package == package || (Packages.IsFramework(other.Package) && Packages.IsFramework(package)));
        return [.. stated, .. app.Packages.Where(package => !IsReplaced(package.Package))];
    }

    private static bool Agree(IEnumerable<Fact> made, IEnumerable<Fact> candidates) =>
        made.Any(fact => candidates.Any(candidate => candidate.Name == fact.Name && candidate.Versions.Contains(fact.Version)));

    private static bool IsExactly(Fact candidate, Fact made) => candidate.Range is null && candidate.Version == made.Version;

    private static string RemedyForTree(Fact made, PackageVersions package, Tree tree, App app)
    {
        if (Agree([made], package.Candidates))
        {
            return tree.Freshness.Remedy;
        }

        var stale = Freshness.Stale(app, $"{made.Source} has {made.Label} {made.Version} but {package.Candidates[0].Source} does not");
        return $"install the app's packages and {stale.Remedy}";
    }

    /// <param name="Outdated">The tree's package versions that the app has moved away from.</param>
    private sealed record Tree(CloudAssembly? Assembly, Freshness Freshness, IReadOnlyList<Fact> Outdated)
    {
        /// <summary>The tree's constructs, grouped by package.</summary>
        public ILookup<string, Fact> Constructs { get; } = (Assembly?.Constructs ?? []).ToLookup(construct => construct.Name.Package ?? "");

        public bool HasFramework => Constructs.Contains(Packages.CdkV2) || Constructs.Contains(Packages.CdkV1);

        public List<Fact> VersionsOf(string package) => [.. (Assembly?.Packages ?? []).Where(fact => fact.Name.Package == package)];
    }
}
