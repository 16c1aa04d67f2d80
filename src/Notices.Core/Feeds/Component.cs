namespace Notices.Core;

/// <summary>One condition of a notice: the project has this thing at one of these versions.</summary>
/// <param name="Name">The thing.</param>
/// <param name="Range">The affected versions.</param>
public sealed record Component(ComponentName Name, VersionRange Range)
{
    /// <summary>The component as it stands under "Affected versions".</summary>
    public override string ToString() => Name.Kind == ComponentKind.Language ? $"{Name.LanguageLabel} apps" : $"{Name}: {Range}";
}
