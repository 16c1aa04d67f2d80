using System.Text;
using System.Text.RegularExpressions;

namespace Notices.GitHubSync;

/// <summary>The generated part of an issue.</summary>
public static partial class Section
{
    public const string Begin = "<!-- notices:begin -->";
    public const string End = "<!-- notices:end -->";

    private const string FooterStart = "_This section is generated, and edits to it are undone.";

    /// <summary>From marker to marker. It records the notices' own ids, since a transferred issue has another.</summary>
    /// <param name="editUrl">Where the feed's file is, if that is known.</param>
    public static string Render(IReadOnlyList<Notice> notices, Uri? editUrl)
    {
        var ids = notices.Select(notice => notice.Id).Distinct().ToList();
        var text = new StringBuilder(Head(ids));
        foreach (var notice in notices)
        {
            AppendNotice(text, notice);
        }

        var commands = notices.SelectMany(Commands).Distinct();
        var file = editUrl is null ? "`data/notices.json`" : $"[the feed](<{editUrl.AbsoluteUri}>)";
        return text.Append($"To stop seeing this in your terminal, run {Words.List(commands, "or")}.\n\n")
            .Append($"{FooterStart} To change it, open a pull request on {file}._\n{End}")
            .ToString();
    }

    private static void AppendNotice(StringBuilder text, Notice notice)
    {
        text.Append($"## {Markdown.Text(Audience.Generalized(notice, notice.Title))}\n\n");
        text.Append($"{Markdown.Text(Audience.Generalized(notice, notice.Overview))}\n\n");
        if (Fix.For(notice) is { Count: > 0 } fixes)
        {
            text.Append($"**{Markdown.Text(Fix.Line(fixes))}.**\n\n");
        }

        if (notice.Aliases.Count > 0)
        {
            text.Append($"**Also known as:** {Markdown.Text(string.Join(", ", notice.Aliases))}\n\n");
        }

        if (notice.Severity is { } severity)
        {
            text.Append($"**Severity:** {severity.Word()}\n\n");
        }

        var versioned = notice.Components.Where(component => component.Name.Kind != ComponentKind.Language);
        var components = string.Join(", ", versioned.Select(component => $"`{component}`").Distinct());
        text.Append($"**Who is affected** ({Markdown.Text(components)})\n\n");
        foreach (var sentence in Audience.Of(notice))
        {
            text.Append($"- {Markdown.Text(sentence)}\n");
        }

        text.Append('\n');
    }

    private static IEnumerable<string> Commands(Notice notice)
    {
        yield return Markdown.Text($"`{notice.AcknowledgeCommand ?? "notices acknowledge"} {notice.Id.IssueNumber}`");
        if (notice.Id.Repository == Repository.Cdk && notice.AcknowledgeCommand is null)
        {
            yield return $"`cdk acknowledge {notice.Id.IssueNumber}`";
        }
    }

    /// <summary>A section that shows nothing, and only keeps the record.</summary>
    internal static string Hidden(IEnumerable<NoticeId> ids) => Head(ids) + End;

    /// <summary>The ids that a text's records name.</summary>
    internal static List<NoticeId> RecordsIn(string text)
    {
        var ids = new List<NoticeId>();
        foreach (var word in Record().Matches(text).SelectMany(record => record.Groups[1].Value.Split(' ')))
        {
            if (
                word.Split('#') is [var name, var digits]
                && Repository.TryParse(name, out var repository)
                && long.TryParse(digits, out var number)
            )
            {
                ids.Add(new NoticeId(repository, number));
            }
        }

        return ids;
    }

    [GeneratedRegex(@"<!-- notices:for ([^<>\r\n]*) -->")]
    internal static partial Regex Record();

    [GeneratedRegex($@"(?m)^{FooterStart}[^\r\n]*\._")]
    internal static partial Regex Footer();

    private static string Head(IEnumerable<NoticeId> ids) => $"{Begin}\n<!-- notices:for {string.Join(' ', ids)} -->\n";
}
