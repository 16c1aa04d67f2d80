namespace Notices.Core;

/// <summary>What an app's templates say of a component's <c>where</c>.</summary>
/// <param name="Where">The condition in words.</param>
/// <param name="Answer"><c>yes</c>, <c>no</c> or <c>unknown</c>.</param>
/// <param name="Reason">The resource and the property that decided, or why that is unknown.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ConditionResult(string Where, string Answer, string Reason)
{
    /// <summary>Returns the condition and its answer as two sentences for a terminal.</summary>
    public override string ToString()
    {
        var finding = Answer switch
        {
            "yes" => "That holds here",
            "no" => "That does not hold here",
            _ => "Cannot tell whether that holds here",
        };
        return $"Only with {Where}. {finding}: {Reason}.";
    }

    internal static ConditionResult Of(Condition where, Answer answer, string reason)
    {
        var word = answer switch
        {
            Core.Answer.Yes => "yes",
            Core.Answer.No => "no",
            _ => "unknown",
        };
        return new ConditionResult(where.ToString().Replace("`", ""), word, SafeText.Line(reason).TrimEnd('.'));
    }
}
