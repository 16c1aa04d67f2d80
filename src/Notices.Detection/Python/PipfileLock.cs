using System.Text;

namespace Notices.Detection;

/// <summary>Reads <c>Pipfile.lock</c>, with all its categories.</summary>
internal static class PipfileLock
{
    public static IEnumerable<Mention> Read(string path, PackageNames wanted) => JsonCursor.Read(path, json => Read(json, path, wanted));

    private static List<Mention> Read(JsonCursor json, string path, PackageNames wanted)
    {
        var mentions = new List<Mention>();
        foreach (var _ in json.Members())
        {
            foreach (var name in json.Members())
            {
                var package = wanted.MayBeOne(name) ? wanted.PyPi(Encoding.UTF8.GetString(name)) : null;
                if (package is null)
                {
                    json.SkipValue();
                    continue;
                }

                var version = json.ReadMember("version"u8);
                mentions.Add(Mention.Exact(package, Pep440.Version(version?.TrimStart('=') ?? ""), path));
            }
        }

        return mentions;
    }
}
