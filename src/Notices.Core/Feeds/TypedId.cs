using System.Globalization;

namespace Notices.Core;

/// <summary>A notice's id as a user types it, with or without its repository.</summary>
/// <param name="Repository">Null where only the number was given.</param>
/// <param name="IssueNumber">The number.</param>
public sealed record TypedId(Repository? Repository, long IssueNumber)
{
    /// <summary>Reads <c>16603</c>, <c>#16603</c>, <c>aws/aws-cdk#16603</c> or the issue's address.</summary>
    /// <exception cref="NoticesException">The text is none of these.</exception>
    public static TypedId Parse(string text)
    {
        var (name, number) =
            text.Trim().Split("://")[^1].Split('?', '#')[0].TrimEnd('/').Split('/') is [_, var owner, var repo, "issues", var last]
                ? ($"{owner}/{repo}", last)
            : text.Trim().Split('#', 2) is [var before, var after] ? (before, after)
            : ("", text.Trim());
        Repository? repository = null;
        return
            (name.Length == 0 || Repository.TryParse(name, out repository))
            && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed)
            && parsed > 0
            ? new TypedId(repository, parsed)
            : throw new NoticesException($"\"{text}\" is not a notice's id. Give its number, owner/name#number, or the issue's address.");
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Repository}{(Repository is null ? "" : "#")}{IssueNumber}");

    /// <summary>Whether this may mean that id.</summary>
    public bool Covers(NoticeId id) => id.IssueNumber == IssueNumber && (Repository is null || Repository == id.Repository);

    /// <summary>The one id among these that is meant, or null.</summary>
    /// <exception cref="NoticesException">Several are.</exception>
    public NoticeId? Among(IEnumerable<NoticeId> ids) =>
        ids.Where(Covers).Distinct().ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new NoticesException(
                $"{this} is ambiguous. Give {Words.List(several.Select(id => id.ToString()), "or")}."
            ),
        };
}
