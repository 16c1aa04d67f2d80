using static Notices.Validator.PatternWalk;
using static Notices.Validator.Quoting;
using static Notices.Validator.SchemaMessages;

namespace Notices.Validator;

/// <summary>Whether a component's <c>where</c> can fit a resource. One that cannot hides its notice from everyone.</summary>
internal static class ConditionRules
{
    public static readonly Rule Misplaced = new("N100", Severity.Error, "`where` stands on a component that has no resources.");
    public static readonly Rule WrongShape = new(
        "N101",
        Severity.Error,
        "A pattern is empty, or says something other than `Type`, `Path`, `Region` and `Properties` of a resource."
    );
    public static readonly Rule UnknownOperator = new("N102", Severity.Error, "An operator is not `$not`.");
    public static readonly Rule UnknownType = new("N103", Severity.Error, "A `Type` matches no resource type.");
    public static readonly Rule UnknownProperty = new("N104", Severity.Error, "The resource type has no such property.");
    public static readonly Rule NoType = new("N105", Severity.Error, "`Properties` has no `Type` to check its names against.");
    public static readonly Rule WrongPath = new("N106", Severity.Error, "A `Path` cannot be a resource's, as with a leading slash.");
    public static readonly Rule UnknownRegion = new("N107", Severity.Error, "A `Region` matches no region.");
    public static readonly Rule NeverFits = new("N108", Severity.Error, "A pattern, or a part of one, can never fit.");
    public static readonly Rule NotOfEveryType = new("N109", Severity.Warning, "Only some of the types in a list have a property.");
    public static readonly Rule UnknownValue = new("N110", Severity.Warning, "A value is none of those that the property takes.");

    private const string Example = "{\"Type\": \"AWS::S3::Bucket\", \"Properties\": {…}}";

    private static readonly string[] ResourceKeys = ["Type", "Path", "Region", "Properties"];

    public static IEnumerable<Diagnostic> Check(NoticeEntry notice)
    {
        var faults = notice.Groups.SelectMany(group => group.Members).SelectMany(Of);
        return faults.Select(fault => notice.Report(fault.Rule, fault.Node, fault.Message));
    }

    private static IEnumerable<PatternFault> Of(ComponentEntry component)
    {
        if (component.Where is not { } where)
        {
            return [];
        }

        if (!component.Name.IsLibrary)
        {
            var remedy = "Put it on a construct, a prefix or \"framework\".";
            return [new(Misplaced, where, $"{Quote(component.Name.Text)} has no resources, so \"where\" is ignored. {remedy}")];
        }

        return OfResource(where, outerType: null);
    }

    /// <param name="outerType">The <c>Type</c> of the object in whose <c>$not</c> this pattern stands.</param>
    private static IEnumerable<PatternFault> OfResource(Node pattern, Node? outerType)
    {
        IEnumerable<PatternFault> OfValue(Node value) =>
            value.IsObject
                ? Keyed(value).SelectMany(member => OfResourceKey(member, value["Type"] ?? outerType))
                : [new(WrongShape, value, $"A resource's pattern is an object, such as {Example}, and not {Shown(value)}.")];

        return Walk(pattern, OfValue, negated => OfResource(negated, negated.Parent!["Type"] ?? outerType));
    }

    private static IEnumerable<PatternFault> OfResourceKey(Node member, Node? type)
    {
        var general = $"There are {Words.List(ResourceKeys)}. A property goes inside \"Properties\".";
        var remedy = Suggestion(member.Key!, ResourceKeys, general);
        return member.Key switch
        {
            "Type" => OfText(member, OfType),
            "Path" => OfText(member, OfPath),
            "Region" => OfText(member, OfRegion),
            "Properties" => PropertyRules.Check(member, type),
            _ => [new(WrongShape, member, $"{Quote(member.Key!)} is not a key of a resource. {remedy}")],
        };
    }

    /// <summary>For the keys that every resource has, as text.</summary>
    private static IEnumerable<PatternFault> OfText(Node member, Func<Wildcard, Finding?> judge)
    {
        var key = Quote(member.Key!);
        IEnumerable<PatternFault> OfValue(Node value)
        {
            if (value.Text is { } text)
            {
                return judge(new Wildcard(text)) is { } finding ? [new(finding.Rule, value, finding.Message)] : [];
            }

            var isOnlyOperators = value.IsObject && !Keyed(value).Any();
            return isOnlyOperators ? [] : [new(NeverFits, value, $"A resource's {key} is always text, and never {Shown(value)}.")];
        }

        var rulesOutAll = member[Not] is { } negated && (negated.Text == "*" || negated.Items.Any(item => item.Text == "*"));
        return rulesOutAll ? [new(NeverFits, member, $"Every resource has a {key}, so this never fits.")] : Walk(member, OfValue);
    }

    private static Finding? OfType(Wildcard type)
    {
        if (ResourceTypes.Matching(type).Count > 0)
        {
            return null;
        }

        var general = $"Copy it from an affected app's template. If it is brand new, waive {UnknownType.Code}.";
        var remedy = Spelling.DidYouMean(ResourceTypes.Meant(type.Text), general);
        return new(UnknownType, $"{Quote(type.Text)} matches no resource type. {remedy}");
    }

    private static Finding? OfPath(Wildcard path)
    {
        var trimmed = path.Text.Trim('/');
        if (trimmed != path.Text)
        {
            return new(WrongPath, $"A path has no slash at either end, so {Quote(path.Text)} never fits. Did you mean {Quote(trimmed)}?");
        }

        return path.Literal?.Contains('/') == false
            ? new(WrongPath, $"A path starts with its stack, so {Quote(path.Text)} never fits. Did you mean {Quote($"*/{path.Text}")}?")
            : null;
    }

    private static Finding? OfRegion(Wildcard region)
    {
        if (Regions.All.Any(region.Matches))
        {
            return null;
        }

        var remedy = $"Write one such as \"eu-west-1\" or \"cn-*\". If it is brand new, waive {UnknownRegion.Code}.";
        return new(UnknownRegion, $"{Quote(region.Text)} matches no region. {Suggestion(region.Text, Regions.All, remedy)}");
    }
}
