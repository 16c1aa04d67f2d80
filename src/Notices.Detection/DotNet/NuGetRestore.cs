using System.Text;

namespace Notices.Detection;

/// <summary>What a NuGet restore resolved.</summary>
internal static class NuGetRestore
{
    /// <summary><c>obj/project.assets.json</c>.</summary>
    public static IEnumerable<Mention> ReadAssets(string path, PackageNames wanted) => JsonCursor.Read(path, json =>
        {
            var mentions = new List<Mention>();
            for (
                var inside = json.EnterObject() && json.SkipToKey("libraries"u8) && json.EnterObject();
                inside && json.NextKey(out var key);

            )
            {
                if (Encoding.UTF8.GetString(key).Split('/') is [var id, var version] && wanted.NuGet(id) is { } package)
                {
                    mentions.Add(Mention.Exact(package, NuGetRange.Version(version), path));
                }

                json.SkipValue();
            }

            return mentions;
        });

    /// <summary><c>packages.lock.json</c>, with all its target frameworks.</summary>
    public static IEnumerable<Mention> ReadLock(string path, PackageNames wanted) => JsonCursor.Read(path, json =>
        {
            var mentions = new List<Mention>();
            for (var inside = json.EnterObject() && json.SkipToKey("dependencies"u8) && json.EnterObject(); inside && json.NextKey(out _); )
            {
                for (var inTarget = json.EnterObject(); inTarget && json.NextKey(out var id); )
                {
                    var package = wanted.NuGet(Encoding.UTF8.GetString(id));
                    var version = json.ReadMember("resolved"u8);
                    if (package is not null && version is not null)
                    {
                        mentions.Add(Mention.Exact(package, NuGetRange.Version(version), path));
                    }
                }
            }

            return mentions;
        });
}
