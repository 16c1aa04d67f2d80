using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Notices.Admin;

/// <summary>Makes a notice's JSON from options, and from questions where a needed one is missing.</summary>
internal sealed partial class NoticeForm(Surroundings around)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Option<string> issue = new("--issue", "--issue-number")
    {
        HelpName = "ID",
        Description = "The issue's number or address.",
    };
    private readonly Option<string> title = new("--title") { Description = "What goes wrong, in up to 100 characters." };
    private readonly Option<string> overview = new("--overview") { Description = "What happens, and what users should do." };
    private readonly Option<string[]> components = new("--component")
    {
        HelpName = "NAME@RANGE",
        Description =
            "Who is affected; repeat it for alternatives. Join what must all hold with AND: \"language:go AND framework@2.150.0\".",
    };

    private readonly Option<string> severity = new Option<string>("--severity")
    {
        Description = "Yellow or red. Default: none.",
    }.AcceptOnlyFromAmong("warning", "error");
    private readonly Option<string> published = new("--published")
    {
        HelpName = "DATE",
        Description = "The day of publication. Default: today (UTC).",
    };
    private readonly Option<string> expires = new("--expires") { HelpName = "DATE", Description = "The notice's last day (UTC)." };
    private readonly Option<string[]> separators = new("--separator")
    {
        HelpName = "NAME=TEXT",
        Description = "What stands between a placeholder's values: \"ENVIRONMENTS= \".",
    };

    public static string Show(JsonNode notice) => notice.ToJsonString(Readable);

    public void AddTo(Command command) =>
        Array.ForEach<Option>([issue, title, overview, components, severity, published, expires, separators], command.Add);

    public JsonObject Fill(ParseResult parsed, Repository repository)
    {
        var asked = false;
        string Needed(Option option, string? given, string question)
        {
            asked |= given is null;
            return given ?? around.Ask(question) ?? throw new NoticesException($"{option.Name} is needed. See notices-admin new --help.");
        }

        var number = Number(Needed(issue, parsed.GetValue(issue), "Issue (number or address)"), repository);
        var notice = new JsonObject
        {
            ["title"] = Needed(title, parsed.GetValue(title), "Title (what goes wrong)"),
            ["issueNumber"] = number,
            ["overview"] = Needed(overview, parsed.GetValue(overview), "Overview (what happens, and what to do)").ReplaceLineEndings("\n"),
        };
        List<string> typed = [.. parsed.GetValue(components) ?? []];
        if (typed is [])
        {
            typed.Add(Needed(components, null, "Affected (NAME@RANGE, such as cli@>=2.1.0 <2.3.0)"));
            while (around.Ask("Also affected (or nothing)") is { Length: > 0 } more)
            {
                typed.Add(more);
            }
        }

        var alternatives = typed.Select(text => And().Split(text).Select(Component).ToArray()).ToList();
        var isFlat = alternatives.TrueForAll(all => all.Length == 1);
        var list = new JsonArray([.. alternatives.Select(all => all is [var only] ? only : (JsonNode)new JsonArray(all))]);
        (string Key, JsonNode? Value)[] rest =
        [
            (
                "severity",
                parsed.GetValue(severity)
                    ?? (
                        asked && around.Ask("Severity (warning, error or nothing)") is { Length: > 0 } answer
                            ? answer.ToLowerInvariant()
                            : null
                    )
            ),
            ("components", isFlat ? list : []),
            ("componentsV2", isFlat ? null : list),
            (
                "dynamicValues",
                parsed.GetValue(separators) is { Length: > 0 } given
                    ? new JsonObject(given.Select(Separator).Reverse().DistinctBy(pair => pair.Key))
                    : null
            ),
            ("schemaVersion", isFlat ? "1" : "2"),
            ("published", parsed.GetValue(published) ?? Dates.Format(around.Today)),
            ("expires", parsed.GetValue(expires)),
        ];
        foreach (var (key, value) in rest.Where(member => member.Value is not null))
        {
            notice[key] = value;
        }

        return notice;
    }

    private static long Number(string text, Repository repository) =>
        TypedId.Parse(text) is var id && (id.Repository ?? repository) == repository
            ? id.IssueNumber
            : throw new NoticesException(
                $"{id} is not an issue of {repository}, the feed's repository. Transfer it there and back, and give the number that it had there."
            );

    private static JsonNode Component(string text) =>
        text.LastIndexOf('@') is > 0 and var at ? new JsonObject { ["name"] = text[..at].Trim(), ["version"] = text[(at + 1)..].Trim() }
        : new ComponentName(text.Trim()).Kind == ComponentKind.Language ? new JsonObject { ["name"] = text.Trim(), ["version"] = "*" }
        : throw new NoticesException($"A component is NAME@RANGE, such as \"cli@>=2.1.0 <2.3.0\", not \"{text}\".");

    private static KeyValuePair<string, JsonNode?> Separator(string text) =>
        text.Split('=', 2) is [var name, var separator]
            ? new(name, new JsonObject { ["separator"] = separator })
            : throw new NoticesException($"--separator takes NAME=TEXT, such as \"ENVIRONMENTS= \", not \"{text}\".");

    [GeneratedRegex(@"\s+AND\s+(?=[@a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex And();
}
