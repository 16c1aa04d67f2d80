namespace Notices.Detection;

/// <summary>How a manifest asks for a package, as its reader found it. The ecosystem turns this into an upgrade's steps.</summary>
/// <param name="Name">The package's name in the ecosystem.</param>
/// <param name="Spec">The version or range as it is written.</param>
internal record Declaration(string Name, string Spec)
{
    /// <summary>The section, group or table that holds it, in the ecosystem's own words.</summary>
    public string? Section { get; init; }

    /// <summary>The number of the line that holds the version, from 1, where the reader knows it.</summary>
    public int? Line { get; init; }

    /// <summary>Where the version is written: in the spec itself, or in a property that it uses, which may be in another file.</summary>
    public Literal? Literal { get; init; }
}
