namespace Notices.Detection;

/// <summary>The steps that move the packages of one <c>package.json</c> or <c>deno.json</c>, and keep each range's style and section.</summary>
/// <param name="home">The manifest's folder.</param>
internal sealed class NpmUpgrade(AppFiles files, string home, StepWriter writer)
{
    private readonly NpmWorkspace workspace = NpmWorkspace.Of(files, home);
    private readonly PackageJson? manifest = PackageJson.Peek(home, files);

    private string Manager => workspace.Managers is [var first, ..] ? first : "npm";

    public static IEnumerable<UpgradeStep> Steps(AppFiles files, IReadOnlyList<Move> moves, StepWriter writer)
    {
        var byManifest = moves.GroupBy(move => move.Declared.Asker ?? Path.GetDirectoryName(move.Declared.File)!);
        return byManifest.SelectMany(own => new NpmUpgrade(files, own.Key, writer).Steps([.. own.Select(Target.Of)]));
    }

    private List<UpgradeStep> Steps(List<Target> targets)
    {
        if (workspace.Managers.Count > 1 || targets.Exists(target => target.Range is null))
        {
            return targets.ConvertAll(target => Upgrade.VersionOnly(target.Move, writer));
        }

        // No command reaches into a catalog or an override, and one for a package that is only a peer would add it a second time.
        var edited = targets.Where(target => target.Declaration.Section is not null || SectionsOf(target) is [PackageJson.PeerSection]);
        var editedNames = edited.Select(target => target.Name).ToHashSet();
        var edits = targets.Where(target => editedNames.Contains(target.Name)).SelectMany(Edits);
        var added = targets.FindAll(target => !editedNames.Contains(target.Name));
        return [.. edits, .. added.Count > 0 ? Commands(added) : [Install()]];
    }

    private IEnumerable<UpgradeStep> Commands(List<Target> targets) =>
        Manager switch
        {
            "npm" => Npm(targets),
            "pnpm" => Pnpm(targets),
            "yarn" => Yarn(targets),
            "bun" => Bun(targets),
            "deno" => BySection(targets, (dev, same) => Run(["add", dev, .. same.Select(target => target.ForDeno)])),
            _ => BySection(targets, (dev, same) => Run(["add", dev, .. same.SelectMany(target => new[] { "--package", target.InRange })])),
        };

    // A range in the command would take its newest release, so npm gets versions, and an option for the style to save them in.
    // All must go in together, or their peer ranges clash. A second command then restores each style that differs.
    private IEnumerable<UpgradeStep> Npm(List<Target> targets)
    {
        UpgradeStep Save(string? prefix, IEnumerable<Target> same)
        {
            var style = prefix switch
            {
                "^" => null,
                "" or null => "--save-exact",
                _ => $"--save-prefix={prefix}",
            };
            return Run(["install", style, .. same.Select(target => target.AtVersion)]);
        }

        var styles = targets.GroupBy(target => target.Prefix).ToList();
        var ranged = styles.Count == 1 ? [] : styles.Where(same => same.Key is not ("" or null));
        return
        [
            Save(styles.Count == 1 ? styles[0].Key : "", targets),
            .. ranged.Select(same => Save(same.Key, same)),
            .. Restored(targets.FindAll(target => target.Prefix is null)),
        ];
    }

    // pnpm keeps a pin, a caret and a tilde by itself.
    private IEnumerable<UpgradeStep> Pnpm(List<Target> targets) =>
        [
            Run(["add", files.Exists(home, PnpmWorkspace.FileName) ? "--workspace-root" : null, .. targets.Select(target => target.AtVersion)]),
            .. Restored(targets.FindAll(target => target.Prefix is not ("" or "^" or "~"))),
        ];

    // Yarn takes a range's newest release. Only Yarn 2 and later can then be told to lock another.
    private IEnumerable<UpgradeStep> Yarn(List<Target> targets)
    {
        if (!workspace.HasModernYarn)
        {
            var root = manifest?.Members.Count > 0 ? "--ignore-workspace-root-check" : null;
            return BySection(targets, (dev, same) => Run(["add", root, dev, .. same.Select(target => target.InRange)]));
        }

        var ranged = targets.FindAll(target => target.Prefix != "" && !target.IsAlias);
        return
        [
            .. BySection(targets, (dev, same) => Run(["add", dev, .. same.Select(target => target.InRange)])),
            .. ranged.Select(target => Run(["set", "resolution", $"{target.Name}@npm:{target.Range}", $"npm:{target.Move.To}"])),
            .. ranged.Count > 0 ? [Install()] : Array.Empty<UpgradeStep>(),
        ];
    }

    // Bun saves what it is given, and keeps an installed version that a range allows.
    private IEnumerable<UpgradeStep> Bun(List<Target> targets)
    {
        yield return Run(["add", .. targets.Select(target => target.AtVersion)]);
        if (targets.FindAll(target => target.Prefix != "") is [_, ..] ranged)
        {
            yield return Run(["add", .. ranged.Select(target => target.InRange)]);
        }
    }

    private IEnumerable<UpgradeStep> BySection(List<Target> targets, Func<string?, IEnumerable<Target>, UpgradeStep> command) =>
        targets
            .GroupBy(target => SectionsOf(target) is [PackageJson.DevSection, ..] ? "--dev" : null)
            .Select(same => command(same.Key, same));

    /// <summary>Writes back the ranges that no command can save.</summary>
    private List<UpgradeStep> Restored(List<Target> targets) => targets.Count == 0 ? [] : [.. targets.SelectMany(Edits), Install()];

    private IEnumerable<UpgradeStep> Edits(Target target)
    {
        var file = target.Move.Declared.File;
        var (section, line) = (target.Declaration.Section, target.Declaration.Line);
        yield return writer.InWords(file, line, $"set {target.Name} to {target.Spec} in {section ?? SectionsOf(target).FirstOrDefault()}");

        // npm refuses an override that differs from the dependency itself.
        var own = manifest?.Dependencies.Find(entry => entry.Name == target.Name).Spec;
        if (section == NpmWorkspace.InOverrides && own?.StartsWith("catalog:", StringComparison.Ordinal) == false)
        {
            yield return writer.InWords(manifest!.File, null, $"set {target.Name} to {target.Spec} in {SectionsOf(target)[0]}");
        }
    }

    private List<string> SectionsOf(Target target) => [.. manifest?.SectionsOf(target.Name) ?? []];

    private UpgradeStep Install() => Run([Manager == RushJson.Manager ? "update" : "install"]);

    /// <summary>A command of the package manager, for this manifest.</summary>
    private UpgradeStep Run(string?[] words)
    {
        var isMemberElsewhere = workspace.Folder != home && !writer.IsAt(home);
        return Manager switch
        {
            "npm" when isMemberElsewhere => StepWriter.Command(
                [Manager, .. words, .. writer.FolderOption("--prefix", workspace.Folder), "--workspace", Paths.Between(workspace.Folder, home)]
            ),
            "npm" => StepWriter.Command([Manager, .. words, .. writer.FolderOption("--prefix", home)]),
            "pnpm" => StepWriter.Command([Manager, .. writer.FolderOption("--dir", home), .. words]),
            "bun" => StepWriter.Command([Manager, .. words, .. writer.FolderOption("--cwd", home)]),

            // Outside the project, "yarn" may be another version than the project's.
            "yarn" when !workspace.HasModernYarn || writer.IsWithin(workspace.Folder) => StepWriter.Command(
                [Manager, .. writer.FolderOption("--cwd", home), .. words]
            ),
            _ => writer.CommandIn(home, [Manager, .. words]),
        };
    }

    /// <param name="Range">What the manifest is to ask for; null where it names a tag, a path or an address.</param>
    private sealed record Target(Move Move, Declaration Declaration, string? Range)
    {
        /// <summary>The name that it is installed under.</summary>
        public string Name => Move.Declared.Name;

        public bool IsAlias => Name != Declaration.Name;

        /// <summary>What stands before the version in the new range; null where the range does not start at that version.</summary>
        public string? Prefix => Range!.EndsWith($"{Move.To}", StringComparison.Ordinal) ? Range[..^$"{Move.To}".Length].TrimStart('=') : null;

        public string Spec => SpecOf(Range!);

        public string AtVersion => $"{Name}@{SpecOf($"{Move.To}")}";

        public string InRange => $"{Name}@{Spec}";

        public string ForDeno => IsAlias ? InRange : $"npm:{InRange}";

        public static Target Of(Move move)
        {
            var declaration = move.Declared.Declaration!;
            return new Target(move, declaration, NpmSpec.MovedTo(declaration.Spec, move.To));
        }

        private string SpecOf(string range) => IsAlias ? $"npm:{Declaration.Name}@{range}" : range;
    }
}
