namespace Notices.Detection;

/// <summary>Reads what is known of apps, without running their code. A file that several share is read once.</summary>
/// <param name="options">What to look for.</param>
/// <param name="host">The machine's tools are looked up here.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Detector(DetectionOptions options, Host host)
{
    private readonly FileCache cache = new(host);
    private readonly PackageNames wanted = new(options.Wanted.Select(name => name.Package).OfType<string>());
    private readonly Lazy<Fact?> node = new(() => NodeVersion.Find(host));
    private readonly Lazy<Fact?> runningCli = new(() => InstalledCli.Behind(options.Program));
    private readonly Lazy<Fact?> globalCli = new(() => InstalledCli.Behind(host.Locate("cdk")));
    private readonly HashSet<ComponentKind> missing =
    [
        .. options.Wanted.Select(name => name.Kind).Except(options.Stated.Select(fact => fact.Name.Kind)),
    ];

    /// <summary>The <c>cdk</c> on <c>PATH</c>, if its version can be read.</summary>
    public Fact? GlobalCli => globalCli.Value;

    /// <summary>Reads one folder. A file that cannot be read is named in <see cref="App.Faults"/>, and leaves its packages open.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="assembly">Its construct tree, from <see cref="CloudAssembly"/>.</param>
    public App Read(ProjectFolder folder, CloudAssembly? assembly)
    {
        var files = new AppFiles(folder, wanted, cache);
        var statedLanguage = options.Stated.Select(fact => fact.Name.Language).OfType<Language>().FirstOrDefault();
        var language = statedLanguage ?? LanguageOf(files);

        // If the user names an assembly outside any app, other ecosystems' files that happen to lie there say nothing about it.
        var isOnlyAssembly = !folder.Settings.Exists && assembly is { IsTakenAtItsWord: true } && language is null;
        var dependencies = isOnlyAssembly ? Ecosystem.Npm.Read(files) : Ecosystem.ReadLikeliest(files, language);
        List<string> consulted = [.. files.Consulted, folder.Tool?.File ?? folder.Settings.File];
        language ??= dependencies.NamesFramework ? dependencies.Language : null;

        var packages = Reconciliation.Of(dependencies, folder);
        var cliDependencies = CliDependencies(files, dependencies);
        var cli = cliDependencies is null ? null : Cli(folder, cliDependencies);
        packages.RemoveAll(package => package.Package == Packages.Cli);
        return new App(folder, options.Stated, assembly)
        {
            IsCdkApp = folder.Settings.Exists || folder.IsSurelyApp || dependencies.NamesFramework,
            Language = language,
            Facts = [.. LanguageAndNode(language, folder)],
            Packages = cli is null ? packages : [.. packages, cli],
            OwnPackages = [.. dependencies.DeclaredIn(folder.Path).Select(mention => mention.Package).Distinct()],
            PackagesRemedy = Reconciliation.RemedyForUnnamed(dependencies, folder),
            Files = consulted,
            DependencyFile = dependencies.CommittedFileIn(folder.Path) ?? OwnSettingsFile(folder),
            Faults = [.. dependencies.All.Select(file => file.Fault).OfType<string>().Distinct()],
            Dependencies = dependencies,
            CliDependencies = cliDependencies,
            ManifestFolder = dependencies.Home,
            Command = files.Command.Text,
            SourceFolders = [.. SourceFolders(files, dependencies)],
        };
    }

    private static Language? LanguageOf(AppFiles files)
    {
        if (files.Folder.Tool is { } tool)
        {
            return LanguageGuess.OfFile(tool.File);
        }

        return files.Folder.Settings.Exists ? LanguageGuess.Of(files) : null;
    }

    private static string? OwnSettingsFile(ProjectFolder folder)
    {
        if (folder.Settings.Exists)
        {
            return folder.Settings.File;
        }

        var noticesFile = folder.Resolve(".notices.json");
        return File.Exists(noticesFile) ? noticesFile : null;
    }

    // The script's folder is listed too, since it may lie outside the app's, or have a name such as "build" that a search would skip.
    private static IEnumerable<string> SourceFolders(AppFiles files, DependencyFiles dependencies)
    {
        var outside = dependencies.Home is { } home && !Paths.IsWithin(files.Folder.Path, home) ? home : null;
        var ofScript = Path.GetDirectoryName(files.Command.Script);
        return new[] { files.Folder.Path, files.Command.Folder, outside, ofScript }.OfType<string>().Union(files.Linked);
    }

    private IEnumerable<Fact> LanguageAndNode(Language? language, ProjectFolder folder)
    {
        if (missing.Contains(ComponentKind.Language) && language is not null)
        {
            yield return Fact.WrittenIn(language, folder.Settings.Exists ? "cdk.json" : "the project's packages");
        }

        if (missing.Contains(ComponentKind.Node) && node.Value is { } found)
        {
            yield return found;
        }
    }

    /// <summary>
    /// Returns the files that give the CLI's version, or null if the user has stated it.
    /// They are npm's in every language, and may lie further up, where npx looks too.
    /// </summary>
    private DependencyFiles? CliDependencies(AppFiles files, DependencyFiles dependencies)
    {
        // The CLI is looked for even if no notice names it, because advice on the library needs its version.
        if (options.Stated.Any(fact => fact.Name.Kind == ComponentKind.Cli))
        {
            return null;
        }

        var givesBoth = dependencies.Language == Language.JavaScript && NpmProject.NamesCli(dependencies);
        return givesBoth ? dependencies : NpmProject.ReadCli(files, dependencies);
    }

    /// <summary>The CLI that is being run, else the project's own, else the global one.</summary>
    private PackageVersions? Cli(ProjectFolder folder, DependencyFiles dependencies)
    {
        PackageVersions Only(Fact cli) => new(Packages.Cli, [cli with { Source = folder.Show(cli.Source) }], "");
        if (runningCli.Value is { } running)
        {
            return Only(running);
        }

        var packages = NpmProject.NamesCli(dependencies) ? Reconciliation.Of(dependencies, folder) : [];
        var own = packages.Find(package => package.Package == Packages.Cli);
        if (own is not null && own.Candidates.Any(candidate => candidate.Range is null))
        {
            return own;
        }

        // The app has no CLI, or only a range and nothing installed. So the global one may be what runs.
        if (GlobalCli is not { } found)
        {
            return own;
        }

        var global = Only(found);
        return own is null ? global : own with { Candidates = [.. own.Candidates, .. global.Candidates] };
    }
}
