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
            if (e.InnerException is JsonException syntax)
            {
                throw new FieldException("body", $"The request is {JsonFault.Cause(syntax)}");
            }

            var field = e.Path?.TrimStart('$', '.');
            throw new FieldException(
                string.IsNullOrEmpty(field) ? "body" : field,
                """This is unknown, or of the wrong type. The form is {"components": [{"name": "cli", "version": "2.1.0"}], "language": "go", "bootstrap": [{"environment": "prod", "version": 21}]}."""
            );
        }
    }

    /// <exception cref="FieldException">A value is wrong.</exception>
    public List<Fact> Facts()
    {
        var facts = (Components ?? []).SelectMany((component, index) => Stated(component, $"components[{index}]")).ToList();
        if (Language is not null)
        {
            facts.Add(Fact.WrittenIn(FieldException.Guard("language", () => Core.Language.Parse(Language)), Source));
        }

        facts.AddRange((Bootstrap ?? []).Select((stack, index) => Bootstrapped(stack, $"bootstrap[{index}]")));
        return facts;
    }

    private static IReadOnlyList<Fact> Stated(StatedComponent? component, string field)
    {
        var name = Needed(component?.Name, $"{field}.name");
        var version = Needed(component?.Version, $"{field}.version");
        var partAtFault = new ComponentName(name).Kind == ComponentKind.Language ? "name" : "version";
        return FieldException.Guard($"{field}.{partAtFault}", () => Fact.Stated(name, version, Source));
    }

    private static Fact Bootstrapped(StatedBootstrap? stack, string field)
    {
        var environment = Needed(stack?.Environment, $"{field}.environment");
        var version = FieldException.Guard($"{field}.version", () => Versions.Parse(VersionText(stack!.Version)));
        return Fact.Bootstrapped(environment, version, Source);
    }

    private static string VersionText(JsonElement version) =>
        version.Text() ?? (version.ValueKind == JsonValueKind.Undefined ? "" : version.GetRawText());

    private static string Needed(string? value, string field) =>
        string.IsNullOrWhiteSpace(value) ? throw new FieldException(field, "This is missing or blank.") : value;
}
