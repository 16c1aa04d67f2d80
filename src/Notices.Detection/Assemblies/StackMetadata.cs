using System.Text;

namespace Notices.Detection;

/// <summary>
/// Reads what a synth has recorded of a stack's constructs. Older releases keep that in the manifest, and newer ones in a file of its own.
/// </summary>
internal static class StackMetadata
{
    /// <summary>Calls <paramref name="read"/> with each construct's path, and the cursor at its list of entries.</summary>
    /// <remarks>What cannot be read is left out. A notice then lacks its line, or a resource cannot be traced.</remarks>
    public static void Read(IReadOnlyList<StackArtifact> stacks, Action<StackArtifact, string, JsonCursor> read)
    {
        void ReadPaths(StackArtifact stack, JsonCursor json)
        {
            foreach (var key in json.Members())
            {
                read(stack, Encoding.UTF8.GetString(key.TrimStart((byte)'/')), json);
            }
        }

        foreach (var listed in stacks.GroupBy(stack => stack.Manifest))
        {
            ReadIfSound(listed.Key, json => ReadManifest(json, [.. listed], ReadPaths));
        }

        foreach (var stack in stacks.Where(stack => stack.MetadataFile is not null))
        {
            ReadIfSound(stack.MetadataFile!, json => ReadPaths(stack, json));
        }
    }

    /// <summary>Reads a construct's metadata entries, and returns the logical id that they record, if any.</summary>
    public static string? LogicalId(JsonCursor json)
    {
        string? id = null;
        var isList = json.EnterList();
        while (isList && json.NextItem())
        {
            var isId = false;
            string? data = null;
            foreach (var key in json.Members())
            {
                if (key.SequenceEqual("type"u8))
                {
                    isId = json.ReadText().SequenceEqual("aws:cdk:logicalId"u8);
                }
                else if (key.SequenceEqual("data"u8))
                {
                    data = Encoding.UTF8.GetString(json.ReadText());
                }
                else
                {
                    json.SkipValue();
                }
            }

            id = isId ? data : id;
        }

        return id;
    }

    private static void ReadManifest(JsonCursor json, List<StackArtifact> stacks, Action<StackArtifact, JsonCursor> readPaths)
    {
        foreach (var key in json.MembersUnder("artifacts"u8))
        {
            var id = Encoding.UTF8.GetString(key);
            if (stacks.Find(stack => stack.Id == id) is not { } stack)
            {
                json.SkipValue();
                continue;
            }

            var isObject = json.EnterObject();
            while (isObject && json.SkipToKey("metadata"u8))
            {
                readPaths(stack, json);
            }
        }
    }

    private static void ReadIfSound(string path, Action<JsonCursor> read)
    {
        try
        {
            JsonCursor.Read(
                path,
                json =>
                {
                    read(json);
                    return true;
                }
            );
        }
        catch (NoticesException)
        {
            // Broken metadata costs only a notice's line number or a resource's trace, so it is skipped.
        }
    }
}
