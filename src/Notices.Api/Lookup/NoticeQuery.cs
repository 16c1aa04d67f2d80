using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Notices.Api;

/// <summary>The filters of the list. All are taken as text, so that a wrong one is refused by name.</summary>
internal sealed class NoticeQuery
{
    [FromQuery(Name = "component"), Description("A component's name. A prefix and the constructs under it find each other.")]
    public string? Component { get; init; }

    [FromQuery(Name = "version"), Description("A version that the component's range must hold, such as 2.150.0.")]
    public string? Version { get; init; }

    [FromQuery(Name = "severity"), Description("warning, error or none.")]
    public string? Severity { get; init; }

    [FromQuery(Name = "q"), Description("Words that must all stand in the number, an alias, the text or the components.")]
    public string? Text { get; init; }

    [FromQuery(Name = "page"), Description("From 1.")]
    public string? Page { get; init; }

    [FromQuery(Name = "pageSize"), Description("From 1 to 500. Default: 100.")]
    public string? PageSize { get; init; }

    public static bool Knows(string parameter) =>
        parameter.ToLowerInvariant() is "component" or "version" or "severity" or "q" or "page" or "pagesize";

    /// <exception cref="FieldException">A value is wrong.</exception>
    public (int Page, int Size) Paging() => (Number("page", Page, 1, 1_000_000), Number("pageSize", PageSize, 100, 500));

    /// <exception cref="FieldException">A value is wrong.</exception>
    public Func<Notice, bool> Filter()
    {
        var version = string.IsNullOrEmpty(Version) ? null : FieldException.Guard("version", () => Versions.Parse(Version));
        var severity = Severity?.ToLowerInvariant() ?? "";
        if (severity is not ("" or "warning" or "error" or "none"))
        {
            throw new FieldException("severity", $"\"{Severity}\" is not a severity. Use warning, error or none.");
        }

        var words = (Text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Distinct().ToList();
        var name = Component?.Trim() ?? "";

        bool Fits(Core.Component component)
        {
            var hasName = name.Length == 0 ? component.Name.Kind != ComponentKind.Language : Concerns(component.Name, name);
            return hasName && (version is null || component.Range.Contains(version));
        }

        bool HasSeverity(Notice notice) => severity.Length == 0 || severity == (notice.Severity?.Word() ?? "none");
        bool HasComponent(Notice notice) => (name.Length == 0 && version is null) || notice.Components.Any(Fits);

        return notice => HasSeverity(notice) && HasComponent(notice) && HasWords(notice, words);
    }

    private static bool HasWords(Notice notice, List<string> words)
    {
        if (words.Count == 0)
        {
            return true;
        }

        var text =
            $"#{notice.Id.IssueNumber} {notice.Title} {notice.Overview} {string.Join(' ', notice.Components)} {string.Join(' ', notice.Aliases)}";
        return words.TrueForAll(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    private static bool Concerns(ComponentName listed, string asked) =>
        listed.Text == asked
        || listed.Text.StartsWith(asked.TrimEnd('.') + ".", StringComparison.Ordinal)
        || (listed.Text.EndsWith('.') && asked.StartsWith(listed.Text, StringComparison.Ordinal))
        || (listed.Kind == ComponentKind.Framework && Packages.IsFramework(asked.TrimEnd('.')));

    private static int Number(string field, string? text, int usual, int most)
    {
        if (string.IsNullOrEmpty(text))
        {
            return usual;
        }

        if (!int.TryParse(text, out var number) || number < 1 || number > most)
        {
            throw new FieldException(field, $"\"{text}\" is not a whole number from 1 to {most}.");
        }

        return number;
    }
}
