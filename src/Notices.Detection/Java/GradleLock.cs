namespace Notices.Detection;

/// <summary><c>gradle.lockfile</c>: a line of <c>group:artifact:version=configurations</c> for each package.</summary>
internal static class GradleLock
{
    public static readonly string[] FileNames = ["gradle.lockfile", "gradle/dependency-locks/runtimeClasspath.lockfile"];

    public static IEnumerable<Mention> Read(string path, PackageNames wanted)
    {
        foreach (var line in TextFile.Lines(path))
        {
            if (
                line.Split('=')[0].Trim().Split(':') is [var group, var artifact, var version]
                && wanted.Maven(group, artifact) is { } package
            )
            {
                yield return new Mention(package, MavenRange.Parse(version), path);
            }
        }
    }
}
