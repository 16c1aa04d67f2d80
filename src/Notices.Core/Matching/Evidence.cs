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
/// <param name="Name">Its name. A package's ends in a dot, as in <c>aws-cdk-lib.</c></param>
/// <param name="Candidates">One of these is true. One that stands for several versions has a <see cref="Fact.Range"/>.</param>
/// <param name="Remedy">The one thing to do that settles it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record OpenVersion(ComponentName Name, IReadOnlyList<Fact> Candidates, string Remedy);

/// <summary>All that is known of one app, and what is not.</summary>
/// <param name="Facts">
/// What is known to be true. If a construct's package is <see cref="Open"/>, the construct's version is not to be trusted.
/// </param>
/// <param name="Tree">Whether the constructs among the facts are all that the app uses.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Evidence(IReadOnlyList<Fact> Facts, TreeState Tree)
{
    /// <summary>The packages and tools whose version is not settled: they have several candidates, or only a range.</summary>
    public IReadOnlyList<OpenVersion> Open { get; init; } = [];

    /// <summary>What to do for a fresh tree.</summary>
    public string TreeRemedy { get; init; } = "run cdk synth";

    /// <summary>
    /// The remedy if the app's packages are not known. If it is null they are known, and a package without a fact is absent.
    /// </summary>
    public string? PackagesRemedy { get; init; }

    /// <summary>
    /// The installed packages that jsii did not build. A tree never names their classes, so it cannot show them to be unused.
    /// </summary>
    internal IReadOnlyList<string> WithoutJsii { get; init; } = [];

    /// <summary>The app's CloudFormation templates, or null without a fresh assembly.</summary>
    internal Templates? Templates { get; init; }

    /// <summary>
    /// Makes evidence from facts that the caller states. If they include the framework, any package not among them is absent.
    /// </summary>
    public static Evidence Stated(IEnumerable<Fact> facts, TreeState tree)
    {
        List<Fact> all = [.. facts];
        var knowsFramework = all.Exists(fact => Packages.IsFramework(fact.Name.Package));
        return new Evidence(all, tree) { PackagesRemedy = knowsFramework ? null : "give --component framework@VERSION" };
    }
}
