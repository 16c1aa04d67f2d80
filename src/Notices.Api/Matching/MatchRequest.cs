using System.Text.Json;
using System.Text.Json.Serialization;

namespace Notices.Api;

/// <param name="Name">framework, cli, node, a package, a construct, or one of the feed's custom components.</param>
internal sealed record StatedComponent(string? Name, string? Version);

/// <param name="Version">A whole number, or the same as text.</param>
internal sealed record StatedBootstrap(string? Environment, JsonElement Version);

/// <summary>What a project has. Every part is optional.</summary>
internal sealed record MatchRequest(
    IReadOnlyList<StatedComponent?>? Components = null,
    string? Language = null,
    IReadOnlyList<StatedBootstrap?>? Bootstrap = null
)
{
    private const string Source = "request";

    // A misspelt key would otherwise answer "no notices".
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    /// <exception cref="FieldException">The body is not such a request.</exception>
    public static MatchRequest Parse(ReadOnlyMemory<byte> body)
    {
        var text = FieldException.Guard("body", () => Utf8Text.Decode(body, "The request"));
        try
        {
            return JsonSerializer.Deserialize<MatchRequest>(text.Bytes.Span, Strict) ?? throw new JsonException();
        }
        catch (JsonException e)
        {
            // A reader's fault is wrapped in the serializer's.
            throw e.InnerException is JsonException syntax
                ? new FieldException("body", $"The request is {JsonFault.Cause(syntax)}")
                : new FieldException(
                    e.Path?.TrimStart('$', '.') is { Length: > 0 } field ? field : "body",
                    """This is unknown, or of the wrong type. The form is {"components": [{"name": "cli", "version": "2.1.0"}], "language": "go", "bootstrap": [{"environment": "prod", "version": 21}]}."""
                );
        }
    }

    /// <exception cref="FieldException">A value is wrong.</exception>
    public List<Fact> Facts() =>
        [
            .. (Components ?? []).SelectMany((component, i) => Stated(component, $"components[{i}]")),
            .. Language is null
                ? (Fact[])[]
                : [Fact.WrittenIn(FieldException.Guard("language", () => Core.Language.Parse(Language)), Source)],
            .. (Bootstrap ?? []).Select(
                (stack, i) =>
                    Fact.Bootstrapped(
                        Needed(stack?.Environment, $"bootstrap[{i}].environment"),
                        FieldException.Guard($"bootstrap[{i}].version", () => Versions.Parse(VersionText(stack!.Version))),
                        Source
                    )
            ),
        ];

    private static IReadOnlyList<Fact> Stated(StatedComponent? component, string field)
    {
        var (name, version) = (Needed(component?.Name, $"{field}.name"), Needed(component?.Version, $"{field}.version"));
        return FieldException.Guard($"{field}.{(new ComponentName(name).Kind == ComponentKind.Language ? "name" : "version")}", () =>
            Fact.Stated(name, version, Source)
        );
    }

    private static string VersionText(JsonElement version) =>
        version.Text() ?? (version.ValueKind == JsonValueKind.Undefined ? "" : version.GetRawText());

    private static string Needed(string? value, string field) =>
        string.IsNullOrWhiteSpace(value) ? throw new FieldException(field, "This is missing or blank.") : value;
}
