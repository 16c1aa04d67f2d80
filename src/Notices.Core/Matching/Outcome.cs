namespace Notices.Core;

/// <summary>What the evidence says of a notice, from the mildest to the worst.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Outcome
{
    /// <summary>No version that the app may have is affected.</summary>
    Clear,

    /// <summary>Something that the notice asks about is not known.</summary>
    Undecided,

    /// <summary>See <see cref="Certainty.Possible"/>.</summary>
    Possible,

    /// <summary>See <see cref="Certainty.Confirmed"/>.</summary>
    Confirmed,
}

/// <summary>How sure a match is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Certainty
{
    /// <summary>There is a sign that the app is affected, and one step would settle it. The <see cref="Basis"/> says which.</summary>
    Possible,

    /// <summary>The app has all that the notice names.</summary>
    Confirmed,
}

/// <summary>What a match rests on, from the firmest to the weakest.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Basis
{
    /// <summary>The app has what the notice names, and every version that it may have is affected.</summary>
    Direct,

    /// <summary>It has a construct that extends the named one.</summary>
    Subclass,

    /// <summary>Some of the candidates for a version are affected.</summary>
    Conflict,

    /// <summary>The package is affected, and the construct tree is out of date.</summary>
    StaleTree,

    /// <summary>The package is affected, and there is no construct tree.</summary>
    NoTree,

    /// <summary>The package is affected, and no tree can show its constructs, since jsii did not build it.</summary>
    NoJsii,
}
