using Semver;

namespace Notices.Detection;

/// <summary>Finds the module, and the workspace, that <c>go</c> builds an app from. They record the versions that a build uses.</summary>
internal static class GoProject
{
    /// <summary>v1 was only ever a preview for Go, under v1's own numbers with this after them.</summary>
    public const string Preview = "-devpreview";

    public static DependencyFiles Read(AppFiles files)
    {
        var command = files.Command;
        var start = command.NamedFolder("-C") ?? command.Folder;
        var arguments = command.Words.SkipWhile(word => word != "run").Where(word => word.StartsWith('.'));
        var package = arguments.Select(path => Paths.Resolve(path, start)).FirstOrDefault(Directory.Exists);
        var ofScript = start == command.Folder ? Path.GetDirectoryName(command.Script) : null;
        var code = package ?? ofScript ?? start;
        if (files.Nearest(code, "go.mod") is not { } path)
        {
            return new DependencyFiles(Language.Go, null);
        }

        return new DependencyFiles(Language.Go, Path.GetDirectoryName(path))
        {
            Manifests = files.Follow(path, () => Mentions(files, path)),
            Upgrader = (moves, writer) => GoUpgrade.Steps(files, moves, writer),
        };
    }

    private static IEnumerable<Mention> Mentions(AppFiles files, string path)
    {
        GoMod Load(string file) => files.Load(file, _ => new GoMod(file));

        var own = Load(path);
        var work = WorkFile(files, Path.GetDirectoryName(path)!) is { } found ? Load(found) : null;
        var members = work?.Used.SelectMany(folder => files.In(folder, "go.mod")).ToList() ?? [];
        var isMember = members.Contains(path);
        foreach (var folder in isMember ? work!.Used.Where(folder => !files.Exists(folder, "go.mod")) : [])
        {
            files.CannotFollow(work!.File, $"its member {Paths.Between(work.Folder, folder)} has no go.mod");
        }

        var modules = isMember ? members.ConvertAll(Load) : [own];
        List<GoMod> replacers = isMember ? [work!, own, .. modules] : [own];

        // A module may import any other of its workspace, unless that is an app.
        var libraries = modules.FindAll(other => other != own && !files.Exists(other.Folder, "cdk.json"));
        files.Linked.UnionWith(libraries.Select(library => library.Folder).Concat(own.LocalReplacements));
        foreach (var module in libraries.Prepend(own).SelectMany(file => file.Requirements).Select(required => required.Module).Distinct())
        {
            if (files.Wanted.Go(module) is not { } package)
            {
                continue;
            }

            // A workspace builds all its modules with the highest version that any asks for.
            var asked = modules.SelectMany(file =>
                file.Requirements.Where(other => other.Module == module).Select(other => (other.Version, file.File))
            );
            var (version, giver) = asked.MaxBy(other => Version(other.Version) ?? new SemVersion(0), SemVersion.PrecedenceComparer);
            if (replacers.Find(file => file.Replacement(module, version) is not null) is not { } replacer)
            {
                yield return Mention.Exact(package, Version(version), giver) with { Declaration = new(module, version) { Section = "require" } };
                continue;
            }

            // A folder has no version, and a fork has numbers of its own.
            var replaced = replacer.Replacement(module, version) is [var other, var its] && other == module ? its : "";
            var declaration = new Declaration(module, replaced) { Section = "replace", Literal = replacer.ReplacementLiteral(module, replaced) };
            yield return Mention.Exact(package, Version(replaced), replacer.File) with { Declaration = declaration };
        }
    }

    private static string? WorkFile(AppFiles files, string home) =>
        files.Folder.Host["GOWORK"] switch
        {
            "off" => null,
            null or "auto" => Paths.Upward(home).SelectMany(folder => files.In(folder, "go.work")).FirstOrDefault(),
            var named => files.Folder.Resolve(named),
        };

    private static SemVersion? Version(string text) => NpmSpec.Exact(text.Replace(Preview, "", StringComparison.Ordinal));
}
