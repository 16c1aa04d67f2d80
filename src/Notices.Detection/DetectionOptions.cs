namespace Notices.Detection;

/// <summary>What a <see cref="Detector"/> is asked, and what it is told.</summary>
/// <param name="Wanted">The names to learn about. The framework and <c>constructs</c> are always among them.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record DetectionOptions(IReadOnlyCollection<ComponentName> Wanted)
{
    /// <summary>What the caller knows of every app.</summary>
    public IReadOnlyList<Fact> Stated { get; init; } = [];

    /// <summary>The full path of the program that is being run. If it is the CDK's CLI, its version is the one that counts.</summary>
    public string? Program { get; init; }
}
