namespace Notices.Detection;

/// <summary>Weighs what an app's files say against what it last synthesized.</summary>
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
        var facts = new List<Fact>([.. app.Stated.Where(fact => fact.Name.Kind != ComponentKind.Package), .. app.Facts]);
        var open = new List<OpenVersion>();
        var hasMovedOn = outdated.Any(old => !named.Exists(package => package.Package == old.Name.Package));
        var assembly = hasMovedOn ? null : app.Assembly;
        var constructs = (assembly?.Constructs ?? []).ToLookup(construct => construct.Name.Package ?? "");
        var madeFramework = constructs.Contains(Packages.CdkV2) || constructs.Contains(Packages.CdkV1);

        foreach (var package in named)
        {
            var made = assembly?.Packages.Where(fact => fact.Name.Package == package.Package).ToList() ?? [];
            var isStated = package.Candidates[0].File is null;
            var isOverruled = made.Count > 0 || (madeFramework && Packages.IsFramework(package.Package));
            if (assembly is { IsTakenAtItsWord: true } && isOverruled)
            {
                if (isStated)
                {
                    facts.AddRange(package.Candidates);
                }

                facts.AddRange(constructs[package.Package]);
                continue;
            }

            if (freshness.State == TreeState.Fresh && Agree(made, package.Candidates) && !isStated)
            {
                facts.AddRange(package.Candidates.Where(fact => fact.Range is null && made.Exists(other => other.Version == fact.Version)));
                facts.AddRange(constructs[package.Package]);
                continue;
            }

            var further = made.Except(outdated).Where(fact => !package.Candidates.Any(other => IsExactly(other, fact))).ToList();
            if (further.Count == 0 && (isStated || package.Candidates is [{ Range: null }]))
            {
                facts.AddRange(package.Candidates);
                facts.AddRange(
                    package.Candidates.SelectMany(version => constructs[package.Package].Select(construct => construct.At(version)))
                );
                continue;
            }

            var remedy = further.Count == 0 ? package.Remedy : RemedyForTree(further[0], freshness, package);
            open.Add(new OpenVersion(package.Candidates[0].Name, [.. package.Candidates, .. further], remedy));
            facts.AddRange(constructs[package.Package]);
        }

        facts.AddRange(constructs.Where(ofOne => !named.Exists(package => package.Package == ofOne.Key)).SelectMany(ofOne => ofOne));
        var tree = hasMovedOn ? Freshness.Stale("the tree is of another major version") : freshness;
        var isFrameworkStated = app.Stated.Any(fact => Packages.IsFramework(fact.Name.Package));
        return new Evidence(facts, tree.State)
        {
            Open = open,
            TreeRemedy = tree.Remedy,
            PackagesRemedy = madeFramework || isFrameworkStated ? null : app.PackagesRemedy,
        };
    }

    /// <summary>The stated packages, and those of the files that no stated one replaces.</summary>
    private static List<PackageVersions> Named(App app)
    {
        var stated = app
            .Stated.Where(fact => fact.Name.Kind == ComponentKind.Package)
            .GroupBy(fact => fact.Name.Package!)
            .Select(facts => new PackageVersions(facts.Key, [.. facts.Select(fact => fact with { File = null })], ""))
            .ToList();
        bool IsReplaced(string package) =>
            stated.Exists(other => other.Package == package || (Packages.IsFramework(other.Package) && Packages.IsFramework(package)));
        return [.. stated, .. app.Packages.Where(package => !IsReplaced(package.Package))];
    }

    private static bool Agree(IEnumerable<Fact> made, IEnumerable<Fact> candidates) =>
        made.Any(fact => candidates.Any(candidate => candidate.Name == fact.Name && candidate.Versions.Contains(fact.Version)));

    private static bool IsExactly(Fact candidate, Fact made) => candidate.Range is null && candidate.Version == made.Version;

    private static string RemedyForTree(Fact made, Freshness freshness, PackageVersions package)
    {
        if (Agree([made], package.Candidates))
        {
            return freshness.Remedy;
        }

        var stale = Freshness.Stale($"{made.Source} has {made.Label} {made.Version} and {package.Candidates[0].Source} has not");
        return $"install the app's packages and {stale.Remedy}";
    }
}
