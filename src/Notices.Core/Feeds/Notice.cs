using System.Collections.ObjectModel;

namespace Notices.Core;

/// <summary>How loudly a notice is shown.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Severity
{
    /// <summary>Yellow. A gate treats a notice without a severity as this.</summary>
    Warning,

    /// <summary>Red.</summary>
    Error,
}

/// <summary>One announcement, and who it is for.</summary>
/// <param name="Id">The issue that it belongs to.</param>
/// <param name="Title">One line, with placeholders not yet filled.</param>
/// <param name="Overview">What is wrong and what to do, with placeholders not yet filled.</param>
/// <param name="Alternatives">The notice applies when all components of any one alternative match.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Notice(NoticeId Id, string Title, string Overview, IReadOnlyList<IReadOnlyList<Component>> Alternatives)
{
    /// <summary>The severity, where the feed gives one.</summary>
    public Severity? Severity { get; init; }

    /// <summary>For each placeholder, the text that joins its values. One that is not listed uses a comma.</summary>
    public IReadOnlyDictionary<string, string> Separators { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The day on which it was announced, where the feed gives one.</summary>
    public DateOnly? Published { get; init; }

    /// <summary>The last day (UTC) on which it is shown.</summary>
    public DateOnly? Expires { get; init; }

    /// <summary>The ids of the advisories that it is about, such as a GHSA or CVE.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The command that the feed tells its users to acknowledge with, without the id. Null if the feed names none.</summary>
    public string? AcknowledgeCommand { get; init; }

    /// <summary>Whether the components come from <c>componentsV2</c>, which older CDK CLIs do not read.</summary>
    public bool UsesComponentsV2 { get; init; }

    /// <summary>The components of all alternatives.</summary>
    public IEnumerable<Component> Components => Alternatives.SelectMany(alternative => alternative);

    /// <summary>Whether the day of <see cref="Expires"/> is over.</summary>
    public bool IsExpired(DateTimeOffset now) => Expires < Dates.Utc(now);
}
