using System.Globalization;

namespace Notices.Core;

/// <summary>A notice's id as a user types it, with or without its repository.</summary>
/// <param name="Repository">Null where only the number was given.</param>
/// <param name="IssueNumber">The number.</param>
public sealed record TypedId(Repository? Repository, long IssueNumber)
{
    /// <summary>An advisory's id, where that was given in place of a number.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether a text has the form of an advisory's id, such as <c>GHSA-rx28-r23p-2qc3</c> or <c>CVE-2023-35165</c>.</summary>
    public static bool IsAlias(string text) =>
        text.Length <= 100
        && text.IndexOf('-') > 0
        && char.IsAsciiLetter(text[0])
        && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' or ':');

    /// <summary>Reads <c>16603</c>, <c>#16603</c>, <c>aws/aws-cdk#16603</c>, the issue's address, or an advisory's id.</summary>
    /// <exception cref="NoticesException">The text is none of these.</exception>
    public static TypedId Parse(string text)
    {
        var typed = text.Trim();
        if (IsAlias(typed))
        {
            return new TypedId(null, 0) { Alias = typed };
        }

        var (name, number) = Split(typed);
        Repository? repository = null;
        var hasRepository = name.Length == 0 || Repository.TryParse(name, out repository);
        if (hasRepository && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var parsed) && parsed > 0)
        {
            return new TypedId(repository, parsed);
        }

        throw new NoticesException($"\"{text}\" is not a notice's id. Give its number, owner/name#number, or the issue's address.");
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var separator = Repository is null ? "" : "#";
        return Alias ?? FormattableString.Invariant($"{Repository}{separator}{IssueNumber}");
    }

    /// <summary>Whether the notice has this id, or this alias.</summary>
    public bool Names(Notice notice) =>
        Alias is null ? Covers(notice.Id) : notice.Aliases.Contains(Alias, StringComparer.OrdinalIgnoreCase);

    /// <summary>Returns the id of the notice that the user means, or null if it is not among these.</summary>
    /// <exception cref="NoticesException">The typed id fits notices of several issues.</exception>
    public NoticeId? AmongNotices(IEnumerable<Notice> notices) => Single(notices.Where(Names).Select(notice => notice.Id));

    /// <summary>Whether the id has this number, and this repository if one was typed.</summary>
    public bool Covers(NoticeId id) => id.IssueNumber == IssueNumber && (Repository is null || Repository == id.Repository);

    /// <summary>Returns the id that the user means, or null if it is not among these.</summary>
    /// <exception cref="NoticesException">The typed id fits several of them.</exception>
    public NoticeId? Among(IEnumerable<NoticeId> ids) => Single(ids.Where(Covers));

    private static (string Repository, string Number) Split(string text)
    {
        var path = text.Split("://")[^1].Split('?', '#')[0].TrimEnd('/');
        if (path.Split('/') is [_, var owner, var name, "issues", var last])
        {
            return ($"{owner}/{name}", last);
        }

        return text.Split('#', 2) is [var before, var after] ? (before, after) : ("", text);
    }

    private NoticeId? Single(IEnumerable<NoticeId> ids)
    {
        var meant = ids.Distinct().ToList();
        if (meant.Count > 1)
        {
            var choices = Words.List(meant.Select(id => id.ToString()), "or");
            throw new NoticesException($"{this} is ambiguous. Give {choices}.");
        }

        return meant.FirstOrDefault();
    }
}
