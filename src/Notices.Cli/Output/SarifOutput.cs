using System.Text.Json.Nodes;

namespace Notices.Cli;

/// <summary>SARIF 2.1.0, with all that GitHub code scanning requires.</summary>
internal static class SarifOutput
{
    private const int LongestDescription = 1024;

    public static string Format(NoticeReport report, bool isWhole, UserEnvironment environment)
    {
        var rules = report.Notices.Select(notice => notice.Match).GroupBy(match => match.Notice.Id).ToList();
        var apps = report.Projects.ToDictionary(app => app.Path);
        var problems = report
            .Feeds.Select(feed => feed.Fault)
            .OfType<string>()
            .Concat(report.Gaps.Select(gap => $"Not checked: {gap.Description}"));
        var results = report.Notices.Select(notice => Result(notice, apps[notice.Project], report.HasBaseline, environment));
        var run = new JsonObject
        {
            ["tool"] = new JsonObject
            {
                ["driver"] = new JsonObject
                {
                    ["name"] = "notices",
                    ["semanticVersion"] = typeof(SarifOutput).Assembly.GetName().Version?.ToString(3),
                    ["rules"] = new JsonArray([.. rules.Select(Rule)]),
                },
            },
            ["invocations"] = new JsonArray(
                new JsonObject
                {
                    ["executionSuccessful"] = isWhole,
                    ["toolExecutionNotifications"] = new JsonArray([
                        .. problems.Select(problem => new JsonObject { ["message"] = Message(SafeText.Line(problem)) }),
                    ]),
                }
            ),
            ["results"] = new JsonArray([.. results]),
        };
        return JsonOutput.Format(
            new JsonObject
            {
                ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
                ["version"] = "2.1.0",
                ["runs"] = new JsonArray(run),
            }
        );
    }

    // The notices under one number share a rule, which the gravest of them describes.
    private static JsonObject Rule(IEnumerable<NoticeMatch> sameNumber)
    {
        var match = sameNumber.FirstOrDefault(other => other.Notice.Severity == Severity.Error) ?? sameNumber.First();
        var aliases = sameNumber.SelectMany(other => other.Notice.Aliases).Distinct().ToList();
        List<string> tags = aliases.Count > 0 ? [.. aliases, "security"] : [];
        var properties = new JsonObject { ["tags"] = new JsonArray([.. tags.Select(tag => JsonValue.Create(tag))]) };
        if (aliases.Count > 0)
        {
            // A feed has no scores, so these are chosen for code scanning to show them as "high" and "medium".
            properties["security-severity"] = match.Notice.Severity == Severity.Error ? "8.0" : "5.0";
        }

        return new JsonObject
        {
            ["id"] = RuleId(match.Notice.Id),
            ["shortDescription"] = Message(match.Title, LongestDescription),
            ["fullDescription"] = Message(match.Overview, LongestDescription),
            ["helpUri"] = match.Notice.Id.Url,
            ["help"] = Message($"{match.Overview}\n\n{match.Notice.Id.Url}"),
            ["properties"] = properties,
            ["defaultConfiguration"] = new JsonObject { ["level"] = Level(match) },
        };
    }

    private static JsonObject Result(ReportedNotice notice, ProjectReport app, bool hasBaseline, UserEnvironment environment)
    {
        var match = notice.Match;
        var place = SarifPlace.Of(notice, app, environment);
        var names = string.Join(", ", match.Notice.Aliases.Prepend(match.Title.TrimEnd('.')));
        var paths = notice.Places.Count > 0 ? $" At {NoticeText.Places(notice)}." : "";
        var fixes = notice.Fixes.Count > 0 ? $" {Fix.Line(notice.Fixes)}." : "";
        var doubt = match.Remedy is { } remedy ? $" This is possible, not confirmed. To settle it, {SafeText.Line(remedy)}." : "";
        var lapse = notice.Lapse is null ? "" : $" {notice.Lapse}";
        var result = new JsonObject
        {
            ["ruleId"] = RuleId(match.Notice.Id),
            ["level"] = Level(match),
            ["message"] = Message($"{names}. Found: {NoticeText.Facts(match.Found)}.{paths}{fixes}{doubt}{lapse}"),
            ["locations"] = new JsonArray(
                new JsonObject
                {
                    ["physicalLocation"] = new JsonObject
                    {
                        ["artifactLocation"] = new JsonObject { ["uri"] = place.Uri },
                        ["region"] = new JsonObject { ["startLine"] = place.Line },
                    },
                }
            ),

            // The fingerprint has no line number, so an alert keeps its identity when the lock file's lines move. The key is our own,
            // since GitHub warns of a primaryLocationLineHash that it did not compute.
            ["partialFingerprints"] = new JsonObject { ["notice/v1"] = $"{match.Notice.Id}:{place.Uri}" },
        };
        if (hasBaseline)
        {
            result["baselineState"] = notice switch
            {
                { InBaseline: true } => "unchanged",
                { BaselineRemedy: not null } => "updated",
                _ => "new",
            };
        }

        if (notice.Acknowledgement is { } acknowledgement)
        {
            result["suppressions"] = new JsonArray(
                new JsonObject { ["kind"] = "external", ["justification"] = $"Acknowledged {NoticeText.Describe(acknowledgement)}" }
            );
        }

        return result;
    }

    // The parts are joined by dots, since SARIF reads a slash in an id as a hierarchy.
    private static string RuleId(NoticeId id) => $"{id.Repository.Owner}.{id.Repository.Name}.{id.IssueNumber}";

    private static string Level(NoticeMatch match) => (match.Notice.Severity ?? Severity.Warning).Word();

    private static JsonObject Message(string text, int longest = int.MaxValue) => new() { ["text"] = Shortened(Escaped(text), longest) };

    // In SARIF text, brackets make a link and braces a placeholder.
    private static string Escaped(string text) => text.Replace("[", @"\[").Replace("]", @"\]").Replace("{", "{{").Replace("}", "}}");

    // The cut splits neither a surrogate pair nor an escape.
    private static string Shortened(string escaped, int longest)
    {
        if (escaped.Length <= longest)
        {
            return escaped;
        }

        var end = longest - 1;
        if (char.IsLowSurrogate(escaped[end]))
        {
            end--;
        }

        return escaped[..end].TrimEnd('\\', '{', '}') + "…";
    }
}
