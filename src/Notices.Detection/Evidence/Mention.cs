using Semver;

namespace Notices.Detection;

/// <summary>One file's word on one package.</summary>
/// <param name="Package">Its npm name, in every language.</param>
/// <param name="Versions">Any, where the file names it without a version that can be told.</param>
/// <param name="File">The full path of the file that gives the version.</param>
internal sealed record Mention(string Package, VersionSet Versions, string File)
{
    /// <summary>The name that it is installed under, which differs for an npm alias.</summary>
    public string Name { get; init; } = Package;

    /// <summary>The app's dependency that brings this copy. Null where the app asks for it itself, or that is not known.</summary>
    public string? BroughtBy { get; init; }

    /// <summary>The folder of the project that asks for it, where another's file gives the version.</summary>
    public string? Asker { get; init; }

    /// <summary>How a manifest asks for it. Null for what is locked or installed.</summary>
    public Declaration? Declaration { get; init; }

    /// <summary>Whether it is installed, and jsii did not build it.</summary>
    public bool LacksJsii { get; init; }

    public bool IsCopy => Name.Contains('>');

    /// <summary>The same as a dependency's own copy, which is installed beside the app's and is reconciled apart from it.</summary>
    public Mention AsCopyOf(string dependency) => this with { Name = $"{dependency}>{Name}", BroughtBy = dependency };

    /// <summary>A mention of one version, or of any where that could not be read.</summary>
    public static Mention Exact(string package, SemVersion? version, string file) =>
        new(package, version is null ? VersionSet.Any : VersionSet.Of(version), file);
}
