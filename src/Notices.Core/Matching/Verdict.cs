namespace Notices.Core;

/// <summary>How sure a match is.</summary>
public enum Certainty
{
    /// <summary>An affected package is installed, but without a construct tree it is not known whether the app uses the affected part.</summary>
    Possible,

    /// <summary>The project has all that the notice names.</summary>
    Confirmed,
}

/// <summary>How one component fared.</summary>
/// <param name="Component">The notice's condition.</param>
/// <param name="Candidates">What the project has under that name, at any version.</param>
/// <param name="Matched">The candidates whose version is affected.</param>
/// <param name="Certainty">Null when none is.</param>
public sealed record ComponentVerdict(
    Component Component,
    IReadOnlyList<Fact> Candidates,
    IReadOnlyList<Fact> Matched,
    Certainty? Certainty
);

/// <summary>How one alternative fared.</summary>
/// <param name="Components">A verdict for each of its components.</param>
public sealed record AlternativeVerdict(IReadOnlyList<ComponentVerdict> Components)
{
    /// <summary>The least certainty among the components; null when any does not match.</summary>
    public Certainty? Certainty =>
        Components.Any(c => c.Certainty is null) ? null
        : Components.Any(c => c.Certainty == Core.Certainty.Possible) ? Core.Certainty.Possible
        : Core.Certainty.Confirmed;
}

/// <summary>Why a notice does or does not apply to a project.</summary>
/// <param name="Notice">The notice.</param>
/// <param name="Alternatives">A verdict for each of its alternatives.</param>
public sealed record Verdict(Notice Notice, IReadOnlyList<AlternativeVerdict> Alternatives)
{
    /// <summary>The first confirmed alternative as a match, else the first possible one, else null.</summary>
    public NoticeMatch? Match { get; } =
        (Alternatives.FirstOrDefault(a => a.Certainty == Certainty.Confirmed) ?? Alternatives.FirstOrDefault(a => a.Certainty is not null))
            is { } best
            ? new NoticeMatch(Notice, best)
            : null;
}
