using System.Text;
using System.Text.RegularExpressions;

namespace Notices.Validator;

/// <summary>The review's Markdown, as it grows.</summary>
internal sealed partial class ReviewPage(string start)
{
    private const int MostItems = 100;

    private readonly StringBuilder text = new(start);

    /// <summary>A fault as an item. Its command becomes code, or GitHub would take the "@" in it for a mention.</summary>
    public static string Fault(Diagnostic fault) =>
        $"Line {fault.Line}, {fault.Severity.Word()} {fault.Code}: {Command().Replace(fault.Message, "`$0`")}";

    public void AddMarkdown(string markdown) => text.Append(markdown);

    /// <summary>A list of plain texts. Without items there is no heading either.</summary>
    public void AddList(string heading, IEnumerable<string> items) => AddMarkedList(heading, items.Select(Markdown.Text));

    public void AddMarkedList(string heading, IEnumerable<string> items)
    {
        var lines = items.Distinct().ToList();
        if (lines.Count == 0)
        {
            return;
        }

        text.Append($"\n**{heading}**\n\n");
        foreach (var line in lines.Take(MostItems))
        {
            text.Append($"- {line}\n");
        }

        if (lines.Count > MostItems)
        {
            text.Append($"- And {lines.Count - MostItems} more.\n");
        }
    }

    public override string ToString() => text.ToString();

    [GeneratedRegex(@"notices-admin (catalog add [^\s`]+|new --subclasses)")]
    private static partial Regex Command();
}
