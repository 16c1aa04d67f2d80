using System.Text;

namespace Notices.Detection;

/// <summary>What a NuGet restore resolved.</summary>
internal static class NuGetRestore
{
    /// <summary>Reads <c>obj/project.assets.json</c>.</summary>
    public static IEnumerable<Mention> ReadAssets(string path, PackageNames wanted) =>
        JsonCursor.Read(path, json => ReadAssets(json, path, wanted));

    /// <summary>Reads <c>packages.lock.json</c>, with all its target frameworks.</summary>
    public static IEnumerable<Mention> ReadLock(string path, PackageNames wanted) =>
        JsonCursor.Read(path, json => ReadLock(json, path, wanted));

    private static List<Mention> ReadAssets(JsonCursor json, string path, PackageNames wanted)
    {
        var mentions = new List<Mention>();
        foreach (var key in json.MembersUnder("libraries"u8))
        {
            var slash = key.IndexOf((byte)'/');
            if (slash > 0 && Wanted(key[..slash], wanted) is { } package)
            {
                var version = Encoding.UTF8.GetString(key[(slash + 1)..]);
                mentions.Add(Mention.Exact(package, NuGetRange.Version(version), path));
            }

            json.SkipValue();
        }

        return mentions;
    }

    private static List<Mention> ReadLock(JsonCursor json, string path, PackageNames wanted)
    {
        var mentions = new List<Mention>();
        foreach (var _ in json.MembersUnder("dependencies"u8))
        {
            foreach (var id in json.Members())
            {
                if (Wanted(id, wanted) is not { } package)
                {
                    json.SkipValue();
                }
                else if (json.ReadMember("resolved"u8) is { } version)
                {
                    mentions.Add(Mention.Exact(package, NuGetRange.Version(version), path));
                }
            }
        }

        return mentions;
    }

    private static string? Wanted(ReadOnlySpan<byte> id, PackageNames wanted) =>
        wanted.MayBeOne(id) ? wanted.NuGet(Encoding.UTF8.GetString(id)) : null;
}
