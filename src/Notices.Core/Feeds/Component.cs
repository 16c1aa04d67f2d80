namespace Notices.Core;

/// <summary>One part of a notice's audience: the project has this thing at one of these versions.</summary>
/// <param name="Name">The thing.</param>
/// <param name="Range">The affected versions.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Component(ComponentName Name, VersionRange Range)
{
    /// <summary>What one of the construct's resources must be like, where the notice says.</summary>
    internal Condition? Where { get; init; }

    /// <summary>The component as it stands under "Affected versions".</summary>
    public override string ToString() => Name.Kind == ComponentKind.Language ? $"{Name.LanguageLabel} apps" : $"{Name}: {Range}";
}
