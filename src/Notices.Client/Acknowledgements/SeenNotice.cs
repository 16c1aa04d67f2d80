using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Client;

/// <summary>A notice as it was when the user acknowledged it: an item of an entry's <c>seen</c>.</summary>
internal sealed record SeenNotice(string? Title, string? AffectedVersions, Severity? Severity)
{
    public static SeenNotice Of(Notice notice) => new(notice.Title, NoticeBlock.AffectedVersions(notice), notice.Severity);

    public static SeenNotice Read(JsonElement item) =>
        new(item.Member("title").Text(), item.Member("affectedVersions").Text(), Words.SeverityOf(item.Member("severity").Text()));

    /// <summary>Authors may reword a title or correct a range, so a notice counts as a different one only if both have changed.</summary>
    public bool IsSameNotice(SeenNotice other) => Title == other.Title || AffectedVersions == other.AffectedVersions;

    public bool IsGraverThan(SeenNotice other) => Severity == Core.Severity.Error && other.Severity != Core.Severity.Error;

    public JsonNode ToJson() =>
        new JsonObject
        {
            ["title"] = Title,
            ["affectedVersions"] = AffectedVersions,
            ["severity"] = Severity?.Word(),
        };
}
