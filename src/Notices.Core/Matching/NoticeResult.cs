using System.Text.Json.Serialization;

namespace Notices.Core;

/// <summary>A match as the client's JSON output and the service's <c>match</c> route both give it.</summary>
/// <param name="IssueNumber">The notice's id.</param>
/// <param name="Repository">The <c>owner/name</c> of the issue's repository.</param>
/// <param name="Title">The title, with placeholders filled.</param>
/// <param name="Overview">The overview, with placeholders filled.</param>
/// <param name="Severity"><c>warning</c>, <c>error</c>, or null where the feed gives none.</param>
/// <param name="Url">The issue's address.</param>
/// <param name="Acknowledged">Whether the user has acknowledged it.</param>
/// <param name="Certainty"><c>confirmed</c> or <c>possible</c>.</param>
/// <param name="Found">The app's facts that matched.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record NoticeResult(
    long IssueNumber,
    string Repository,
    string Title,
    string Overview,
    string? Severity,
    string Url,
    bool Acknowledged,
    string Certainty,
    IReadOnlyList<FactResult> Found
)
{
    /// <summary><c>direct</c>, <c>subclass</c>, <c>no-tree</c>, <c>stale-tree</c>, <c>no-jsii</c> or <c>conflict</c>.</summary>
    public string Basis { get; init; } = Core.Basis.Direct.Word();

    /// <summary>The app's path from where the search began.</summary>
    public string Project { get; init; } = ".";

    /// <summary>The ids of the advisories that it is about, where it has any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Aliases { get; init; }

    /// <summary>What settles a possible match.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Remedy { get; init; }

    /// <summary>The answer to each condition of the matching components, or null if they have none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ConditionResult>? Conditions { get; init; }

    /// <summary>Why it shows although its number has been acknowledged.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Lapse { get; init; }

    /// <summary>Whether the baseline has it too; null without a baseline.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? InBaseline { get; init; }

    /// <summary>What to do in the baseline, to find out whether that has it too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? BaselineRemedy { get; init; }

    /// <summary>How many more facts matched than <see cref="Found"/> has, where the service has left some out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? MoreFound { get; init; }

    /// <summary>The result for a match.</summary>
    public static NoticeResult Of(NoticeMatch match, bool acknowledged) => Of(match, acknowledged, [.. match.Found.Select(FactResult.Of)]);

    /// <param name="found">The facts to list, which may be only the first few of the match's.</param>
    internal static NoticeResult Of(NoticeMatch match, bool acknowledged, FactResult[] found) =>
        new(
            match.Notice.Id.IssueNumber,
            match.Notice.Id.Repository.ToString(),
            match.Title,
            match.Overview,
            match.Notice.Severity?.Word(),
            match.Notice.Id.Url,
            acknowledged,
            match.Certainty.Word(),
            found
        )
        {
            MoreFound = match.Found.Count > found.Length ? match.Found.Count - found.Length : null,
            Basis = match.Basis.Word(),
            Aliases = match.Notice.Aliases.Count > 0 ? match.Notice.Aliases : null,
            Conditions = match.Conditions.Count > 0 ? match.Conditions : null,
            Remedy = match.Remedy is { } remedy ? SafeText.Line(remedy) : null,
        };
}

/// <summary>A fact in JSON.</summary>
/// <param name="Name">The construct, package or tool.</param>
/// <param name="Version">Its version; <c>*</c> for a language.</param>
/// <param name="Source">Where that was read.</param>
/// <param name="Environment">The environment of a bootstrap version.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FactResult(
    string Name,
    string Version,
    string Source,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Environment = null
)
{
    /// <summary>The versions that it may be at, where only a range is known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Range { get; init; }

    /// <summary>The construct that the notice names, where this one extends it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Extends { get; init; }

    /// <summary>A construct's first few uses.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ConstructPlace>? Places { get; init; }

    /// <summary>How many uses it has in all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Count { get; init; }

    /// <summary>The result for a fact.</summary>
    public static FactResult Of(Fact fact) =>
        new(
            SafeText.Line(fact.Label),
            fact.Name.Kind == ComponentKind.Language ? "*" : fact.Version.ToString(),
            SafeText.Line(fact.Source),
            fact.Environment
        )
        {
            Range = fact.Range?.ToString(),
            Extends = fact.Extends?.Text,
            Places = fact.Paths.Count == 0 ? null : [.. fact.Paths.Select(path => new ConstructPlace(path))],
            Count = fact.Paths.Count == 0 ? null : fact.Uses,
        };
}
