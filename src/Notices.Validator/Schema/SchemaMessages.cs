using System.Text.Json;
using NJsonSchema;
using NJsonSchema.Validation;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Puts a schema error into an author's words. The remedy is the schema's own description of the value.</summary>
internal static class SchemaMessages
{
    public static readonly Rule MissingKey = new("N010", Severity.Error, "A required key is missing.");
    public static readonly Rule UnknownKey = new("N011", Severity.Error, "A key is unknown, so readers would ignore it.");
    public static readonly Rule WrongType = new("N012", Severity.Error, "A value is of the wrong kind, such as a number in quotes.");
    public static readonly Rule WrongValue = new("N013", Severity.Error, "A value is not one that the key allows.");
    public static readonly Rule WrongLength = new("N014", Severity.Error, "A text is blank or too long.");
    public static readonly Rule NestedList = new("N015", Severity.Error, "`components` holds a list, which crashes CLIs up to 2.1000.0.");

    /// <summary>Null where another error tells of the same fault.</summary>
    public static Diagnostic? Describe(SourceFile file, Node node, ValidationError error)
    {
        var schema = error.Schema.ActualSchema;
        var subject = node switch
        {
            { Key: { } key } => Quote(key),
            { Parent: null } => "The feed",
            _ => "This entry",
        };
        switch (error.Kind)
        {
            case ValidationErrorKind.PropertyRequired:
                return Missing(file, node, schema, error.Property!);
            case ValidationErrorKind.NoAdditionalPropertiesAllowed:
                var known = $"The keys here are {Words.List(schema.Properties.Keys)}.";
                return file.Report(
                    UnknownKey,
                    node.KeyStart,
                    node.JsonPointer,
                    $"{subject} is not a known key. {Spelling.DidYouMean(Meant(node, schema), known)}"
                );
            case ValidationErrorKind.ObjectExpected when node is { IsList: true, Parent.Key: "components" }:
                return file.Report(
                    NestedList,
                    node,
                    "A list inside \"components\" crashes every CDK CLI up to 2.1000.0, whoever the notice is for. "
                        + "Move the entries to \"componentsV2\", and set \"components\": [] and \"schemaVersion\": \"2\"."
                );
            case var _ when !Fits(node, schema.Type):
                return file.Report(WrongType, node, $"{subject} cannot be {Shown(node)}. {schema.Description}");
            case ValidationErrorKind.StringTooLong:
                var length = node.Scalar.EnumerateRunes().Count();
                return file.Report(
                    WrongLength,
                    node,
                    $"{subject} has {length} characters, and the limit is {schema.MaxLength}. Shorten it."
                );
            case var _ when node.Text?.Trim() is "":
                return file.Report(WrongLength, node, $"{subject} is blank. {schema.Description}");
            default:
                var remedy = Spelling.DidYouMean(MeantValue(node.Scalar, schema), schema.Description!);
                return file.Report(WrongValue, node, $"{subject} cannot be {Shown(node)}. {remedy}");
        }
    }

    private static Diagnostic? Missing(SourceFile file, Node node, JsonSchema schema, string key)
    {
        bool IsItMisspelt(Node member) => !schema.Properties.ContainsKey(member.Key!) && Meant(member, schema) == key;

        if (!node.IsObject || node.Children.Any(IsItMisspelt))
        {
            return null;
        }

        return file.Report(MissingKey, node, $"\"{key}\" is missing. {schema.Properties[key].ActualSchema.Description}");
    }

    private static string? MeantValue(string typed, JsonSchema schema)
    {
        if (typed.Length <= 2)
        {
            return null;
        }

        var allowed = schema.Enumeration.Select(value => $"{value}").ToList();
        return Spelling.Nearest(typed, allowed) ?? allowed.Find(value => value.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
    }

    private static string? Meant(Node member, JsonSchema schema)
    {
        var unused = schema.Properties.Keys.Where(key => member.Parent![key] is null).ToList();
        return Spelling.Nearest(member.Key!, unused)
            ?? unused.Find(key => member.Key!.Length >= 5 && key.StartsWith(member.Key[..5], StringComparison.OrdinalIgnoreCase))
            ?? OnlyOneLeft(member, schema, unused);
    }

    // One key too many and one too few, as with "description" for "overview", are one fault.
    private static string? OnlyOneLeft(Node member, JsonSchema schema, List<string> unused) =>
        unused.FindAll(schema.RequiredProperties.Contains) is [var missing]
        && member.Parent!.Children.Count(other => !schema.Properties.ContainsKey(other.Key!)) == 1
        && Fits(member, schema.Properties[missing].ActualSchema.Type)
            ? missing
            : null;

    private static bool Fits(Node node, JsonObjectType type) =>
        node.Kind switch
        {
            JsonTokenType.StartObject => type.HasFlag(JsonObjectType.Object),
            JsonTokenType.StartArray => type.HasFlag(JsonObjectType.Array),
            JsonTokenType.String => type.HasFlag(JsonObjectType.String),
            JsonTokenType.Number => type.HasFlag(JsonObjectType.Integer),
            _ => false,
        };

    public static string Shown(Node node) =>
        node.Kind switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text {Quote(node.Scalar)}",
            JsonTokenType.Number => $"the number {Quote(node.Scalar).Trim('"')}",
            _ => node.Scalar,
        };
}
