namespace Notices.Core;

/// <summary>A feed as <see cref="FeedReader"/> understood it.</summary>
/// <param name="Name">The display name, where the feed gives one.</param>
/// <param name="Repository">Where its issues are.</param>
/// <param name="CustomComponents">The names beyond the CDK's that it may use.</param>
/// <param name="Notices">The notices in feed order, expired ones included.</param>
/// <param name="Skipped">The entries that were too broken to read.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Feed(
    string? Name,
    Repository Repository,
    IReadOnlyList<string> CustomComponents,
    IReadOnlyList<Notice> Notices,
    IReadOnlyList<SkippedNotice> Skipped
)
{
    /// <summary>
    /// False for a feed that has custom components and names none of the CDK's. Text for its users then leaves the CDK out.
    /// </summary>
    public bool IsAboutCdk =>
        SpeaksOfCdk(CustomComponents, Notices.SelectMany(notice => notice.Components).Select(component => component.Name));

    /// <summary>
    /// Computes <see cref="IsAboutCdk"/> from the names alone. <c>cli</c> does not count as the CDK's, since an author may mean their own
    /// CLI by it.
    /// </summary>
    public static bool SpeaksOfCdk(IReadOnlyCollection<string> customComponents, IEnumerable<ComponentName> named) =>
        customComponents.Count == 0
        || named.Any(name =>
            name.Kind is ComponentKind.Framework or ComponentKind.Bootstrap or ComponentKind.Language
            || name.Package == Packages.Constructs
            || name.Package?.Contains("aws-cdk", StringComparison.Ordinal) == true
        );
}

/// <summary>An entry of a feed that could not be read.</summary>
/// <param name="Index">Its place in the list, from 0.</param>
/// <param name="IssueNumber">Its issue number, if that much could be read.</param>
/// <param name="Reason">What is wrong with it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record SkippedNotice(int Index, long? IssueNumber, string Reason)
{
    /// <summary>The entry and the reason, for a message.</summary>
    public override string ToString() => IssueNumber is null ? $"entry {Index + 1}: {Reason}" : $"notice {IssueNumber}: {Reason}";
}
