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

    public static string Format(NoticeReport report, IReadOnlyList<AppExplanation>? explanations = null)
    {
        var result = new Report(
            [.. report.Notices.Select(notice => Result(notice, report.HasBaseline))],
            [.. report.Feeds.Select(feed => new FeedResult(feed.Source, feed.FetchedAt?.UtcDateTime, feed.IsStale, feed.Fault))],
            [.. report.Projects.Select(project => new ProjectResult(project.Path, project.Language?.Id))],
            [.. report.Undecided.Select(notice => Undecided(notice, report.HasBaseline))],
            [.. report.Advice.Select(Result)],
            [.. report.Gaps.Select(gap => SafeText.Line(gap.Description))],
            explanations?.SelectMany(app => app.Verdicts.Select(verdict => Explain(verdict, app))).ToList()
        );
        return Finish(JsonSerializer.Serialize(result, Types.Report));
    }

    public static string Removed(IEnumerable<Acknowledgement> removed)
    {
        var entries = removed.Select(acknowledgement => new JsonObject
        {
            ["repository"] = acknowledgement.Id.Repository.ToString(),
            ["issueNumber"] = acknowledgement.Id.IssueNumber,
            ["file"] = SafeText.Line(acknowledgement.File),
        });
        return Format(new JsonObject { ["removed"] = new JsonArray([.. entries]) });
    }

    public static string Format(JsonNode json) => Finish(json.ToJsonString(Types.Options));

    private static AdviceResult Result(AppAdvice upgrade)
    {
        var result = AdviceResult.Of(upgrade.Advice, upgrade.Project, upgrade.Command);
        return result with { Steps = [.. upgrade.Steps.Select(step => step.ToString())] };
    }

    private static string Finish(string json) => SafeText.JsonForBuildLog(json) + "\n";

    private static NoticeResult Result(ReportedNotice notice, bool hasBaseline)
    {
        ConstructPlace WithLine(ConstructPlace place) => notice.Places.FirstOrDefault(known => known.Path == place.Path) ?? place;
        var result = NoticeResult.Of(notice.Match, notice.Acknowledgement is not null);
        return result with
        {
            Project = notice.Project,
            Lapse = notice.Lapse,
            InBaseline = hasBaseline ? notice.InBaseline : null,
            BaselineRemedy = notice.BaselineRemedy is { } remedy ? SafeText.Line(remedy) : null,
            Found = [.. result.Found.Select(fact => fact with { Places = fact.Places?.Select(WithLine).ToList() })],
        };
    }

    private static UndecidedResult Undecided(UndecidedNotice notice, bool hasBaseline) =>
        new(
            notice.Verdict.Notice.Id.IssueNumber,
            notice.Verdict.Notice.Id.Repository.ToString(),
            notice.Project,
            [.. notice.Verdict.Needs.Select(need => need.Component.Name.Text).Distinct()],
            SafeText.Line(notice.Remedy),
            notice.Acknowledgement is not null,
            hasBaseline ? notice.InBaseline : null
        );

    private static VerdictResult Explain(Verdict verdict, AppExplanation app) =>
        new(
            verdict.Notice.Id.IssueNumber,
            verdict.Notice.Title,
            verdict.Match?.Certainty.Word(),
            verdict.Notice.Expires,
            [.. verdict.Alternatives.Select(alternative => alternative.Components.Select(Explain).ToList())],
            verdict.Outcome.Word(),
            app.Project,
            [.. app.Remarks.Select(SafeText.Line)]
        );

    private static ComponentResult Explain(ComponentVerdict verdict) =>
        new(
            verdict.Component.Name.Text,
            verdict.Component.Range.Text,
            verdict.Certainty?.Word(),
            [.. verdict.Candidates.Select(FactResult.Of)],
            verdict.Outcome.Word(),
            verdict.Remedy is { } remedy ? SafeText.Line(remedy) : null,
            verdict.Condition
        );

    private sealed record Report(
        List<NoticeResult> Notices,
        List<FeedResult> Feeds,
        List<ProjectResult> Projects,
        List<UndecidedResult> Undecided,
        List<AdviceResult> Advice,
        List<string> Unchecked,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<VerdictResult>? Explanations
    );

    private sealed record FeedResult(string Source, DateTime? FetchedAt, bool Stale, string? Error);

    private sealed record ProjectResult(string Path, string? Language);

    private sealed record UndecidedResult(
        long IssueNumber,
        string Repository,
        string Project,
        List<string> Needs,
        string Remedy,
        bool Acknowledged,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? InBaseline
    );

    private sealed record VerdictResult(
        long IssueNumber,
        string Title,
        string? Certainty,
        DateOnly? Expires,
        List<List<ComponentResult>> Alternatives,
        string Verdict,
        string Project,
        List<string> Remarks
    );

    private sealed record ComponentResult(
        string Name,
        string Version,
        string? Certainty,
        List<FactResult> Candidates,
        string Verdict,
        string? Remedy,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ConditionResult? Condition
    );

    [JsonSerializable(typeof(Report))]
    private sealed partial class Context : JsonSerializerContext;
}
