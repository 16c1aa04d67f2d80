using System.Text.Json;
using static Notices.Validator.ConditionRules;

namespace Notices.Validator;

/// <summary>A fault at one place in a <c>where</c>.</summary>
internal sealed record PatternFault(Rule Rule, Node Node, string Message);

/// <summary>Checks the lists and operators of a pattern, which are the same at every level.</summary>
internal static class PatternWalk
{
    public const string Not = "$not";

    /// <param name="ofValue">Checks what is no list: a scalar, <c>null</c> or an object's keys.</param>
    /// <param name="ofNegated">Checks what stands under an object's <c>$not</c>. Default: the same walk.</param>
    public static IEnumerable<PatternFault> Walk(
        Node pattern,
        Func<Node, IEnumerable<PatternFault>> ofValue,
        Func<Node, IEnumerable<PatternFault>>? ofNegated = null
    )
    {
        if (pattern.Children is [] && (pattern.IsList || pattern.IsObject))
        {
            var what = pattern.IsList ? "An empty list is no pattern" : "An empty object fits everything";
            return [new(WrongShape, pattern, $"{what}. Fill it or remove it. For an absent value write null, and for any value \"*\".")];
        }

        if (pattern.IsList)
        {
            return pattern.Items.SelectMany(item => Walk(item, ofValue, ofNegated));
        }

        var faults = ofValue(pattern).ToList();
        foreach (var member in pattern.Children.Where(IsOperator))
        {
            if (member.Key != Not)
            {
                var remedy = Suggestion(member.Key!, [Not], "There is only \"$not\". A list means \"any of\", and * any text.");
                faults.Add(new(UnknownOperator, member, $"{Quoting.Quote(member.Key!)} is not an operator. {remedy}"));
            }
            else if (Covers(member, pattern))
            {
                faults.Add(new(NeverFits, member, "This \"$not\" rules out all that could fit here. Narrow it, or remove it."));
            }
            else
            {
                faults.AddRange(ofNegated?.Invoke(member) ?? Walk(member, ofValue));
            }
        }

        return faults;
    }

    /// <summary>An object's members that are no operators.</summary>
    public static IEnumerable<Node> Keyed(Node pattern) => pattern.Children.Where(member => member.Key is not null && !IsOperator(member));

    public static bool IsNull(Node value) => value.Kind == JsonTokenType.Null;

    public static string Suggestion(string typed, IEnumerable<string> known, string otherwise) =>
        Spelling.DidYouMean(Spelling.Nearest(typed, known), otherwise);

    private static bool IsOperator(Node member) => member.Key is ['$', ..];

    /// <summary>Whether all that fits the narrow pattern surely fits the wide one too. In doubt it is false.</summary>
    private static bool Covers(Node wide, Node? narrow)
    {
        var fitsEverything = wide.Items.Any(IsNull) && wide.Items.Any(item => item.Text == "*");
        return (wide, narrow) switch
        {
            _ when fitsEverything => true,
            (_, null) => false,
            (_, { IsList: true }) => narrow.Items.Count > 0 && narrow.Items.All(item => Covers(wide, item)),
            ({ IsList: true }, _) => wide.Items.Any(item => Covers(item, narrow)),
            ({ IsObject: true }, _) => wide.Children.Count > 0
                && wide.Children.All(member => !IsOperator(member) && Covers(member, narrow[member.Key!])),
            (_, { IsObject: true }) => false,
            _ => IsNull(wide) == IsNull(narrow) && new Wildcard(wide.Scalar).Matches(narrow.Scalar),
        };
    }
}
