using Semver;

namespace Notices.Core;

/// <summary>A move of one package or tool.</summary>
/// <param name="Name">A package's npm name, <c>cli</c>, or a custom component.</param>
/// <param name="From">The app's version, or null unless the app has exactly one.</param>
/// <param name="To">The version after the move.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record VersionChange(string Name, SemVersion? From, SemVersion To);

/// <summary>An upgrade, and what it does about the notices.</summary>
/// <param name="Name">A package's npm name, <c>cli</c>, or a custom component.</param>
/// <param name="From">The app's version. Null only for a planned upgrade, where that is not known.</param>
/// <param name="To">The release to move to, or null if no known release has fewer notices.</param>
/// <param name="Clears">The notices that apply now, and no longer at <paramref name="To"/>.</param>
/// <param name="Remains">The notices that apply at <paramref name="To"/>. If that is null, those that apply now.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Advice(string Name, SemVersion? From, SemVersion? To, IReadOnlyList<Notice> Clears, IReadOnlyList<Notice> Remains)
{
    /// <summary>The notices that the upgrade adds. They are in <see cref="Remains"/> too.</summary>
    public IReadOnlyList<Notice> Brings { get; init; } = [];

    /// <summary>
    /// Everything that must change version: this package, the modules that are released with it, and <c>constructs</c> and the CLI if
    /// they would be too old.
    /// </summary>
    public IReadOnlyList<VersionChange> Changes { get; init; } = [];

    /// <summary>The alpha modules that should follow the library, and have no known release to move to.</summary>
    public IReadOnlyList<string> ShouldFollow { get; init; } = [];

    /// <summary>The nearest older release to which no notice applies. It is set only if <see cref="To"/> is null.</summary>
    public SemVersion? Back { get; init; }

    /// <summary>The first CLI that works with <see cref="To"/>, where the app's CLI is not known.</summary>
    public SemVersion? NeedsCli { get; init; }

    /// <summary>The last version to which <see cref="Remains"/> apply. It is set only if they end and no later release is known.</summary>
    public SemVersion? After { get; init; }

    /// <summary>Whether some notices of a planned upgrade are only possible, because the app has no fresh tree.</summary>
    public bool IsUnsure { get; init; }

    /// <summary>If this advice is for a module that moves with the library: the library's name. Its advice includes this one.</summary>
    public string? Leader { get; init; }
}
