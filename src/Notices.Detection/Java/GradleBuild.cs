using System.Text.RegularExpressions;
using Semver;

namespace Notices.Detection;

/// <summary>Finds the subprojects that a Gradle command runs, and fills their variables in.</summary>
internal sealed partial class GradleBuild
{
    private static readonly string[] BuildScripts = ["build.gradle", "build.gradle.kts"];
    private static readonly string[] SettingsScripts = ["settings.gradle", "settings.gradle.kts"];

    private readonly AppFiles files;
    private readonly string root;

    private GradleBuild(AppFiles files, string root)
    {
        this.files = files;
        this.root = root;
    }

    public static string[] Marks => [.. BuildScripts, .. SettingsScripts];

    public static DependencyFiles Read(AppFiles files, string folder)
    {
        var command = files.Command;
        var script = command.Values("-b", "--build-file").Select(path => Paths.Resolve(path, command.Folder)).LastOrDefault();
        var start = command.NamedFolder("-p", "--project-dir") ?? Path.GetDirectoryName(script) ?? folder;
        if (files.Nearest(start, Marks) is not { } first)
        {
            return new DependencyFiles(Language.Java, null);
        }

        var home = Path.GetDirectoryName(first)!;
        var build = new GradleBuild(files, Path.GetDirectoryName(files.Nearest(home, SettingsScripts)) ?? home);
        List<string> projects = [home];
        var declared = files.Follow(first, () =>
        {
            projects = build.ProjectsRun(home);
            files.Linked.UnionWith(projects.Where(project => !Paths.IsWithin(files.Folder.Path, project)));
            return projects.SelectMany(build.Mentions);
        });
        var locked = projects
            .SelectMany(project => files.In(project, GradleLock.FileNames))
            .Select(path => files.Read(path, GradleLock.Read))
            .ToList();
        var locking = projects.Where(project => files.In(project, GradleLock.FileNames).Any());
        return new DependencyFiles(Language.Java, home)
        {
            Manifests = declared.ConvertAll(file => Raised(file, locked)),
            Locks = locked,
            Upgrader = (moves, writer) =>
                [.. JavaUpgrade.Edits(moves, writer), .. locking.Select(project => JavaUpgrade.WriteLocks(files, project, writer))],
        };
    }

    // To Gradle a plain version is a minimum, which another dependency may raise: an alpha module needs the library of its
    // own number. A lock file has the outcome, which may differ between its configurations.
    private static DependencyFile Raised(DependencyFile declared, List<DependencyFile> locks)
    {
        var alphas = declared.Mentions.Where(mention => Packages.IsAlpha(mention.Package) && mention.Versions.Only is not null);
        var needed = alphas.Select(LibraryNeededBy).ToList();
        var locked = locks.SelectMany(file => file.Mentions).ToList();
        static int? Compare(Mention mention, Mention other) =>
            other.Package == mention.Package ? mention.Versions.Only?.ComparePrecedenceTo(other.Versions.Lowest) : null;
        Mention Highest(Mention mention) =>
            needed.Where(other => Compare(mention, other) < 0).MaxBy(other => other.Versions.Lowest, SemVersion.PrecedenceComparer)
            ?? mention;
        IEnumerable<Mention> Outcomes(Mention mention)
        {
            if (mention.Versions.Only is { } minimum && locks.Exists(file => file.Fault is not null))
            {
                return [mention with { Versions = VersionSet.Between(minimum, true, null, false) }];
            }

            var outcomes = locked.Where(other => Compare(mention, other) <= 0);
            return outcomes.Select(other => Compare(mention, other) == 0 ? mention : other).DefaultIfEmpty(mention);
        }

        // Whatever has raised a version, an upgrade changes the line that declares it.
        IEnumerable<Mention> Resolved(Mention mention) =>
            Outcomes(Highest(mention)).Select(outcome => outcome with { Declaration = mention.Declaration });

        return declared with { Mentions = [.. declared.Mentions.SelectMany(Resolved)] };
    }

    private static Mention LibraryNeededBy(Mention alpha)
    {
        var release = alpha.Versions.Lowest.WithoutPrerelease();
        return alpha with { Package = Packages.CdkV2, Name = Packages.CdkV2, Versions = VersionSet.Of(release) };
    }

    /// <summary>Those whose tasks the command names, with those that they use; else all from its folder down.</summary>
    private List<string> ProjectsRun(string home)
    {
        var included = Scripts(root, SettingsScripts).SelectMany(script => script.Included).Select(FolderOf).ToList();
        var tasks = files.Command.Words.Where(word => word.LastIndexOf(':') > 0);
        var named = tasks
            .Select(task => FolderOf(task[..task.LastIndexOf(':')]))
            .Where(folder => files.In(folder, BuildScripts).Any())
            .ToList();
        var projects = named.Count > 0 ? named : [home, .. included.Where(folder => Paths.IsWithin(folder, home))];
        for (var i = 0; i < projects.Count; i++)
        {
            var used = Scripts(projects[i], BuildScripts).SelectMany(script => script.ProjectsUsed).Select(FolderOf);
            projects.AddRange([.. used.Except(projects)]);
        }

        return projects;
    }

    private string FolderOf(string project)
    {
        // A script's "projects.myLib" is the subproject "my-lib".
        static string Key(string name) => string.Concat(name.Trim(':').Where(c => c is not ('-' or '_'))).ToLowerInvariant();
        var settings = Scripts(root, SettingsScripts);
        var name = settings.SelectMany(script => script.Included).FirstOrDefault(included => Key(included) == Key(project))
            ?? project.Trim(':');
        var moved = settings.SelectMany(script => script.Moved).LastOrDefault(entry => entry.Name == name).Path;
        return Paths.Resolve(moved is null ? $"./{name.Replace(':', '/')}" : FromRoot(moved), root);
    }

    private string FromRoot(string path) => RootFolder().Replace(path, _ => root);

    /// <summary>The build's own plugins and constants, which any subproject may use.</summary>
    private List<GradleScript> BuildLogic()
    {
        static IEnumerable<string> Below(string folder)
        {
            var listing = Disk.Own(folder);
            return listing.Files.Select(name => Path.Combine(folder, name)).Concat(listing.Folders.SelectMany(Below));
        }

        string[] folders = ["buildSrc", "build-logic"];
        foreach (var link in folders.Select(name => Path.Combine(root, name)).Where(Disk.IsBrokenLink))
        {
            files.CannotFollow(link, "the link leads to no folder");
        }

        var dependencies = folders.SelectMany(name => Below(Path.Combine(root, name, "src", "main")));
        var scripts = dependencies.Where(path => Path.GetExtension(path) is ".gradle" or ".kts" or ".kt" or ".groovy");
        return [.. scripts.Order(StringComparer.Ordinal).Select(path => files.Load(path, _ => new GradleScript(path)))];
    }

    private List<Mention> Mentions(string project)
    {
        var own = Scripts(project, BuildScripts);
        var above = project == root ? [] : Scripts(root, BuildScripts);
        var catalog = files
            .In(root, "gradle/libs.versions.toml")
            .Select(path => files.Load(path, _ => new GradleCatalog(path)))
            .FirstOrDefault();
        foreach (var settings in Scripts(root, SettingsScripts).Where(script => script.DeclaresCatalogs))
        {
            // What a script takes from a catalog that is not read is unnamed or open already.
            var doubt = catalog is not null && settings.DeclaresUsualCatalog ? Doubt.Unresolved : Doubt.Unnamed;
            files.CannotFollow(settings.File, "the version catalogs that it declares are not evaluated", doubt);
        }

        var logic = BuildLogic();
        var variables = Variables(project, [.. logic, .. above, .. own], catalog);

        IEnumerable<Mention> In(List<GradleScript> scripts) =>
            Declared(scripts, catalog).SelectMany(entry => ToMentions(entry, variables));

        // The root may configure all subprojects, and so may force a version on them.
        var imposed = above.FindAll(script => script.ConfiguresOthers);
        var mentions = In(own).Concat(In(imposed)).Select(mention => mention with { Asker = project });
        return [.. mentions, .. In(logic)];
    }

    private static List<Entry> Declared(List<GradleScript> scripts, GradleCatalog? catalog)
    {
        var declared = new List<Entry>();
        foreach (var script in scripts)
        {
            declared.AddRange(script.Dependencies.Select(dependency => new Entry(dependency, script.File)));
        }

        if (catalog is not null)
        {
            bool IsUsed(string accessor) => scripts.Exists(script => script.Uses(accessor));
            var used = catalog.Libraries().Where(library => library.Accessors.Exists(IsUsed));
            declared.AddRange(used.Select(library => new Entry(library.Dependency, catalog.File)));
        }

        // A dependency without a version has it from a constraint beside it, or from outside the repository.
        var withVersion = declared.Where(entry => entry.Dependency.Version is not null);
        var versioned = withVersion.Select(entry => entry.Dependency.Artifact).ToHashSet();
        declared.RemoveAll(entry => entry.Dependency.Version is null && versioned.Contains(entry.Dependency.Artifact));
        foreach (var script in scripts)
        {
            declared.AddRange(script.Forced.Select(dependency => new Entry(dependency, script.File)));
        }

        return declared;
    }

    private IEnumerable<Mention> ToMentions(Entry entry, BuildProperties variables)
    {
        var (dependency, file) = entry;
        var group = variables.Expand(dependency.Group)[0];
        if (files.Wanted.Maven(group, dependency.Artifact) is not { } package)
        {
            return [];
        }

        return variables
            .Trace(dependency.Version, dependency.Literal)
            .Select(version => new Mention(package, MavenRange.Parse(version.Text), file)
            {
                Declaration = new(dependency.Artifact, version.Text ?? "") { Line = dependency.Literal?.Line, Literal = version.Literal },
            });
    }

    private BuildProperties Variables(string project, List<GradleScript> scripts, GradleCatalog? catalog)
    {
        var variables = new BuildProperties(GradleScript.Reference(), StringComparer.Ordinal);
        foreach (var path in new[] { root, project }.SelectMany(folder => files.In(folder, "gradle.properties")))
        {
            foreach (var (index, line) in files.Load(path, TextFile.Lines).Index())
            {
                if (line.Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [var name and not ['#' or '!', ..], var value])
                {
                    variables.Set(GradleScript.Identifier(name), value, Literal.Find(value, path, index + 1, line, name.Length));
                }
            }
        }

        var words = files.Command.Words;
        foreach (var (option, value) in words.Zip(words.Skip(1)).Where(pair => pair.First is ['-', 'P', _, ..]))
        {
            variables.Set(GradleScript.Identifier(option[2..]), value);
        }

        foreach (var (name, value, literal) in scripts.SelectMany(script => script.Variables))
        {
            variables.Offer(name, value, literal);
        }

        foreach (var (name, value, literal) in catalog?.Versions ?? [])
        {
            variables.Offer(name, value, literal);
        }

        return variables;
    }

    /// <summary>A folder's scripts, with those that they apply.</summary>
    private List<GradleScript> Scripts(string folder, string[] names)
    {
        GradleScript Load(string path) => files.Load(path, _ => new GradleScript(path));
        var scripts = files.In(folder, names).Select(Load).ToList();
        for (var i = 0; i < scripts.Count; i++)
        {
            var applied = AppliedBy(scripts[i], folder).Where(path => !scripts.Exists(script => script.File == path));
            scripts.AddRange([.. applied.Distinct().Select(Load)]);
        }

        return scripts;
    }

    private IEnumerable<string> AppliedBy(GradleScript script, string project)
    {
        foreach (var (written, isOptional) in script.Applied)
        {
            var path = written is null ? null : FromRoot(OwnFolder().Replace(written, "."));
            if (path is null || path.Replace(root, "", StringComparison.Ordinal).Contains('$'))
            {
                files.CannotFollow(script.File, "it applies a script whose path cannot be evaluated");
            }
            else if (path.Contains("://", StringComparison.Ordinal))
            {
                files.CannotFollow(script.File, "it applies a script from an address, which is not fetched");
            }
            else if (Disk.MayBeFile(Paths.Resolve(path, project)))
            {
                yield return Paths.Resolve(path, project);
            }
            else if (!isOptional)
            {
                files.CannotFollow(script.File, $"it applies {written}, which is missing");
            }
        }
    }

    [GeneratedRegex(@"\$\{?((project\.|rootProject\.)?rootDir|rootProject\.projectDir|settingsDir)(\.(absolutePath|path)\}|\}|\b)")]
    private static partial Regex RootFolder();

    [GeneratedRegex(@"^\$\{?(project\.)?projectDir(\}|\b)")]
    private static partial Regex OwnFolder();

    private sealed record Entry(GradleDependency Dependency, string File);
}
