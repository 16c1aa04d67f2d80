namespace Notices.Detection;

/// <summary>Finds the modules that a Maven command runs, and those of the repository that they use.</summary>
internal static class MavenBuild
{
    public static DependencyFiles Read(AppFiles files, string start)
    {
        var command = files.Command;
        var named = command.Values("-f", "--file").Select(path => MavenPom.At(path, command.Folder)).LastOrDefault();
        if ((named ?? files.Nearest(start, MavenPom.FileName)) is not { } root)
        {
            return new DependencyFiles(Language.Java, null);
        }

        var home = Path.GetDirectoryName(root)!;
        return new DependencyFiles(Language.Java, home)
        {
            Manifests = files.Follow(root, () => Mentions(files, root, home)),
            Upgrader = JavaUpgrade.Edits,
        };
    }

    private static List<Mention> Mentions(AppFiles files, string root, string home)
    {
        var config = files.Nearest(home, ".mvn/maven.config") is { } path ? files.Load(path, TextFile.Text) : "";
        var options = new AppCommand(config.Replace('\n', ' '), home).Words.Concat(files.Command.Words).ToList();
        var (modules, unread) = Modules(files, root, options);

        // A module is chosen by its folder, or by ":artifact".
        var selectors = files.Command.Values("-pl", "--projects").SelectMany(list => list.Split(',')).ToList();
        bool Selects(string selector, MavenPom pom) =>
            MavenPom.At(selector, home) == pom.File || selector.EndsWith($":{pom.Artifact}", StringComparison.Ordinal);
        var chosen = modules.FindAll(pom => selectors.Exists(selector => Selects(selector, pom)));
        var running = chosen.Count > 0 ? chosen : modules;

        // The nearest declaration wins, so a module that does not run can only bring further packages.
        var mayRun = selectors.Count == 0 || chosen.Count < selectors.Count;
        unread.ForEach(module => files.CannotFollow(module.ListedIn, module.Cause, mayRun ? Doubt.Unresolved : Doubt.Unnamed));

        List<MavenPom> all = [.. modules, .. Neighbours(files, home, options, running)];
        var used = Used(running, all);
        foreach (var (file, cause) in running.Concat(used).Select(pom => pom.LostParent).OfType<(string, string)>())
        {
            // A parent can add packages. A version or a property that only it would give is open already.
            files.CannotFollow(file, cause, Doubt.Unnamed);
        }

        files.Linked.UnionWith(used.Select(pom => Path.GetDirectoryName(pom.File)!));

        // What a module manages holds for all that comes through others.
        var own = running.SelectMany(pom => pom.Mentions(all)).ToList();
        var managed = running.SelectMany(pom => pom.Managed(all)).ToLookup(mention => mention.Package);
        var further = used.SelectMany(pom => pom.Mentions(all));
        var inherited = further.Where(mention => !own.Exists(nearer => nearer.Package == mention.Package));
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

    // The modules of a build further up. They are not the app's own files, so one that is broken matters only if the app seems to use it.
    private static List<MavenPom> Neighbours(AppFiles files, string home, List<string> options, List<MavenPom> running)
    {
        var top = files.Upward(home).Skip(1).SelectMany(folder => files.In(folder, MavenPom.FileName)).LastOrDefault();
        try
        {
            var (modules, unread) = top is null ? ([], []) : Modules(files.Aside(), top, options);
            var artifacts = running.SelectMany(pom => pom.ArtifactsUsed).ToHashSet();
            var used = unread.FindAll(module => artifacts.Contains(Path.GetFileName(Path.GetDirectoryName(module.File))));
            used.ForEach(module => files.CannotFollow(module.ListedIn, module.Cause, Doubt.Unnamed));
            return modules;
        }
        catch (NoticesException)
        {
            return [];
        }
    }

    /// <exception cref="NoticesException">The root cannot be read.</exception>
    private static (List<MavenPom> Modules, List<UnreadModule> Unread) Modules(AppFiles files, string root, List<string> options)
    {
        List<MavenPom> modules = [new MavenPom(files, root, options)];
        var unread = new List<UnreadModule>();
        var seen = new HashSet<string> { root };
        for (var i = 0; i < modules.Count; i++)
        {
            foreach (var path in modules[i].Modules.Where(seen.Add))
            {
                try
                {
                    modules.Add(new MavenPom(files, path, options));
                }
                catch (NoticesException e)
                {
                    unread.Add(new UnreadModule(path, modules[i].File, $"a module cannot be read: {e.Message.TrimEnd('.')}"));
                }
            }
        }

        return (modules, unread);
    }

    private sealed record UnreadModule(string File, string ListedIn, string Cause);
}
