using System.Text;
using System.Text.Json;

namespace Notices.Detection;

/// <summary>One entry of a template's <c>Resources</c>.</summary>
/// <param name="RecordedPath">Its <c>aws:cdk:path</c>, which an app can switch off.</param>
/// <param name="Properties">The raw JSON of its properties, which is parsed only if a condition looks at them.</param>
internal sealed record TemplateEntry(string LogicalId, string Type, string? RecordedPath, ReadOnlyMemory<byte> Properties)
{
    public TemplateValue ReadProperties()
    {
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = Template.PropertiesDepth };
            return TemplateValue.Of(Properties.IsEmpty ? null : JsonElement.Parse(Properties.Span, options));
        }
        catch (JsonException)
        {
            return new TemplateValue.Deferred("JSON that cannot be read", IsPresent: false);
        }
    }
}

/// <summary>Reads the resources of a CloudFormation template.</summary>
internal static class Template
{
    public const int PropertiesDepth = 128;

    // This leaves ample room, since CloudFormation accepts no template over 1 MB.
    private const int MostBytes = 16 << 20;

    /// <exception cref="NoticesException">It cannot be read, or a macro may rewrite its resources.</exception>
    public static List<TemplateEntry> Read(string path)
    {
        var text = Utf8Text.Decode(RegularFile.Read(path, MostBytes), path).Bytes;
        var json = JsonCursor.Over(text, path);
        List<TemplateEntry>? entries = null;
        foreach (var section in json.Members())
        {
            if (section.SequenceEqual("Resources"u8))
            {
                entries = ReadResources(json, text, path);
            }
            else if (section.SequenceEqual("Transform"u8) || IsFunction(section))
            {
                throw Transformed(path);
            }
            else
            {
                json.SkipValue();
            }
        }

        json.ExpectEnd();
        return entries ?? [];
    }

    private static List<TemplateEntry> ReadResources(JsonCursor json, ReadOnlyMemory<byte> text, string path)
    {
        var entries = new List<TemplateEntry>();
        foreach (var id in json.Members())
        {
            var logicalId = IsFunction(id) ? throw Transformed(path) : Encoding.UTF8.GetString(id);
            var type = "";
            string? recordedPath = null;
            ReadOnlyMemory<byte> properties = default;
            foreach (var key in json.Members())
            {
                if (key.SequenceEqual("Type"u8))
                {
                    type = Encoding.UTF8.GetString(json.ReadText());
                }
                else if (key.SequenceEqual("Properties"u8))
                {
                    properties = text[json.SkipAndLocateValue()];
                }
                else if (key.SequenceEqual("Metadata"u8))
                {
                    recordedPath = json.ReadMember("aws:cdk:path"u8);
                }
                else if (IsFunction(key))
                {
                    throw Transformed(path);
                }
                else
                {
                    json.SkipValue();
                }
            }

            entries.Add(new TemplateEntry(logicalId, type, recordedPath, properties));
        }

        return entries;
    }

    private static bool IsFunction(ReadOnlySpan<byte> key) => key.StartsWith("Fn::"u8);

    private static NoticesException Transformed(string path) => new($"{path} has a Transform, which may rewrite its resources.");
}
