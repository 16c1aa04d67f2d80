namespace Notices.Detection;

/// <summary>What an assembly's <c>manifest.json</c> says of the synth that wrote it.</summary>
/// <param name="ListsTree">False after <c>treeMetadata: false</c>, which leaves an earlier synth's tree in place.</param>
/// <param name="LacksLookups">
/// Whether the synth used dummy values for missing lookups. With the real ones, the app may have other constructs.
/// </param>
internal sealed record AssemblyManifest(bool ListsTree, bool LacksLookups)
{
    /// <summary>Reads a folder's manifest. If there is none, the tree is trusted; if it cannot be read, the tree is not.</summary>
    public static AssemblyManifest In(string folder)
    {
        var path = Path.Combine(folder, "manifest.json");
        try
        {
            return File.Exists(path) ? JsonCursor.Read(path, Read) : new AssemblyManifest(ListsTree: true, LacksLookups: false);
        }
        catch (NoticesException)
        {
            return new AssemblyManifest(ListsTree: false, LacksLookups: false);
        }
    }

    private static AssemblyManifest Read(JsonCursor json)
    {
        var listsTree = false;
        var lacksLookups = false;
        foreach (var key in json.Members())
        {
            if (key.SequenceEqual("artifacts"u8))
            {
                foreach (var _ in json.Members())
                {
                    listsTree |= json.ReadMember("type"u8) == "cdk:tree";
                }
            }
            else if (key.SequenceEqual("missing"u8))
            {
                var isList = json.EnterList();
                while (isList && json.NextItem())
                {
                    lacksLookups = true;
                    json.SkipValue();
                }
            }
            else
            {
                json.SkipValue();
            }
        }

        return new AssemblyManifest(listsTree, lacksLookups);
    }
}
