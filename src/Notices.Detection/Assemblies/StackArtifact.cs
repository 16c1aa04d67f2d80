using System.Text;

namespace Notices.Detection;

/// <summary>A stack as a <c>manifest.json</c> lists it. Its files are null where they would lie outside the assembly.</summary>
/// <param name="Manifest">The full path of that manifest.</param>
/// <param name="Id">Its key there.</param>
/// <param name="Name">Its construct path, which a stack name in brackets may follow.</param>
/// <param name="Region">Null where it may be deployed to any.</param>
internal sealed record StackArtifact(string Manifest, string Id, string Name, string? Region, string? TemplateFile, string? MetadataFile)
{
    private const int MostManifests = 1000;

    /// <summary>The stacks of an assembly and of its stages. A manifest that cannot be read lists none.</summary>
    public static List<StackArtifact> AllIn(string assembly)
    {
        var stacks = new List<StackArtifact>();
        var folders = new List<string> { assembly };
        for (var i = 0; i < Math.Min(folders.Count, MostManifests); i++)
        {
            var manifest = Path.Combine(folders[i], "manifest.json");
            try
            {
                stacks.AddRange(File.Exists(manifest) ? JsonCursor.Read(manifest, json => ReadManifest(json, manifest, folders)) : []);
            }
            catch (NoticesException)
            {
                // Its resources then cannot be traced, which is "unknown".
            }
        }

        return stacks;
    }

    /// <summary>The full path of a file that the stack's manifest or assets name; null where it lies outside their folder.</summary>
    public string? Resolve(string? file) => Inside(Manifest, file);

    private static string? Inside(string manifest, string? file)
    {
        if (string.IsNullOrEmpty(file))
        {
            return null;
        }

        var folder = Path.GetDirectoryName(manifest)!;
        var full = Paths.Resolve(file, folder);
        return full != folder && Paths.IsWithin(full, folder) ? full : null;
    }

    private static List<StackArtifact> ReadManifest(JsonCursor json, string manifest, List<string> stages)
    {
        var stacks = new List<StackArtifact>();
        foreach (var key in json.MembersUnder("artifacts"u8))
        {
            var id = Encoding.UTF8.GetString(key);
            var texts = ReadTexts(json);
            if (Inside(manifest, texts.GetValueOrDefault("directoryName")) is { } stage && !stages.Contains(stage))
            {
                stages.Add(stage);
            }

            if (texts.GetValueOrDefault("type") is null or "aws:cloudformation:stack")
            {
                var region = texts.GetValueOrDefault("environment")?.Split('/')[^1];
                stacks.Add(
                    new StackArtifact(
                        manifest,
                        id,
                        texts.GetValueOrDefault("displayName", id),
                        region is "" or "unknown-region" ? null : region,
                        Inside(manifest, texts.GetValueOrDefault("templateFile")),
                        Inside(manifest, texts.GetValueOrDefault("additionalMetadataFile"))
                    )
                );
            }
        }

        return stacks;
    }

    /// <summary>An artifact's own strings, and those among its <c>properties</c>.</summary>
    private static Dictionary<string, string> ReadTexts(JsonCursor json)
    {
        var texts = new Dictionary<string, string>();
        foreach (var key in json.Members())
        {
            var name = Encoding.UTF8.GetString(key);
            if (name != "properties")
            {
                texts[name] = Encoding.UTF8.GetString(json.ReadText());
                continue;
            }

            foreach (var property in json.Members())
            {
                texts.TryAdd(Encoding.UTF8.GetString(property), Encoding.UTF8.GetString(json.ReadText()));
            }
        }

        return texts;
    }
}
