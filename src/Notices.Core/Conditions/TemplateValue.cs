using System.Globalization;
using System.Text.Json;

namespace Notices.Core;

/// <summary>What a CloudFormation template says of one value, before it is deployed.</summary>
internal abstract record TemplateValue
{
    private const string NoValue = "AWS::NoValue";

    private static readonly string[] FunctionsThatGiveAValue =
    [
        "Ref",
        "Fn::Base64",
        "Fn::Cidr",
        "Fn::FindInMap",
        "Fn::GetAtt",
        "Fn::GetAZs",
        "Fn::ImportValue",
        "Fn::Join",
        "Fn::Select",
        "Fn::Split",
        "Fn::Sub",
    ];

    private bool MayBeAbsent =>
        this switch
        {
            Either(var first, var second) => first.MayBeAbsent || second.MayBeAbsent,
            _ => this is Absent or Deferred { IsPresent: false },
        };

    public static TemplateValue Of(JsonElement? json) =>
        json switch
        {
            null or { ValueKind: JsonValueKind.Null } => new Absent(),
            { ValueKind: JsonValueKind.Array } list => OfList(list),
            { ValueKind: JsonValueKind.Object } members => OfObject(members),
            { } scalar => OfText(TextOf(scalar)),
        };

    /// <summary>Returns a scalar as text, which is how CloudFormation reads it. Returns null for a string of invalid Unicode.</summary>
    public static string? TextOf(JsonElement scalar) =>
        scalar.ValueKind switch
        {
            JsonValueKind.String => scalar.Text(),
            JsonValueKind.Number when scalar.TryGetDecimal(out var number) =>
                number.ToString("0.############", CultureInfo.InvariantCulture),
            _ => scalar.GetRawText(),
        };

    /// <summary>What follows the value's key in a sentence, such as "is absent".</summary>
    public string Describe() =>
        this switch
        {
            Scalar(var text) => $"is \"{(text.Length > 80 ? text[..80] + "..." : text)}\"",
            Deferred(var source, _) => $"depends on {source}",
            Either => "depends on Fn::If",
            Absent => "is absent",
            _ => "is set",
        };

    private static TemplateValue OfText(string? text) =>
        text switch
        {
            null => new Deferred("text that cannot be read", IsPresent: true),
            _ when text.Contains("{{resolve:", StringComparison.Ordinal) => new Deferred("a dynamic reference", IsPresent: true),
            _ => new Scalar(text),
        };

    private static TemplateValue OfList(JsonElement list)
    {
        var items = new List<TemplateValue>();
        foreach (var item in list.EnumerateArray())
        {
            items.Add(Of(item));
        }

        items.RemoveAll(item => item is Absent);
        if (items.Count == 0)
        {
            return new Absent();
        }

        var mayBeEmpty = items.TrueForAll(item => item.MayBeAbsent);
        return mayBeEmpty ? new Either(new Several(items), new Absent()) : new Several(items);
    }

    private static TemplateValue OfObject(JsonElement json)
    {
        foreach (var (key, argument) in LenientJson.Members(json))
        {
            if (key.StartsWith("Fn::", StringComparison.Ordinal) || (key == "Ref" && json.GetPropertyCount() == 1))
            {
                return OfFunction(key, argument);
            }
        }

        return new Keyed(key => Of(json.Member(key)));
    }

    private static TemplateValue OfFunction(string name, JsonElement argument)
    {
        if (name == "Ref" && argument.Text() == NoValue)
        {
            return new Absent();
        }

        if (name == "Fn::If" && argument.Items().ToList() is [_, var ifTrue, var ifFalse])
        {
            return new Either(Of(ifTrue), Of(ifFalse));
        }

        var mayPickNothing = name is "Fn::Select" or "Fn::FindInMap" && argument.GetRawText().Contains(NoValue, StringComparison.Ordinal);
        var mayBeEmpty = name == "Ref" && argument.Text() == "AWS::NotificationARNs";
        return new Deferred(name, IsPresent: FunctionsThatGiveAValue.Contains(name) && !mayPickNothing && !mayBeEmpty);
    }

    /// <summary>Not there, or an empty list.</summary>
    public sealed record Absent : TemplateValue;

    public sealed record Scalar(string Text) : TemplateValue;

    /// <summary>An object.</summary>
    public sealed record Keyed(Func<string, TemplateValue> Member) : TemplateValue;

    /// <summary>A list that has items.</summary>
    public sealed record Several(List<TemplateValue> Items) : TemplateValue;

    /// <summary>The two branches of a <c>Fn::If</c>.</summary>
    public sealed record Either(TemplateValue First, TemplateValue Second) : TemplateValue;

    /// <summary>A value that only the deployment settles.</summary>
    /// <param name="Source">What the value depends on, in words for the user.</param>
    /// <param name="IsPresent">Whether there will surely be a value.</param>
    public sealed record Deferred(string Source, bool IsPresent) : TemplateValue;
}
