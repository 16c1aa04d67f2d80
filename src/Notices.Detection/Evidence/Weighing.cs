namespace Notices.Detection;

/// <summary>Weighs what an app's files say against what it last synthesized.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Weighing
{
    /// <summary>The app as its next synth would make it. After an upgrade, the tree's constructs count at the installed versions.</summary>
    public static Evidence AsInstalled(App app, Freshness freshness) => Weigh(app, freshness, outdated: Outdated(app));

    /// <summary>The same, with the versions that the tree had before an upgrade as candidates too. That assembly may yet be deployed.</summary>
    public static Evidence AsInstalledOrSynthesized(App app, Freshness freshness) => Weigh(app, freshness, outdated: []);

    /// <summary>The packages that the tree has at a version which the app has since left, as the tree has them.</summary>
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
        var tree = new Tree(assembly, isOfAnotherMajor ? Freshness.Stale(app, "the tree is of another major version") : freshness, outdated);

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

    /// <summary>Templates count only where the tree is fresh, and only for a package that the app has at the tree's version alone.</summary>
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

    /// <summary>One version that the tree does not dispute stands, and the tree's constructs count at that version.</summary>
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

    /// <summary>The tree's versions of a package that no file names, and that the app has not left by an upgrade.</summary>
    private static List<Fact> FurtherCandidates(PackageVersions package, Tree tree) =>
        [.. tree.VersionsOf(package.Package).Except(tree.Outdated).Where(made => !package.Candidates.Any(other => IsExactly(other, made)))];

    /// <summary>The stated packages, and those of the files that no stated one replaces.</summary>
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

        var stale = Freshness.Stale(app, $"{made.Source} has {made.Label} {made.Version} and {package.Candidates[0].Source} has not");
        return $"install the app's packages and {stale.Remedy}";
    }

    /// <param name="Outdated">Its packages at versions that the app has since left.</param>
    private sealed record Tree(CloudAssembly? Assembly, Freshness Freshness, IReadOnlyList<Fact> Outdated)
    {
        /// <summary>By package.</summary>
        public ILookup<string, Fact> Constructs { get; } = (Assembly?.Constructs ?? []).ToLookup(construct => construct.Name.Package ?? "");

        public bool HasFramework => Constructs.Contains(Packages.CdkV2) || Constructs.Contains(Packages.CdkV1);

        public List<Fact> VersionsOf(string package) => [.. (Assembly?.Packages ?? []).Where(fact => fact.Name.Package == package)];
    }
}
