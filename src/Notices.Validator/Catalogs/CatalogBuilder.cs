using Semver;

namespace Notices.Validator;

/// <summary>Reads packages into a catalog. What the catalog holds already is not downloaded again.</summary>
/// <param name="say">Takes lines of progress.</param>
public sealed class CatalogBuilder(Catalog start, Action<string> say)
{
    private readonly Ancestry ancestry = new(say);
    private readonly List<string> failures = [];

    public Catalog Catalog { get; private set; } = start;

    /// <summary>Why each source that could not be added could not.</summary>
    public IReadOnlyList<string> Failures => failures;

    /// <param name="sources">Each is <c>PACKAGE</c>, <c>PACKAGE@VERSION</c> or the path of a tarball.</param>
    public async Task AddAsync(IReadOnlyList<string> sources)
    {
        // Tarballs are opened first, since one may hold the base classes of another.
        var local = new List<JsiiAssembly>();
        await EachAsync(sources.Where(IsTarball), async path =>
        {
            await using var file = InputFile.Open(path);
            if (JsiiAssembly.FromTarball(file, path) is { } assembly)
            {
                local.Add(assembly);
                ancestry.Learn(assembly);
            }
            else
            {
                AddReleaseOnly(file, path);
            }
        });
        await EachAsync(sources.Where(source => !IsTarball(source)), AddFromRegistryAsync);
        foreach (var assembly in local)
        {
            await TakeAsync(assembly.Name, assembly.Version, assembly, "");
        }

        if (sources.Any(source => source.Split('@')[0] is Packages.CdkV2 or Packages.Cli))
        {
            await EachAsync([Packages.CdkV2], _ => AddNeedsAsync());
        }
    }

    /// <summary>
    /// The releases worth reading: each major version's first and last, and enough in between that a construct which
    /// came and went is seen. Newest first.
    /// </summary>
    private static List<SemVersion> Sample(PackageEntry entry)
    {
        // Previews, and the 0.x before a first stable release, are read only where there is nothing else.
        var releases = entry.Releases.GroupBy(release => (release.IsRelease, release.Major > 0)).MaxBy(kind => kind.Key)!.ToList();
        var widestGap = Math.Max(12, releases.Count / 30);
        var wanted = new List<SemVersion>();
        var last = 0;
        for (var i = 0; i < releases.Count; i++)
        {
            var isEdge =
                i == 0
                || i == releases.Count - 1
                || releases[i - 1].Major != releases[i].Major
                || releases[i + 1].Major != releases[i].Major;
            if (entry.Read.Contains(releases[i]) || isEdge || i - last >= widestGap)
            {
                last = i;
                wanted.Insert(0, releases[i]);
            }
        }

        return [.. wanted.Except(entry.Read)];
    }

    private static bool IsTarball(string source) =>
        source.EndsWith(".tgz", StringComparison.OrdinalIgnoreCase) || source.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase);

    private async Task EachAsync(IEnumerable<string> sources, Func<string, Task> add)
    {
        foreach (var source in sources)
        {
            try
            {
                await add(source);
            }
            catch (NoticesException e)
            {
                failures.Add(e.Message);
            }
        }
    }

    private void AddReleaseOnly(Stream tarball, string path)
    {
        var manifest = Tarball.ReadJson<Manifest>(tarball, path, "package.json");
        if (manifest is not { Name: { } package } || !Npm.IsPackageName(package) || !Versions.TryParse(manifest.Version, out var release))
        {
            throw new NoticesException(Tarball.Damaged(path, "it has no package.json with a name and a version."));
        }

        Catalog = Catalog.With(package, (Catalog[package] ?? PackageEntry.Empty).WithReleases([release]));
        SayNotJsii(package);
    }

    private void SayNotJsii(string package) =>
        say($"  {package}: not a jsii package, so only its releases are recorded. Notices name it as a whole: \"{package}.\"");

    private async Task AddFromRegistryAsync(string source)
    {
        var at = source.LastIndexOf('@');
        var package = at > 0 ? source[..at] : source;
        var version = at > 0 ? source[(at + 1)..] : null;
        var entry = (Catalog[package] ?? PackageEntry.Empty).WithReleases(await Npm.ReleasesAsync(package));
        if (entry.Releases.Any(release => release.IsRelease))
        {
            entry = entry with { Deprecated = await Npm.DeprecatedAsync(package) };
        }

        var range = new VersionRange(version is null or "latest" ? "*" : version);
        var newest = entry.Releases.LastOrDefault(release => release.IsRelease && range.Contains(release))
            ?? entry.Releases.LastOrDefault(range.Contains)
            ?? throw new NoticesException($"{package} has no release {version}.");
        say($"{package}: {Words.Count(entry.Releases.Count, "release")}");

        var wanted = new List<SemVersion>();
        if (package != Packages.Cli)
        {
            List<SemVersion> chosen = version is null ? Sample(entry) : [newest];
            wanted.AddRange(chosen.Except(entry.Read));
        }

        if (LacksBaseClasses(package, entry))
        {
            wanted.AddRange(entry.Read.Reverse());
        }

        NoticesException? missed = null;
        foreach (var (index, release) in wanted.Index())
        {
            try
            {
                if (await Npm.AssemblyAsync(package, release) is { } assembly)
                {
                    await TakeAsync(package, release, assembly, $" ({index + 1} of {wanted.Count})");
                }
                else if (index == 0 && entry.Read.Count == 0)
                {
                    SayNotJsii(package);
                    break;
                }
            }
            catch (NoticesException e) when (version is null)
            {
                // A few old tarballs cannot be had, and their neighbours stand in for them.
                missed = e;
                say($"  skipped: {e.Message}");
            }
        }

        if (missed is not null && Catalog[package] is not { Read.Count: > 0 })
        {
            throw missed;
        }

        var withTypes = Catalog[package] ?? entry;
        Catalog = Catalog.With(package, withTypes.WithReleases(entry.Releases) with { Deprecated = entry.Deprecated });
    }

    // So does every entry of a catalog of version 1. The package "constructs" holds the root, which has none.
    private bool LacksBaseClasses(string package, PackageEntry entry) =>
        package != Packages.Constructs
        && entry.Constructs.Count > 0
        && !Catalog.Inheritances.Any(step => step.Subclass.StartsWith(package + ".", StringComparison.Ordinal));

    private async Task AddNeedsAsync()
    {
        if (Catalog[Packages.CdkV2] is not { } library)
        {
            return;
        }

        say($"{Packages.CdkV2}: what each release needs of {Packages.Constructs} and of the CLI");
        var constructs = await LibraryNeeds.ConstructsAsync();
        var clis = Catalog[Packages.Cli] is { } cli ? await LibraryNeeds.ClisAsync(library, cli) : library.NeedsCli;
        Catalog = Catalog.With(Packages.CdkV2, library with { NeedsConstructs = constructs, NeedsCli = clis });
    }

    private async Task TakeAsync(string package, SemVersion release, JsiiAssembly assembly, string progress)
    {
        var types = await ancestry.SortAsync(assembly, Catalog);
        var entry = (Catalog[package] ?? PackageEntry.Empty).WithTypes(release, types);
        Catalog = Catalog.With(package, entry).With(ancestry.Inheritances);
        say($"  {package}@{release}: {Words.Count(types[TypeKind.Construct].Count(), "construct")}{progress}");
    }

    private sealed record Manifest(string? Name, string? Version);
}
