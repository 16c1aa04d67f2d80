namespace Notices.Detection;

/// <summary>The steps of an upgrade with Maven or Gradle. Neither has a command that changes a version in place.</summary>
internal static class JavaUpgrade
{
    public static IEnumerable<UpgradeStep> Edits(IReadOnlyList<Move> moves, StepWriter writer) =>
        LineEdits.For(moves, move => LineEdits.WithLowerEnd(move, MavenRange.Parse), writer);

    /// <summary>Gradle's <c>dependencies</c> task resolves one project, so each that has a lock file gets a command.</summary>
    public static UpgradeStep WriteLocks(AppFiles files, string project, StepWriter writer)
    {
        var wrapper = files.Nearest(project, "gradlew") is { } path ? writer.PathTo(path) : null;
        var program = wrapper == "gradlew" ? "./gradlew" : wrapper ?? "gradle";
        return StepWriter.Command([program, .. writer.FolderOption("-p", project), "dependencies", "--write-locks"]);
    }
}
