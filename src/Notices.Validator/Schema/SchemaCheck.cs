using System.Globalization;
using System.Text.Json;
using Newtonsoft.Json.Linq;
using NJsonSchema;
using NJsonSchema.Validation;

namespace Notices.Validator;

/// <summary>Holds a parsed feed against <c>notices.schema.json</c>.</summary>
internal static class SchemaCheck
{
    private static readonly JsonSchema Schema = Load();

    // A notice at a time: memory then holds the feed once, not twice.
    public static IEnumerable<Diagnostic> Run(SourceFile file, Node root)
    {
        var notices = root["notices"]?.Items ?? [];
        var ofNotices = notices.SelectMany(notice => Check(file, notice, Schema.Definitions["notice"]));
        return Check(file, root, Schema).Concat(ofNotices);
    }

    public static bool IsNoticeKey(string? key) => Schema.Definitions["notice"].Properties.ContainsKey(key ?? "");

    private static IEnumerable<Diagnostic> Check(SourceFile file, Node node, JsonSchema schema) =>
        Leaves(schema.Validate(ToToken(node)))
            .Select(error => SchemaMessages.Describe(file, NodeOf(error), error))
            .OfType<Diagnostic>()
            .DistinctBy(fault => (fault.JsonPointer, fault.Code == SchemaMessages.MissingKey.Code ? fault.Message : ""));

    private static IEnumerable<ValidationError> Leaves(IEnumerable<ValidationError> errors) =>
        errors.SelectMany(error =>
            error is ChildSchemaValidationError parent ? Leaves(parent.Errors.Values.SelectMany(inner => inner)) : [error]
        );

    private static Node NodeOf(ValidationError error) =>
        (error.Token is JProperty property ? property.Value : error.Token)?.Annotation<Node>()
        ?? throw new InvalidOperationException($"The schema error at {error.Path} has no place.");

    private static JToken ToToken(Node node)
    {
        JToken token = node.Kind switch
        {
            JsonTokenType.StartArray when node is { Key: "notices", Parent.Parent: null } => new JArray(),
            JsonTokenType.StartArray => new JArray(node.Children.Select(ToToken)),
            JsonTokenType.StartObject => new JObject(
                node.Children.Reverse().DistinctBy(member => member.Key).Select(member => new JProperty(member.Key!, ToToken(member)))
            ),
            JsonTokenType.String => new JValue(OneUnitPerCharacter(node.Scalar)),
            JsonTokenType.Number => Number(double.Parse(node.Scalar, CultureInfo.InvariantCulture)),
            JsonTokenType.Null => JValue.CreateNull(),
            _ => new JValue(node.Kind == JsonTokenType.True),
        };
        token.AddAnnotation(node);
        return token;
    }

    private static JValue Number(double value) =>
        double.IsInteger(value) || double.IsInfinity(value) ? new JValue((long)Math.Clamp(value, -1e18, 1e18)) : new JValue(value);

    // JSON Schema counts characters, NJsonSchema UTF-16 units.
    private static string OneUnitPerCharacter(string text) =>
        text.AsSpan().ContainsAnyInRange('\uDC00', '\uDFFF') ? string.Concat(text.Where(c => !char.IsLowSurrogate(c))) : text;

    private static JsonSchema Load()
    {
        using var reader = new StreamReader(typeof(SchemaCheck).Assembly.GetManifestResourceStream("notices.schema.json")!);
        return JsonSchema.FromJsonAsync(reader.ReadToEnd()).GetAwaiter().GetResult();
    }
}
