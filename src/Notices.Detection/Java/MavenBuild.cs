namespace Notices.Detection;

/// <summary>Finds the modules that a Maven command runs, and those of the repository that they use.</summary>
internal static class MavenBuild
{
    public static Sources Read(AppFiles files, string start)
    {
        var command = files.Command;
        var named = command.Values("-f", "--file").Select(path => MavenPom.At(path, command.Folder)).LastOrDefault();
        if ((named ?? files.Nearest(start, MavenPom.FileName)) is not { } root)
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
        bool Selects(string selector, MavenPom pom) =>
            MavenPom.At(selector, home) == pom.File || selector.EndsWith($":{pom.Artifact}", StringComparison.Ordinal);
        var chosen = modules.FindAll(pom => selectors.Exists(selector => Selects(selector, pom)));
        var running = chosen.Count > 0 ? chosen : modules;

        var used = Used(running, [.. modules, .. Neighbours(files, home, options)]);
        files.Linked.UnionWith(used.Select(pom => Path.GetDirectoryName(pom.File)!));

        // The nearest declaration wins, and what a module manages holds for all that comes through others.
        var own = running.SelectMany(pom => pom.Mentions()).ToList();
        var managed = running.SelectMany(pom => pom.Managed()).ToLookup(mention => mention.Package);
        var inherited = used.SelectMany(pom => pom.Mentions()).Where(mention => !own.Exists(nearer => nearer.Package == mention.Package));
        return [.. own, .. inherited.SelectMany(mention => managed[mention.Package].DefaultIfEmpty(mention))];
    }

    private static List<MavenPom> Used(List<MavenPom> running, List<MavenPom> all)
    {
        var reached = new List<MavenPom>(running);
        for (var i = 0; i < reached.Count; i++)
        {
            var artifacts = reached[i].ArtifactsUsed.OfType<string>().ToHashSet();
            reached.AddRange(
                all.FindAll(pom => artifacts.Contains(pom.Artifact ?? "") && !reached.Exists(other => other.File == pom.File))
            );
        }

        return reached[running.Count..];
    }

    // The modules of a build further up. They are not the app's own files, so one that is broken or new says nothing.
    private static List<MavenPom> Neighbours(AppFiles files, string home, List<string> options)
    {
        var top = files.Upward(home).Skip(1).SelectMany(folder => files.In(folder, MavenPom.FileName)).LastOrDefault();
        try
        {
            return top is null ? [] : Modules(files.Aside(), top, options);
        }
        catch (NoticesException)
        {
            return [];
        }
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
