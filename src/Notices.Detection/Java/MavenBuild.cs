namespace Notices.Detection;

/// <summary>Finds the modules that a Maven command runs.</summary>
internal static class MavenBuild
{
    public static Sources Read(AppFiles files)
    {
        var command = files.Command;
        var named = command.Values("-f", "--file").Select(path => MavenPom.At(path, command.Folder)).LastOrDefault();
        if ((named ?? files.Nearest(command.Folder, MavenPom.FileName)) is not { } root)
        {
            return new Sources(Language.Java, null);
        }

        var home = Path.GetDirectoryName(root)!;
        return new Sources(Language.Java, home) { Manifests = [Reading.Of(root, () => Mentions(files, root, home))] };
    }

    private static List<Mention> Mentions(AppFiles files, string root, string home)
    {
        var config = files.Nearest(home, ".mvn/maven.config") is { } path ? files.Load(path, TextFile.Text) : "";
        var options = new AppCommand(config.Replace('\n', ' '), home).Words.Concat(files.Command.Words).ToList();
        var modules = Modules(files, root, options);

        // A module is chosen by its folder, or by ":artifact".
        var selectors = files.Command.Values("-pl", "--projects").SelectMany(list => list.Split(',')).ToList();
        bool IsChosen(MavenPom pom) =>
            selectors.Exists(selector =>
                MavenPom.At(selector, home) == pom.File || selector.EndsWith($":{pom.Artifact}", StringComparison.Ordinal)
            );

        // The chosen ones may get the CDK from a module beside them.
        var chosen = modules.Where(IsChosen).SelectMany(pom => pom.Mentions()).ToList();
        var others = modules.Where(pom => !IsChosen(pom)).SelectMany(pom => pom.Mentions());
        var used = modules.Where(IsChosen).SelectMany(pom => pom.ArtifactsUsed).ToHashSet();
        var inherited = modules.Where(pom => used.Contains(pom.Artifact)).SelectMany(pom => pom.Mentions());
        var further = chosen.Exists(mention => Packages.IsFramework(mention.Package)) ? inherited : others;
        return [.. chosen, .. further.Where(mention => !chosen.Exists(own => own.Package == mention.Package))];
    }

    private static List<MavenPom> Modules(AppFiles files, string root, List<string> options)
    {
        var modules = new List<MavenPom>();
        var seen = new HashSet<string> { root };
        var pending = new Queue<string>([root]);
        while (pending.TryDequeue(out var path))
        {
            var pom = new MavenPom(files, path, options);
            modules.Add(pom);
            foreach (var module in pom.Modules.Where(File.Exists).Where(seen.Add))
            {
                pending.Enqueue(module);
            }
        }

        return modules;
    }
}
