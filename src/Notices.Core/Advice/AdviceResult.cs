using System.Text.Json.Serialization;

namespace Notices.Core;

/// <summary>Advice as the client's JSON output and the service's <c>match</c> route both give it.</summary>
/// <param name="Project">The app's path from where the search began.</param>
/// <param name="Name">A package, <c>cli</c> or a custom component.</param>
/// <param name="From">The app's version.</param>
/// <param name="To">The release to move to; null where none is known that does better.</param>
/// <param name="Clears">The notices that no longer apply after the upgrade.</param>
/// <param name="Remains">The notices that apply after the upgrade.</param>
/// <param name="Command">The command that makes the upgrade, if the app's package manager is known.</param>
/// <param name="Brings">Those of <paramref name="Remains"/> that are new.</param>
/// <param name="Changes">The new version of each package or tool that must change.</param>
/// <param name="NeedsCli">The first CLI that works with the release, where the app's CLI is not known.</param>
/// <param name="After">The last version that <paramref name="Remains"/> hit, where no later release is known.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AdviceResult(
    string Project,
    string Name,
    string? From,
    string? To,
    IReadOnlyList<long> Clears,
    IReadOnlyList<long> Remains,
    string? Command,
    IReadOnlyList<long> Brings,
    IReadOnlyDictionary<string, string> Changes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? NeedsCli = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? After = null
)
{
    /// <summary>Every step for the app's folder: a command, or a change by hand, which starts with "in FILE".</summary>
    public IReadOnlyList<string> Steps { get; init; } = [];

    /// <summary>The nearest older release to which no notice applies. It is set only if <see cref="To"/> is null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Back { get; init; }

    /// <summary>The result for one app's advice.</summary>
    public static AdviceResult Of(Advice advice, string project, string? command)
    {
        static List<long> Numbers(IEnumerable<Notice> notices) => [.. notices.Select(notice => notice.Id.IssueNumber).Distinct()];
        return new AdviceResult(
            project,
            advice.Name,
            advice.From?.ToString(),
            advice.To?.ToString(),
            Numbers(advice.Clears),
            Numbers(advice.Remains),
            command,
            Numbers(advice.Brings),
            advice.Changes.ToDictionary(change => change.Name, change => change.To.ToString()),
            advice.NeedsCli?.ToString(),
            advice.After?.ToString()
        )
        {
            Back = advice.Back?.ToString(),
        };
    }
}
