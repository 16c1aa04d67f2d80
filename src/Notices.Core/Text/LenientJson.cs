using System.Text.Json;

namespace Notices.Core;

/// <summary>Looks into JSON of unknown shape. Whatever is missing, null or of another type comes back as null or empty.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LenientJson
{
    /// <summary>Decodes and parses a file's content. <paramref name="source"/> names it in an error.</summary>
    /// <exception cref="NoticesException">It is not JSON.</exception>
    public static JsonElement Parse(ReadOnlyMemory<byte> content, string source)
    {
        try
        {
            // Not disposed: the element lives as long as its caller needs it.
            return JsonDocument.Parse(Utf8Text.Decode(content, source).Bytes).RootElement;
        }
        catch (JsonException e)
        {
            throw JsonFault.In(source, e);
        }
    }

    /// <summary>An object's member.</summary>
    public static JsonElement? Member(this JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var member = Unescaped(element, name, Find);
        return member is { ValueKind: JsonValueKind.Null } ? null : member;
    }

    /// <inheritdoc cref="Member(JsonElement, string)"/>
    public static JsonElement? Member(this JsonElement? element, string name) => element?.Member(name);

    /// <summary>An object's members.</summary>
    public static IEnumerable<(string Name, JsonElement Value)> Members(this JsonElement? element) =>
        element is { ValueKind: JsonValueKind.Object } members
            ? members.EnumerateObject().Select(member => (NameOf(member), member.Value))
            : [];

    /// <summary>An array's items.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];

    /// <inheritdoc cref="Items(JsonElement)"/>
    public static IEnumerable<JsonElement> Items(this JsonElement? element) => element?.Items() ?? [];

    /// <summary>A string's text.</summary>
    public static string? Text(this JsonElement element) =>
        element.ValueKind == JsonValueKind.String ? Unescaped(element, "", static (e, _) => e.GetString()) : null;

    /// <inheritdoc cref="Text(JsonElement)"/>
    public static string? Text(this JsonElement? element) => element?.Text();

    /// <summary>
    /// Returns a whole number above zero that JavaScript can hold exactly, or null. As in JavaScript, <c>7.0</c> counts as 7.
    /// </summary>
    public static long? PositiveInteger(this JsonElement? element)
    {
        if (element is not { ValueKind: JsonValueKind.Number } number || !number.TryGetDouble(out var value))
        {
            return null;
        }

        return double.IsInteger(value) && value is > 0 and < 1L << 53 ? (long)value : null;
    }

    private static string NameOf(JsonProperty member) => Unescaped(member, "", static (property, _) => property.Name) ?? "";

    private static JsonElement? Find(JsonElement element, string name) => element.TryGetProperty(name, out var member) ? member : null;

    // Half a surrogate pair ("\ud800") is valid JSON, yet System.Text.Json throws when it has to unescape one.
    private static TResult? Unescaped<T, TResult>(T json, string argument, Func<T, string, TResult> read)
    {
        try
        {
            return read(json, argument);
        }
        catch (InvalidOperationException)
        {
            return default;
        }
    }
}
