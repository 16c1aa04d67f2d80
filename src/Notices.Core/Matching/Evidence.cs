namespace Notices.Core;

/// <summary>What an app's construct tree can tell.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum TreeState
{
    /// <summary>There is none.</summary>
    Missing,

    /// <summary>The app has changed since. The tree shows that a construct is used, never that it is not.</summary>
    Stale,

    /// <summary>It holds every construct that the app uses.</summary>
    Fresh,
}

/// <summary>A package or tool that the app has, at a version that is not settled.</summary>
/// <param name="Name">A package is named with its dot.</param>
/// <param name="Candidates">One of these is true. One that stands for several versions has a <see cref="Fact.Range"/>.</param>
/// <param name="Remedy">The one thing to do that settles it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record OpenVersion(ComponentName Name, IReadOnlyList<Fact> Candidates, string Remedy);

/// <summary>All that is known of one app, and what is not.</summary>
/// <param name="Facts">Each of these is true. A construct of an <see cref="Open"/> package tells only that it is used.</param>
/// <param name="Tree">Whether the constructs among the facts are all that the app uses.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Evidence(IReadOnlyList<Fact> Facts, TreeState Tree)
{
    /// <summary>What has several candidates, or only a range.</summary>
    public IReadOnlyList<OpenVersion> Open { get; init; } = [];

    /// <summary>What to do for a fresh tree.</summary>
    public string TreeRemedy { get; init; } = "run cdk synth";

    /// <summary>What to do to learn the app's packages. Null where they are known: one that is not named here is then absent.</summary>
    public string? PackagesRemedy { get; init; }

    /// <summary>The installed packages that jsii did not build. A tree names only classes that it did.</summary>
    internal IReadOnlyList<string> WithoutJsii { get; init; } = [];

    /// <summary>Null without a fresh assembly.</summary>
    internal Templates? Templates { get; init; }

    /// <summary>The evidence of one who states all that they know.</summary>
    public static Evidence Stated(IEnumerable<Fact> facts, TreeState tree)
    {
        List<Fact> all = [.. facts];
        var knowsFramework = all.Exists(fact => Packages.IsFramework(fact.Name.Package));
        return new Evidence(all, tree) { PackagesRemedy = knowsFramework ? null : "give --component framework@VERSION" };
    }
}
