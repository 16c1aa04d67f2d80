namespace Notices.Core;

/// <summary>The verdict on one component.</summary>
/// <param name="Component">The notice's component.</param>
/// <param name="Candidates">What the app has under that name, at any version.</param>
/// <param name="Matched">The candidates whose version is affected.</param>
/// <param name="Certainty">How sure the match is, or null if no candidate is affected.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ComponentVerdict(
    Component Component,
    IReadOnlyList<Fact> Candidates,
    IReadOnlyList<Fact> Matched,
    Certainty? Certainty
)
{
    /// <summary>What a match rests on.</summary>
    public Basis Basis { get; init; }

    /// <summary>The one thing to do that settles it; null where it is confirmed or clear.</summary>
    public string? Remedy { get; init; }

    /// <summary>The answer to the component's condition. Null if it has none, or the notice would not apply anyway.</summary>
    public ConditionResult? Condition { get; init; }

    /// <summary>The verdict in a word.</summary>
    public Outcome Outcome =>
        Certainty switch
        {
            Core.Certainty.Confirmed => Outcome.Confirmed,
            Core.Certainty.Possible => Outcome.Possible,
            _ => Remedy is null ? Outcome.Clear : Outcome.Undecided,
        };
}

/// <summary>The verdict on one alternative.</summary>
/// <param name="Components">A verdict for each of its components.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AlternativeVerdict(IReadOnlyList<ComponentVerdict> Components)
{
    /// <summary>The mildest outcome among the components, since all must match.</summary>
    public Outcome Outcome
    {
        get
        {
            var mildest = Outcome.Confirmed;
            for (var i = 0; i < Components.Count; i++)
            {
                mildest = Components[i].Outcome < mildest ? Components[i].Outcome : mildest;
            }

            return mildest;
        }
    }

    /// <summary>The weakest basis among the components.</summary>
    public Basis Basis
    {
        get
        {
            var weakest = Basis.Direct;
            for (var i = 0; i < Components.Count; i++)
            {
                weakest = Components[i].Basis > weakest ? Components[i].Basis : weakest;
            }

            return weakest;
        }
    }

    /// <summary>The least certainty among the components; null when any does not match.</summary>
    public Certainty? Certainty =>
        Outcome switch
        {
            Outcome.Confirmed => Core.Certainty.Confirmed,
            Outcome.Possible => Core.Certainty.Possible,
            _ => null,
        };
}

/// <summary>Why a notice does or does not apply to an app.</summary>
/// <param name="Notice">The notice.</param>
/// <param name="Alternatives">A verdict for each of its alternatives.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Verdict(Notice Notice, IReadOnlyList<AlternativeVerdict> Alternatives)
{
    /// <summary>The match of the alternative with the firmest basis, the first among equals. Null if none matches.</summary>
    public NoticeMatch? Match { get; } = MatchOf(Notice, Alternatives);

    /// <summary>The worst outcome among the alternatives, since any may match.</summary>
    public Outcome Outcome
    {
        get
        {
            var worst = Outcome.Clear;
            for (var i = 0; i < Alternatives.Count; i++)
            {
                worst = Alternatives[i].Outcome > worst ? Alternatives[i].Outcome : worst;
            }

            return worst;
        }
    }

    /// <summary>The components that leave an alternative undecided. Those of libraries come first.</summary>
    public IReadOnlyList<ComponentVerdict> Needs { get; } = NeedsOf(Alternatives);

    private static ComponentVerdict[] NeedsOf(IReadOnlyList<AlternativeVerdict> alternatives)
    {
        List<ComponentVerdict>? needs = null;
        for (var i = 0; i < alternatives.Count; i++)
        {
            if (alternatives[i].Outcome == Outcome.Undecided)
            {
                needs ??= [];
                needs.AddRange(alternatives[i].Components);
            }
        }

        if (needs is null or [_])
        {
            return needs?.ToArray() ?? [];
        }

        return [.. needs.Where(need => need.Outcome == Outcome.Undecided).OrderBy(need => need.Component.Name.IsLibrary ? 0 : 1)];
    }

    private static NoticeMatch? MatchOf(Notice notice, IReadOnlyList<AlternativeVerdict> alternatives)
    {
        AlternativeVerdict? firmest = null;
        foreach (var alternative in alternatives)
        {
            if (alternative.Certainty is not null && (firmest is null || alternative.Basis < firmest.Basis))
            {
                firmest = alternative;
            }
        }

        return firmest is null ? null : new NoticeMatch(notice, firmest);
    }
}
