using Semver;

namespace Notices.Detection;

/// <summary>What one dependency file says of one package.</summary>
/// <param name="Package">The package's npm name, whatever the app's language.</param>
/// <param name="Versions">The versions that the file allows. If the version cannot be read, that is any.</param>
/// <param name="File">The full path of the file that gives the version.</param>
internal sealed record Mention(string Package, VersionSet Versions, string File)
{
    /// <summary>The name that it is installed under, which differs for an npm alias.</summary>
    public string Name { get; init; } = Package;

    /// <summary>The app's dependency that brings this copy. Null where the app asks for it itself, or that is not known.</summary>
    public string? BroughtBy { get; init; }

    /// <summary>The folder of the project that asks for the package. <see cref="File"/> may lie elsewhere, as a catalog does.</summary>
    public string? Asker { get; init; }

    /// <summary>How a manifest asks for it. Null for what is locked or installed.</summary>
    public Declaration? Declaration { get; init; }

    /// <summary>Whether the installed package was built without jsii, so that a tree does not name its constructs.</summary>
    public bool LacksJsii { get; init; }

    public bool IsCopy => Name.Contains('>');

    /// <summary>Marks this as a dependency's private copy, which is installed beside the app's and is reconciled apart from it.</summary>
    public Mention AsCopyOf(string dependency) => this with { Name = $"{dependency}>{Name}", BroughtBy = dependency };

    /// <summary>A mention of one version, or of any where that could not be read.</summary>
    public static Mention Exact(string package, SemVersion? version, string file) =>
        new(package, version is null ? VersionSet.Any : VersionSet.Of(version), file);
}
