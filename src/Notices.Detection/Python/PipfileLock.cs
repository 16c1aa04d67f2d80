using System.Text;

namespace Notices.Detection;

/// <summary><c>Pipfile.lock</c>, with all its categories.</summary>
internal static class PipfileLock
{
    public static IEnumerable<Mention> Read(string path, PackageNames wanted) => JsonCursor.Read(path, json =>
        {
            var mentions = new List<Mention>();
            for (var inside = json.EnterObject(); inside && json.NextKey(out _); )
            {
                for (var inCategory = json.EnterObject(); inCategory && json.NextKey(out var name); )
                {
                    var package = wanted.PyPi(Encoding.UTF8.GetString(name));
                    var version = json.ReadMember("version"u8);
                    if (package is not null)
                    {
                        mentions.Add(Mention.Exact(package, Pep440.Version(version?.TrimStart('=') ?? ""), path));
                    }
                }
            }

            return mentions;
        });
}
