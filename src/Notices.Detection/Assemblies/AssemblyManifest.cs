namespace Notices.Detection;

/// <summary>An assembly's <c>manifest.json</c>. With <c>treeMetadata: false</c> a synth writes that anew, and leaves the old tree beside it.</summary>
internal static class AssemblyManifest
{
    /// <summary>True where there is no manifest, and false where it cannot be read.</summary>
    public static bool ListsTree(string folder)
    {
        var path = Path.Combine(folder, "manifest.json");
        try
        {
            return !File.Exists(path) || JsonCursor.Read(path, HasTreeArtifact);
        }
        catch (NoticesException)
        {
            return false;
        }
    }

    private static bool HasTreeArtifact(JsonCursor json)
    {
        foreach (var _ in json.MembersUnder("artifacts"u8))
        {
            if (json.ReadMember("type"u8) == "cdk:tree")
            {
                return true;
            }
        }

        return false;
    }
}
