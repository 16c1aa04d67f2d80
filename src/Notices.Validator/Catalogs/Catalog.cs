using Semver;

namespace Notices.Validator;

/// <summary>A class, and the one that it extends.</summary>
public sealed record Inheritance(string Subclass, string Base);

/// <summary>The constructs and releases that really exist, by npm package.</summary>
public sealed class Catalog(IReadOnlyDictionary<string, PackageEntry> entries)
{
    private IReadOnlyList<SemVersion>? frameworkReleases;

    public static Catalog Empty { get; } = new(new Dictionary<string, PackageEntry>());

    public IReadOnlyDictionary<string, PackageEntry> Entries => entries;

    /// <summary>Each construct that another extends directly, in any release that was read. Both have their full names.</summary>
    public IReadOnlySet<Inheritance> Inheritances { get; init; } = new HashSet<Inheritance>();

    public PackageEntry? this[string? package] => entries.GetValueOrDefault(package ?? "");

    /// <summary>The npm package whose versions a component's are. For <c>framework</c> it is that of v2.</summary>
    public static string? PackageOf(ComponentName name) =>
        name.Kind switch
        {
            ComponentKind.Framework => Packages.CdkV2,
            ComponentKind.Cli => Packages.Cli,
            ComponentKind.Custom => name.Text,
            _ => name.Package,
        };

    public Catalog With(string package, PackageEntry entry) =>
        new(new Dictionary<string, PackageEntry>(entries) { [package] = entry }) { Inheritances = Inheritances };

    public Catalog With(IEnumerable<Inheritance> inheritances) =>
        new(entries) { Inheritances = Inheritances.Concat(inheritances).ToHashSet() };

    /// <summary>A component's releases in ascending order; none where they are not known.</summary>
    public IReadOnlyList<SemVersion> ReleasesOf(ComponentName name)
    {
        if (name.Kind != ComponentKind.Framework)
        {
            return ReleasesOfPackage(PackageOf(name));
        }

        frameworkReleases ??=
        [
            .. ReleasesOfPackage(Packages.CdkV1).Where(release => release.Major < 2),
            .. ReleasesOfPackage(Packages.CdkV2),
        ];
        return frameworkReleases;
    }

    /// <summary>The same without previews, unless there is nothing else.</summary>
    public IEnumerable<SemVersion> MainReleasesOf(ComponentName name)
    {
        var all = ReleasesOf(name);
        return all.Any(release => release.IsRelease) ? all.Where(release => release.IsRelease) : all;
    }

    private IReadOnlyList<SemVersion> ReleasesOfPackage(string? package) => this[package]?.Releases ?? [];
}
