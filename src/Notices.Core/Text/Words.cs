namespace Notices.Core;

/// <summary>The small pieces of English that every output shares.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Words
{
    /// <summary><c>warning</c> or <c>error</c>.</summary>
    public static string Word(this Severity severity) => severity == Severity.Error ? "error" : "warning";

    internal static Severity? SeverityOf(string? word) =>
        word switch
        {
            "error" => Severity.Error,
            "warning" => Severity.Warning,
            _ => null,
        };

    /// <summary><c>confirmed</c> or <c>possible</c>.</summary>
    public static string Word(this Certainty certainty) => certainty == Certainty.Confirmed ? "confirmed" : "possible";

    /// <summary><c>clear</c>, <c>undecided</c>, <c>possible</c> or <c>confirmed</c>.</summary>
    public static string Word(this Outcome outcome) =>
        outcome switch
        {
            Outcome.Clear => "clear",
            Outcome.Undecided => "undecided",
            Outcome.Possible => "possible",
            _ => "confirmed",
        };

    /// <summary><c>direct</c>, <c>subclass</c>, <c>conflict</c>, <c>stale-tree</c>, <c>no-tree</c> or <c>no-jsii</c>.</summary>
    public static string Word(this Basis basis) =>
        basis switch
        {
            Basis.Direct => "direct",
            Basis.Subclass => "subclass",
            Basis.Conflict => "conflict",
            Basis.StaleTree => "stale-tree",
            Basis.NoJsii => "no-jsii",
            _ => "no-tree",
        };

    /// <summary>A length of time in its largest whole unit: "3 hours".</summary>
    public static string Duration(TimeSpan time) =>
        time switch
        {
            { TotalDays: >= 2 } => Count((long)time.TotalDays, "day"),
            { TotalHours: >= 1 } => Count((long)time.TotalHours, "hour"),
            { TotalMinutes: >= 1 } => Count((long)time.TotalMinutes, "minute"),
            _ => Count((long)time.TotalSeconds, "second"),
        };

    /// <summary>"1 notice", "2 notices".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a, b, c and 4 more".</summary>
    public static string FirstFew(IReadOnlyCollection<string> items, int most) =>
        items.Count <= most ? List(items) : $"{string.Join(", ", items.Take(most))} and {items.Count - most} more";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and") =>
        items.ToList() switch
        {
            [] => "",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} {conjunction} {last}",
        };
}
