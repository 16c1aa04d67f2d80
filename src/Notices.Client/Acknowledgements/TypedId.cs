using System.Globalization;

namespace Notices.Client;

/// <summary>A notice's id as a user types it, with or without its repository.</summary>
/// <param name="Repository">Null where only the number was given.</param>
/// <param name="IssueNumber">The number.</param>
public sealed record TypedId(Repository? Repository, long IssueNumber)
{
    /// <summary>Reads <c>16603</c>, <c>#16603</c>, <c>aws/aws-cdk#16603</c> or the issue's address.</summary>
    /// <exception cref="NoticesException">The text is none of these.</exception>
    public static TypedId Parse(string text)
    {
        var (name, number) = text.Trim().Split("://")[^1].Split('?', '#')[0].TrimEnd('/').Split('/') is [_, var owner, var repo, "issues", var last]
            ? ($"{owner}/{repo}", last)
            : text.Trim().Split('#', 2) is [var before, var after] ? (before, after) : ("", text.Trim());
        Repository? repository = null;
        return (name.Length == 0 || Repository.TryParse(name, out repository))
            && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed) && parsed > 0
            ? new TypedId(repository, parsed)
            : throw new NoticesException($"\"{text}\" is not a notice's id. Give its number, owner/name#number, or the issue's address.");
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Repository}{(Repository is null ? "" : "#")}{IssueNumber}");

    internal bool Covers(NoticeId id) => id.IssueNumber == IssueNumber && (Repository is null || Repository == id.Repository);

    /// <summary>The one id among these that is meant, or null.</summary>
    /// <exception cref="NoticesException">Several are.</exception>
    internal NoticeId? Among(IEnumerable<NoticeId> ids) => ids.Where(Covers).Distinct().ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => throw new NoticesException($"{this} is ambiguous. Give {Words.List(several.Select(id => id.ToString()), "or")}."),
    };

    /// <exception cref="NoticesException">No feed has the id, or several do.</exception>
    internal NoticeId Resolve(IReadOnlyList<FeedState> feeds)
    {
        if (Among(feeds.SelectMany(feed => feed.Feed?.Notices ?? []).Select(notice => notice.Id)) is { } id)
        {
            return id;
        }

        var broken = feeds.SelectMany(feed => feed.Feed?.Skipped ?? []).FirstOrDefault(skipped => skipped.IssueNumber == IssueNumber);
        throw new NoticesException(
            broken is not null ? $"The feed has {this}, but it cannot be read: {broken.Reason}."
            : feeds.FirstOrDefault(feed => feed.IsStale) is { } stale ? $"Notice {this} is not known. {stale.Fault}"
            : $"There is no notice {this} in {Words.List(feeds.Select(feed => feed.Source), "or")}.");
    }
}
