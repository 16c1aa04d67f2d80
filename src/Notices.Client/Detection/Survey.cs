namespace Notices.Client;

/// <summary>Weighs what is installed against what was synthesized, and says what is still not known.</summary>
internal sealed class Survey(Inventory inventory, CloudAssembly? assembly)
{
    private readonly List<Fact> known = inventory.Facts;

    public Inventory Inventory => inventory;

    private IEnumerable<Fact> Constructs => assembly?.Constructs ?? [];

    private bool KnowsFramework => known.Concat(Constructs).Any(fact => Packages.IsFramework(fact.Name.Package));

    /// <summary>The app as its next synth would make it: the assembly's constructs at the installed versions.</summary>
    public Matcher AsInstalled()
    {
        if (assembly is { IsCurrent: true })
        {
            return AsSynthesized()!;
        }

        // After a move from v1 to v2 the assembly says nothing about the app.
        var frameworks = known.Where(Inventory.IsFramework).Select(fact => fact.Name.Package).ToList();
        var synthesized = Constructs.Select(fact => fact.Name.Package).Where(Packages.IsFramework).ToList();
        if (assembly is null || (frameworks.Count > 0 && synthesized.Count > 0 && !synthesized.Intersect(frameworks).Any()))
        {
            return new Matcher(known, constructsKnown: false);
        }

        var installed = known.Where(fact => fact.Name.Kind == ComponentKind.Package).ToLookup(fact => fact.Name.Package);
        IEnumerable<Fact> Upgraded(Fact construct) =>
            installed[construct.Name.Package]
                .Select(package =>
                    package.Version == construct.Version
                        ? construct
                        : construct with
                        {
                            Version = package.Version,
                            Source = $"{construct.Source}, at the version from {package.Source}",
                        }
                )
                .DefaultIfEmpty(construct);

        return new Matcher(known.Concat(Constructs.SelectMany(Upgraded)), constructsKnown: true);
    }

    /// <summary>The app as the assembly has it; null without one.</summary>
    public Matcher? AsSynthesized()
    {
        if (assembly is null)
        {
            return null;
        }

        var packages = Constructs.Select(fact => fact.Name.Package).OfType<string>().ToHashSet();
        bool IsOverruled(Fact fact) =>
            fact.Name is { Kind: ComponentKind.Package, Package: { } package }
            && !(assembly.IsCurrent && inventory.Options.Facts.Contains(fact))
            && (packages.Contains(package) || (Packages.IsFramework(package) && packages.Any(Packages.IsFramework)));

        return new Matcher(Constructs.Concat(known.Where(fact => !IsOverruled(fact))), constructsKnown: true);
    }

    /// <summary>Whether the notice asks about something that is not known, so that "does not match" may be wrong.</summary>
    public bool CannotJudge(Notice notice) => notice.Components.Any(component => IsUnknown(component.Name));

    public IEnumerable<Gap> Gaps()
    {
        var isCdk = inventory.Options.Detect && inventory.Project.IsCdk;
        if (isCdk && inventory.Project.SettingsFault is { } fault)
        {
            yield return new Gap($"the project's settings: {fault}", IsDecisive: true);
        }

        foreach (var unread in inventory.Faults.Where(gap => gap.IsDecisive))
        {
            yield return new Gap($"the versions in {unread.Description}", IsDecisive: isCdk);
        }

        if (
            !KnowsFramework
            && (isCdk || inventory.Asked.Any(name => name.Kind == ComponentKind.Framework || Packages.IsFramework(name.Package)))
        )
        {
            var why =
                isCdk ? "install its packages, pin an exact version, run cdk synth or"
                : inventory.Options.Detect ? "no cdk.json is here or above; give --project DIR or"
                : "";
            yield return new Gap(
                $"the framework, whose version is not known: {why} give --component framework@VERSION".Replace("  ", " "),
                isCdk
            );
        }

        var rest = inventory
            .Asked.Where(name => name.Package is null && name.Kind != ComponentKind.Framework && IsUnknown(name))
            .Select(name =>
                name.Kind switch
                {
                    ComponentKind.Bootstrap => "bootstrap versions: give --bootstrap ENV=N",
                    ComponentKind.Language => "the language: give --language L",
                    _ => $"{name}, whose version is not known: give --component {name}@VERSION",
                }
            );
        foreach (var description in rest.Distinct().Take(10))
        {
            yield return new Gap(description, IsDecisive: false);
        }
    }

    private bool IsUnknown(ComponentName name) =>
        name.Kind switch
        {
            ComponentKind.Custom => known.All(fact => fact.Name != name),
            ComponentKind.Cli or ComponentKind.Node or ComponentKind.Bootstrap or ComponentKind.Language => known.All(fact =>
                fact.Name.Kind != name.Kind
            ),
            _ => !KnowsFramework,
        };
}
