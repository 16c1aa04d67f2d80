using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Notices.Cli;

/// <summary>The output of <c>--format json</c>. Its keys are a contract.</summary>
internal static partial class JsonOutput
{
    private static readonly Context Types = new(
        new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        }
    );

    public static string Format(NoticeReport report, IReadOnlyList<Verdict>? verdicts = null) =>
        Finish(
            JsonSerializer.Serialize(
                new Report(
                    [.. report.Notices.Select(notice => NoticeResult.Of(notice.Match, notice.Acknowledgement is not null))],
                    [.. report.Feeds.Select(feed => new FeedResult(feed.Source, feed.FetchedAt?.UtcDateTime, feed.IsStale, feed.Fault))],
                    [.. report.Gaps.Select(gap => SafeText.Line(gap.Description))],
                    verdicts?.Select(Explain).ToList()
                ),
                Types.Report
            )
        );

    public static string Removed(IEnumerable<Acknowledgement> removed) =>
        Format(
            new JsonObject
            {
                ["removed"] = new JsonArray([
                    .. removed.Select(a => new JsonObject
                    {
                        ["repository"] = a.Id.Repository.ToString(),
                        ["issueNumber"] = a.Id.IssueNumber,
                        ["file"] = SafeText.Line(a.File),
                    }),
                ]),
            }
        );

    public static string Format(JsonNode json) => Finish(json.ToJsonString(Types.Options));

    private static string Finish(string json) => SafeText.JsonForBuildLog(json) + "\n";

    private static VerdictResult Explain(Verdict verdict) =>
        new(
            verdict.Notice.Id.IssueNumber,
            verdict.Notice.Title,
            verdict.Match?.Certainty.Word(),
            verdict.Notice.Expires,
            [
                .. verdict.Alternatives.Select(alternative =>
                    alternative
                        .Components.Select(c => new ComponentResult(
                            c.Component.Name.Text,
                            c.Component.Range.Text,
                            c.Certainty?.Word(),
                            [.. c.Candidates.Select(FactResult.Of)]
                        ))
                        .ToList()
                ),
            ]
        );

    private sealed record Report(
        List<NoticeResult> Notices,
        List<FeedResult> Feeds,
        List<string> Unchecked,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<VerdictResult>? Explanations
    );

    private sealed record FeedResult(string Source, DateTime? FetchedAt, bool Stale, string? Error);

    private sealed record VerdictResult(
        long IssueNumber,
        string Title,
        string? Certainty,
        DateOnly? Expires,
        List<List<ComponentResult>> Alternatives
    );

    private sealed record ComponentResult(string Name, string Version, string? Certainty, List<FactResult> Candidates);

    [JsonSerializable(typeof(Report))]
    private sealed partial class Context : JsonSerializerContext;
}
