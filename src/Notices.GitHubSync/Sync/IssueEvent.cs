using System.Text.Json;

namespace Notices.GitHubSync;

/// <summary>What an <c>issues</c> webhook says about an issue. Anyone can write an issue, so all of it is only a hint.</summary>
/// <param name="Bodies">The body after the event and before it.</param>
/// <param name="Labels">The labels that it has, and one that it has just lost.</param>
public sealed record IssueEvent(NoticeId Issue, IReadOnlyList<string> Bodies, IReadOnlyList<string> Labels)
{
    /// <exception cref="NoticesException">The content is not such a payload.</exception>
    public static IssueEvent Parse(ReadOnlyMemory<byte> content, string source)
    {
        var payload = LenientJson.Parse(content, source);
        var issue = payload.Member("issue");
        var id = IdOf(payload)
            ?? throw new NoticesException($"{source}: not the payload of an issues event: it names no issue and repository.");
        string?[] bodies = [issue.Member("body").Text(), payload.Member("changes").Member("body").Member("from").Text()];
        string?[] labels =
        [
            .. issue.Member("labels").Items().Select(label => label.Member("name").Text()),
            payload.Member("label").Member("name").Text(),
        ];
        return new IssueEvent(id, [.. bodies.OfType<string>()], [.. labels.OfType<string>()]);
    }

    private static NoticeId? IdOf(JsonElement payload)
    {
        var issue = payload.Member("issue");
        var name = payload.Member("repository").Member("full_name").Text();
        if (Repository.TryParse(name, out var repository) && issue.Member("number").PositiveInteger() is { } number)
        {
            return new NoticeId(repository, number);
        }

        return RemoteIssue.HomeOf(issue.Member("url").Text());
    }
}
