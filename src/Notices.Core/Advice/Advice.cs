using Semver;

namespace Notices.Core;

/// <summary>A move of one package or tool.</summary>
/// <param name="Name">A package's npm name, <c>cli</c>, or a custom component.</param>
/// <param name="From">Null where the app has not exactly one version of it.</param>
/// <param name="To">The version after the move.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record VersionChange(string Name, SemVersion? From, SemVersion To);

/// <summary>An upgrade, and what it does about the notices.</summary>
/// <param name="Name">A package's npm name, <c>cli</c>, or a custom component.</param>
/// <param name="From">The app's version. Null only for a planned upgrade, where that is not known.</param>
/// <param name="To">Null where no known release does better.</param>
/// <param name="Clears">The notices that hit it now, and not at <paramref name="To"/>.</param>
/// <param name="Remains">The notices that hit it at <paramref name="To"/>, or now if there is none.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Advice(string Name, SemVersion? From, SemVersion? To, IReadOnlyList<Notice> Clears, IReadOnlyList<Notice> Remains)
{
    /// <summary>Those of <see cref="Remains"/> that do not hit it now.</summary>
    public IReadOnlyList<Notice> Brings { get; init; } = [];

    /// <summary>All that moves: this one, the modules that stay in step with it, and <c>constructs</c> and the CLI where too old.</summary>
    public IReadOnlyList<VersionChange> Changes { get; init; } = [];

    /// <summary>The alpha modules that should follow the library, and have no known release to move to.</summary>
    public IReadOnlyList<string> ShouldFollow { get; init; } = [];

    /// <summary>Where <see cref="To"/> is null: the nearest lower release that no notice hits, if there is one.</summary>
    public SemVersion? Back { get; init; }

    /// <summary>The first CLI that works with <see cref="To"/>, where the app's CLI is not known.</summary>
    public SemVersion? NeedsCli { get; init; }

    /// <summary>The last version that <see cref="Remains"/> hit, where they end and no release after that is known.</summary>
    public SemVersion? After { get; init; }

    /// <summary>For a planned upgrade: whether some of <see cref="Remains"/> would count only because there is no fresh construct tree.</summary>
    public bool IsUnsure { get; init; }

    /// <summary>The name of the advice that this one is a part of, for a module that moves with the library.</summary>
    public string? Leader { get; init; }
}
