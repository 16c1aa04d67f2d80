namespace Notices.Validator;

/// <summary>A kind of fault. Its code never changes its meaning.</summary>
public sealed record Rule(string Code, Severity Severity, string Summary);

/// <summary>A fault in a value, wherever that value stands.</summary>
internal sealed record Finding(Rule Rule, string Message);

/// <summary>One fault, at one place in a feed.</summary>
/// <param name="Column">Counted in characters, from 1.</param>
/// <param name="JsonPointer">Empty for the file as a whole.</param>
public sealed record Diagnostic(string Code, Severity Severity, string Message, int Line, int Column, string JsonPointer)
{
    /// <summary>The position in the feed's list of the notice at fault, if it is in one.</summary>
    public int? NoticeIndex => JsonPointer.Split('/') is ["", "notices", var index, ..] && int.TryParse(index, out var i) ? i : null;

    /// <summary>Whether it is in a notice that <c>--base</c> has just so. It is then a warning at most.</summary>
    public bool IsInUnchangedNotice { get; init; }

    public string In(string source) => SafeText.Line($"{source}:{Line}:{Column} {Severity.Word()} {Code}: {Message}");
}
