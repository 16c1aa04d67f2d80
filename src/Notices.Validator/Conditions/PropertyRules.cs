using static Notices.Validator.ConditionRules;
using static Notices.Validator.PatternWalk;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Holds the <c>Properties</c> of a pattern against what its resource types have.</summary>
internal static class PropertyRules
{
    private const int MostNamed = 8;

    /// <param name="type">The pattern's <c>Type</c>, if it has one.</param>
    public static IEnumerable<PatternFault> Check(Node properties, Node? type)
    {
        if (NamesIn(type) is not { } names)
        {
            var message = "Without a \"Type\" that names resource types, these properties cannot be checked. Add one beside them.";
            return OfPattern(properties, "", [ValueShape.Anything]).Prepend(new(NoType, properties, message));
        }

        // A name that matches no type has been told of, and says nothing against any property.
        var types = names.Select(name => (Name: name, Shapes: ResourceTypes.Matching(new Wildcard(name)))).ToList();
        List<ValueShape> shapes = [.. types.SelectMany(one => one.Shapes.DefaultIfEmpty(ValueShape.Anything))];
        var faults = OfPattern(properties, Words.List(names.Select(Quote), "or"), shapes).ToList();
        foreach (var member in Keyed(properties).Where(member => !IsNull(member)))
        {
            var lacking = types.FindAll(one => one.Shapes.Count > 0 && one.Shapes.TrueForAll(shape => shape[member.Key!] is null));
            if (lacking.Count > 0 && lacking.Count < types.Count)
            {
                var remedy = "Make \"where\" a list, with a pattern for each type.";
                faults.Add(new(NotOfEveryType, member, $"{Quote(lacking[0].Name)} has no {Quote(member.Key!)}. {remedy}"));
            }
        }

        return faults;
    }

    /// <summary>The names that a <c>Type</c> limits a resource to; null where it leaves the type open.</summary>
    private static List<string>? NamesIn(Node? type)
    {
        if (type?.Text is { } name)
        {
            return name == "*" ? null : [name];
        }

        if (type?[Not]?[Not] is { } twiceNegated)
        {
            return NamesIn(twiceNegated);
        }

        var ofItems = (type?.Items ?? []).Select(NamesIn).ToList();
        return ofItems.Count == 0 || ofItems.Contains(null) ? null : [.. ofItems.SelectMany(names => names!)];
    }

    /// <param name="subject">What messages call the value.</param>
    /// <param name="shapes">What the value is in each of the types. It is enough to suit one.</param>
    private static IEnumerable<PatternFault> OfPattern(Node pattern, string subject, List<ValueShape> shapes) =>
        Walk(pattern, value =>
            value.IsObject ? Keyed(value).SelectMany(member => OfKey(member, subject, shapes)) : OfPlainValue(value, subject, shapes)
        );

    private static IEnumerable<PatternFault> OfPlainValue(Node value, string subject, List<ValueShape> shapes)
    {
        var taken = shapes.SelectMany(shape => shape.Values).Distinct().ToList();
        if (IsNull(value) || value.Text == "*" || taken.Contains("") || taken.Exists(new Wildcard(value.Scalar).Matches))
        {
            return [];
        }

        var shown = SchemaMessages.Shown(value);
        if (taken.Count == 0)
        {
            var keys = Words.FirstFew(KeysOf(shapes), MostNamed);
            return [new(NeverFits, value, $"{subject} holds an object, and never {shown}. Name one of its keys: {keys}.")];
        }

        var remedy = Suggestion(value.Scalar, taken, $"It takes {Words.FirstFew(taken, MostNamed)}.");
        return [new(UnknownValue, value, $"{subject} is not known to take {shown}. {remedy}")];
    }

    private static IEnumerable<PatternFault> OfKey(Node member, string subject, List<ValueShape> shapes)
    {
        var key = member.Key!;
        if (key.StartsWith("Fn::", StringComparison.Ordinal) || (key == "Ref" && member.Parent!.Children.Count == 1))
        {
            return [new(NeverFits, member, $"A pattern cannot look into {Quote(key)}, whose value is unknown. Write \"*\" for any value.")];
        }

        var inner = shapes.Select(shape => shape[key]).OfType<ValueShape>().Distinct().ToList();
        if (inner.Count > 0)
        {
            return OfPattern(member, Quote(key), inner);
        }

        var keys = KeysOf(shapes);
        var remedy = keys switch
        {
            [] => "It has no keys at all.",
            _ when keys.Contains(key.Split('.')[0]) => "Write each step as an object of its own: {\"A\": {\"B\": …}}.",
            _ => Suggestion(key, keys, $"It has {Words.FirstFew(keys, MostNamed)}. If this is brand new, waive {UnknownProperty.Code}."),
        };
        return [new(UnknownProperty, member, $"{subject} has no property {Quote(key)}. {remedy}")];
    }

    private static List<string> KeysOf(List<ValueShape> shapes) => [.. shapes.SelectMany(shape => shape.Keys).Distinct()];
}
