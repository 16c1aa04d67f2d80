namespace Notices.Core;

/// <summary>Whether a value fits a pattern, from the lowest answer to the highest.</summary>
internal enum Answer
{
    No,
    Unknown,
    Yes,
}

/// <summary>An answer, and the value that decided it.</summary>
/// <param name="Key">Where that value stands in the resource, such as <c>Properties.AccessControl</c>.</param>
internal sealed record Fit(Answer Answer, string Key, TemplateValue Value)
{
    /// <summary>The same fit with yes and no swapped. Unknown stays unknown.</summary>
    public Fit Reversed => this with { Answer = (Answer)(Answer.Yes - Answer) };
}
