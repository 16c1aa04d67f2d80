namespace Notices.Client;

/// <summary>What the caller has said and what is installed. No tool is looked for that no notice asks about.</summary>
internal sealed class Inventory
{
    private readonly Dependencies? dependencies;

    public Inventory(NoticesOptions options, Project project, IEnumerable<FeedState> feeds, WrappedCommand? command)
    {
        var (environment, now) = (options.Environment, options.Environment.Time.GetUtcNow());
        (Options, Project, Facts) = (options, project, [.. options.Facts]);
        Asked =
        [
            .. feeds
                .SelectMany(feed => feed.Feed?.Notices ?? [])
                .Where(notice => !notice.IsExpired(now))
                .SelectMany(notice => notice.Components)
                .Select(component => component.Name)
                .DistinctBy(name => name.Text),
        ];
        if (!options.Detect)
        {
            return;
        }

        var language = options.Facts.Select(fact => fact.Name.Language).OfType<Language>().FirstOrDefault() ?? LanguageGuess.Of(project);
        var others = new HashSet<string>(Asked.Select(name => name.Package).OfType<string>());
        dependencies = new Dependencies(
            project,
            environment,
            language,
            others,
            anyEcosystem: project.IsCdk || options.AssemblyDirectory is null
        );
        var frameworkStated = options.Facts.Any(IsFramework);
        Facts.AddRange(
            dependencies.Facts.Where(fact =>
                fact.Name.Kind != ComponentKind.Cli
                && !(frameworkStated && IsFramework(fact))
                && options.Facts.All(stated => stated.Name != fact.Name)
            )
        );

        Learn(ComponentKind.Language, () => language is null ? null : Fact.WrittenIn(language, "cdk.json"));
        Learn(ComponentKind.Node, () => NodeVersion.Find(environment));
        Learn(ComponentKind.Cli, () =>
            InstalledCli.Behind(command?.Locate(environment), project)
            ?? dependencies.Facts.Find(fact => fact.Name.Kind == ComponentKind.Cli)
            ?? InstalledCli.Behind(SearchPath.Find("cdk", environment), project)
        );
    }

    public NoticesOptions Options { get; }

    public Project Project { get; }

    /// <summary>The names that the feeds' live notices use.</summary>
    public List<ComponentName> Asked { get; }

    public List<Fact> Facts { get; }

    public IEnumerable<Gap> Faults => dependencies?.Faults ?? [];

    public IEnumerable<string> Warnings => Faults.Where(fault => !fault.IsDecisive).Select(fault => fault.Description);

    public string? DependencyFile =>
        dependencies?.CommittedFile ?? new[] { Project.CdkJson, Project.NoticesJson }.FirstOrDefault(File.Exists);

    /// <summary>Whether the fact says that a framework package is installed.</summary>
    public static bool IsFramework(Fact fact) => fact.Name.Kind == ComponentKind.Package && Packages.IsFramework(fact.Name.Package);

    private void Learn(ComponentKind kind, Func<Fact?> find)
    {
        if (Asked.Exists(name => name.Kind == kind) && !Facts.Exists(fact => fact.Name.Kind == kind) && find() is { } found)
        {
            Facts.Add(found);
        }
    }
}
