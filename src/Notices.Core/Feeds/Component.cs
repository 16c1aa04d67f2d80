namespace Notices.Core;

/// <summary>A name and a range of versions in a notice. It matches an app that has the named thing at one of those versions.</summary>
/// <param name="Name">The construct, package, tool or language.</param>
/// <param name="Range">The affected versions.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Component(ComponentName Name, VersionRange Range)
{
    /// <summary>The condition that one of the construct's resources must meet, or null if the notice has none.</summary>
    internal Condition? Where { get; init; }

    /// <summary>The component as it stands under "Affected versions".</summary>
    public override string ToString() => Name.Kind == ComponentKind.Language ? $"{Name.LanguageLabel} apps" : $"{Name}: {Range}";
}
