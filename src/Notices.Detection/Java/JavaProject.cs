namespace Notices.Detection;

/// <summary>Chooses between an app's Maven and Gradle builds.</summary>
internal static class JavaProject
{
    private static readonly string[] Unsupported = ["build.sbt", "build.sc", "build.mill", "ivy.xml", "project.clj", "deps.edn"];

    public static DependencyFiles Read(AppFiles files)
    {
        var command = files.Command;
        var programs = command.Words.Select(AppCommand.ProgramName).ToList();
        var isMaven = programs.Contains("mvn") || programs.Contains("mvnw");
        var isGradle = programs.Contains("gradle") || programs.Contains("gradlew");

        string[] marks = [MavenPom.FileName, .. GradleBuild.Marks, .. Unsupported];
        var jar = command.Values("-jar").Select(path => Paths.Resolve(path, command.Folder)).LastOrDefault();
        var start = Path.GetDirectoryName(jar) ?? command.Folder;
        var home = files.Upward(start).FirstOrDefault(folder => files.In(folder, marks).Any()) ?? command.Folder;
        var builds = new List<DependencyFiles>();
        if (isMaven || (!isGradle && files.Exists(home, MavenPom.FileName)))
        {
            builds.Add(MavenBuild.Read(files, isMaven ? command.Folder : home));
        }

        if (isGradle || (!isMaven && files.In(home, GradleBuild.Marks).Any()))
        {
            builds.Add(GradleBuild.Read(files, isGradle ? command.Folder : home));
        }

        return builds switch
        {
            [] => new DependencyFiles(Language.Java, null) { Manifests = [.. files.In(home, Unsupported).Select(DependencyFile.Unsupported)] },
            [var only] => only,
            _ => SeveralProjects.Either(builds),
        };
    }
}
