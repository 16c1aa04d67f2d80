namespace Notices.Core;

/// <summary>Puts a <c>where</c> into words. Keys and values stand in backticks.</summary>
internal static class PatternText
{
    /// <summary>Returns words such as "a resource where `Type` is `AWS::S3::Bucket` and `AccessControl` is absent".</summary>
    public static string Of(Pattern where) =>
        where is Pattern.AllOf { Members: [] } ? "any resource" : SafeText.Line($"a resource where {Clause(where, "", isInner: false)}");

    /// <summary>Drops the "Properties." that nearly all keys have, unless the rest would read as the resource's own key.</summary>
    public static string ShortKey(string key)
    {
        var rest = key.StartsWith("Properties.", StringComparison.Ordinal) ? key["Properties.".Length..] : key;
        return rest is "Type" or "Path" or "Region" ? key : rest;
    }

    /// <param name="within">The key that the sentence has already named.</param>
    /// <param name="isInner">Whether the clause stands beside others. It then needs brackets if it has several parts.</param>
    private static string Clause(Pattern pattern, string within, bool isInner)
    {
        var subject = Subject(pattern.Key, within);
        return pattern switch
        {
            _ when Predicate(pattern, isNegated: false) is { } predicate => $"{subject} {predicate}",
            Pattern.Not(_, var inner) => $"it is not so that ({Clause(inner, within, isInner: false)})",
            Pattern.AnyOf(_, var choices) => Joined(choices, " or ", within, isInner),
            Pattern.AllOf { Members: [] } => $"{subject} is anything",
            Pattern.AllOf { Members: [var only] } => Clause(only.Pattern, within, isInner),
            Pattern.AllOf all => Members(all, within, isInner),
            _ => $"{subject} meets a condition that this release does not understand",
        };
    }

    // Where the template has a list, the members must all fit the same item, so they stay together under its key.
    private static string Members(Pattern.AllOf all, string within, bool isInner)
    {
        var members = all.Members.ConvertAll(member => member.Pattern);
        return all.Key is "" or "Properties"
            ? Joined(members, " and ", within, isInner && all.Key.Length == 0)
            : $"{Subject(all.Key, within)} has ({Joined(members, " and ", all.Key, isInner: false)})";
    }

    private static string Joined(List<Pattern> patterns, string conjunction, string within, bool isInner)
    {
        var clauses = string.Join(conjunction, patterns.ConvertAll(pattern => Clause(pattern, within, isInner: patterns.Count > 1)));
        return isInner && patterns.Count > 1 ? $"({clauses})" : clauses;
    }

    /// <summary>Returns the words after the key, such as "is `a` or `b`", or null if the pattern holds more than plain values.</summary>
    private static string? Predicate(Pattern pattern, bool isNegated)
    {
        if (pattern is Pattern.Not(_, var inner))
        {
            return Predicate(inner, !isNegated);
        }

        var choices = pattern is Pattern.AnyOf any ? any.Choices : [pattern];
        var values = choices.ConvertAll(Value);
        if (values.Contains(null))
        {
            return null;
        }

        return (values, isNegated) switch
        {
            (_, false) => $"is {Words.List(values!, "or")}",
            ([var only], true) => only == "absent" ? "is set" : $"is not {only}",
            _ => $"is neither {Words.List(values!, "nor")}",
        };
    }

    private static string? Value(Pattern pattern) =>
        pattern switch
        {
            Pattern.Nothing => "absent",
            Pattern.Like { Wildcard.IsAnything: true } => "set",
            Pattern.Like { Wildcard.Literal: "" } => "empty",
            Pattern.Like { Wildcard.Literal: { } literal } => Code(literal),
            Pattern.Like like => $"like {Code(like.Wildcard.Text)}",
            _ => null,
        };

    private static string Subject(string key, string within) =>
        key == within ? "it" : Code(within.Length == 0 ? ShortKey(key) : key[(within.Length + 1)..]);

    private static string Code(string text) => $"`{text.Replace('`', '\'')}`";
}
