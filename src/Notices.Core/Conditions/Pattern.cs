using System.Text.Json;

namespace Notices.Core;

/// <summary>A component's <c>where</c>, or a part of one. <c>docs/feed.md</c> has the rules.</summary>
/// <param name="Key">Where in a resource it looks, such as <c>Properties.AccessControl</c>; empty for the whole.</param>
internal abstract record Pattern(string Key)
{
    /// <summary>Reading never fails: a part that is not understood has the answer "unknown", which hides no notice.</summary>
    public static Pattern Read(JsonElement json, string key = "") =>
        json.ValueKind switch
        {
            JsonValueKind.Object => ReadObject(json, key),
            JsonValueKind.Array when json.GetArrayLength() == 0 => new NotUnderstood(key, "an empty list"),
            JsonValueKind.Array => new AnyOf(key, [.. json.Items().Select(item => Read(item, key))]),
            _ when key.Length == 0 => new NotUnderstood(key, "a value in place of an object"),
            JsonValueKind.Null => new Nothing(key),
            _ => TemplateValue.TextOf(json) is { } text ? new Like(key, new Wildcard(text)) : new NotUnderstood(key, "broken text"),
        };

    public Fit Test(TemplateValue value) =>
        (this, value) switch
        {
            (NotUnderstood(_, var what), _) => Unknown($"{what} in the notice, which this release does not understand"),
            (_, TemplateValue.Either either) => OnBothBranches(either, Test),
            (Not(_, var inner), _) => inner.Test(value).Reversed,
            (AnyOf(_, var choices), _) => Highest(choices, choice => choice.Test(value)),
            (_, TemplateValue.Several(var items)) => Highest(items, TestItem),
            (AllOf all, _) => TestMembers(all, value),
            _ => new Fit(TestLeaf(value), Key, value),
        };

    private static Pattern ReadObject(JsonElement json, string key)
    {
        // Properties is tested last, so that a resource of another type is rejected before its properties are parsed.
        var members = new List<(string? Name, Pattern Pattern)>();
        foreach (var (name, value) in LenientJson.Members(json).OrderBy(member => key.Length == 0 && member.Name == "Properties"))
        {
            if (name.StartsWith('$'))
            {
                members.Add((null, name == "$not" ? new Not(key, Read(value, key)) : new NotUnderstood(key, name)));
            }
            else
            {
                members.Add((name, Read(value, key.Length == 0 ? name : $"{key}.{name}")));
            }
        }

        return members is [(null, var onlyOperator)] ? onlyOperator : new AllOf(key, members);
    }

    private static Fit Highest<T>(List<T> items, Func<T, Fit> test)
    {
        var highest = test(items[0]);
        for (var i = 1; i < items.Count && highest.Answer != Answer.Yes; i++)
        {
            var fit = test(items[i]);
            if (fit.Answer > highest.Answer)
            {
                highest = fit;
            }
        }

        return highest;
    }

    private static Fit OnBothBranches(TemplateValue.Either either, Func<TemplateValue, Fit> test)
    {
        var first = test(either.First);
        var agree = first.Answer == test(either.Second).Answer;
        return agree ? first : new Fit(Answer.Unknown, first.Key, either);
    }

    private static TemplateValue MemberOf(TemplateValue value, string name) =>
        value switch
        {
            TemplateValue.Keyed keyed => keyed.Member(name),
            TemplateValue.Deferred deferred => deferred with { IsPresent = false },

            // CloudFormation also accepts an object, such as a policy, as JSON in a string. That is not parsed, so its keys are unknown.
            TemplateValue.Scalar(var text) when text.AsSpan().TrimStart() is ['{' or '[', ..] =>
                new TemplateValue.Deferred("JSON in a string", IsPresent: false),
            _ => new TemplateValue.Absent(),
        };

    private Fit Unknown(string source) => new(Answer.Unknown, Key, new TemplateValue.Deferred(source, IsPresent: false));

    // CloudFormation takes an absent item out of its list, so it fits nothing.
    private Fit TestItem(TemplateValue item) =>
        item switch
        {
            TemplateValue.Absent => new Fit(Answer.No, Key, item),
            TemplateValue.Either either => OnBothBranches(either, TestItem),
            _ => Test(item),
        };

    /// <summary>
    /// Returns the first no, else the first unknown. If all fit it returns the last yes, whose key tells a user the most.
    /// </summary>
    private Fit TestMembers(AllOf all, TemplateValue value)
    {
        var lowest = new Fit(Answer.Yes, Key, value);
        foreach (var (name, pattern) in all.Members)
        {
            var fit = pattern.Test(name is null ? value : MemberOf(value, name));
            if (fit.Answer == Answer.No)
            {
                return fit;
            }

            if (lowest.Answer == Answer.Yes)
            {
                lowest = fit;
            }
        }

        return lowest;
    }

    private Answer TestLeaf(TemplateValue value) =>
        (this, value) switch
        {
            (_, TemplateValue.Deferred { IsPresent: false }) => Answer.Unknown,
            (Nothing, _) => value is TemplateValue.Absent ? Answer.Yes : Answer.No,
            (_, TemplateValue.Absent) => Answer.No,
            (Like { Wildcard.IsAnything: true }, _) => Answer.Yes,
            (_, TemplateValue.Deferred) => Answer.Unknown,
            (Like like, TemplateValue.Scalar(var text)) when like.Wildcard.Matches(text) => Answer.Yes,
            _ => Answer.No,
        };

    /// <summary>A JSON object: every member must fit. A member without a name is an operator, which tests the whole object.</summary>
    public sealed record AllOf(string Key, List<(string? Name, Pattern Pattern)> Members) : Pattern(Key);

    /// <summary>A JSON list: one of the choices must fit.</summary>
    public sealed record AnyOf(string Key, List<Pattern> Choices) : Pattern(Key);

    public sealed record Not(string Key, Pattern Inner) : Pattern(Key);

    /// <summary>JSON's <c>null</c>: the value must be absent.</summary>
    public sealed record Nothing(string Key) : Pattern(Key);

    /// <summary>A string, number or boolean: the value must match it as text.</summary>
    public sealed record Like(string Key, Wildcard Wildcard) : Pattern(Key);

    /// <summary>A mistake, or an operator of a later release.</summary>
    public sealed record NotUnderstood(string Key, string What) : Pattern(Key);
}
