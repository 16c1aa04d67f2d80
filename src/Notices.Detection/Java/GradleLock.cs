using System.Text;

namespace Notices.Detection;

/// <summary><c>gradle.lockfile</c>: a line of <c>group:artifact:version=configurations</c> for each package.</summary>
internal static class GradleLock
{
    public static readonly string[] FileNames = ["gradle.lockfile", "gradle/dependency-locks/runtimeClasspath.lockfile"];

    public static IEnumerable<Mention> Read(string path, PackageNames wanted) => LineCursor.Read(path, lines => Read(lines, path, wanted));

    private static List<Mention> Read(LineCursor lines, string path, PackageNames wanted)
    {
        var mentions = new List<Mention>();
        while (lines.NextAsItIs(out var line))
        {
            var equals = line.IndexOf((byte)'=');
            var id = equals < 0 ? line : line[..equals];
            var beforeVersion = id.LastIndexOf((byte)':');
            if (beforeVersion < 0 || !wanted.MayBeOne(id[..beforeVersion]))
            {
                continue;
            }

            var parts = Encoding.UTF8.GetString(id).Trim().Split(':');
            if (parts is [var group, var artifact, var version] && wanted.Maven(group, artifact) is { } package)
            {
                mentions.Add(new Mention(package, MavenRange.Parse(version), path));
            }
        }

        return mentions;
    }
}
