using Semver;

namespace Notices.Detection;

/// <summary>A package that is to change its version, with what the app's manifest says of it.</summary>
internal sealed record Move(Mention Declared, SemVersion? From, SemVersion To)
{
    public string Package => Declared.Package;
}

/// <summary>An ecosystem's way to make some moves. Its reader puts one into the <see cref="DependencyFiles"/> that it returns.</summary>
internal delegate IEnumerable<UpgradeStep> Upgrader(IReadOnlyList<Move> moves, StepWriter writer);

/// <summary>Says how to change an app's versions with its own package manager. It changes nothing itself.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Upgrade
{
    /// <summary>The steps, for a user in the app's folder. There are none where the app's files name neither the package nor what brings it.</summary>
    public static IReadOnlyList<UpgradeStep> Steps(App app, IReadOnlyList<VersionChange> changes) => Steps(app, changes, app.Folder.Path);

    /// <param name="start">The full path of the folder in which the user is to take the steps.</param>
    internal static List<UpgradeStep> Steps(App app, IReadOnlyList<VersionChange> changes, string start)
    {
        var writer = new StepWriter(start);
        var named = changes.Select(change => change.Name == "cli" ? change with { Name = Packages.Cli } : change).ToList();
        var cli = named.Find(change => change.Name == Packages.Cli);

        var isCliOwn = app.CliDependencies is not null && NpmProject.NamesCli(app.CliDependencies);

        // Where the same files give both, one command moves both.
        if (cli is null || (isCliOwn && app.CliDependencies == app.Dependencies))
        {
            return For(app.Dependencies, named, writer);
        }

        var ofCli = isCliOwn ? For(app.CliDependencies, [cli], writer) : [StepWriter.Command(["npm", "install", "--global", $"{cli.Name}@{cli.To}"])];
        return [.. For(app.Dependencies, named.FindAll(change => change != cli), writer), .. ofCli];
    }

    /// <summary>The changes that are the user's to make: the first, the CLI's, and those of packages that are declared or stated.</summary>
    internal static List<VersionChange> UsersOwn(App app, IReadOnlyList<VersionChange> changes)
    {
        bool IsBroughtAlong(VersionChange change) =>
            change.Name != "cli"
            && app.Dependencies?.Declarations(change.Name, change.From) is []
            && app.Packages.Any(package => package.Package == change.Name)
            && !app.Stated.Any(fact => fact.Name.Package == change.Name);
        return [.. changes.Take(1), .. changes.Skip(1).Where(change => !IsBroughtAlong(change))];
    }

    private static List<UpgradeStep> For(DependencyFiles? dependencies, List<VersionChange> changes, StepWriter writer)
    {
        if (dependencies is null || changes is not [var leader, ..])
        {
            return [];
        }

        var moves = changes
            .SelectMany(change => dependencies.Declarations(change.Name, change.From).Select(declared => new Move(declared, change.From, change.To)))
            .ToList();

        // A v1 app may name only modules, which bring the core.
        var isDeclared = moves.Exists(move => move.Package == leader.Name || (leader.Name == Packages.CdkV1 && move.To == leader.To));
        var found = Reconciliation.Candidates(dependencies).Where(mention => mention.Package == leader.Name).ToList();
        var copies = found.Where(mention => leader.From is null || mention.Versions.Contains(leader.From)).ToList();
        var isOnlyCopied = copies.Count > 0 && copies.TrueForAll(copy => copy.IsCopy);
        if (!isDeclared || isOnlyCopied)
        {
            // To install what another package brings would add a second copy, and leave the first as it is.
            return found.Count > 0 && dependencies.Manifests is [var manifest, ..] ? [Borrowed(copies, leader, manifest.File, writer)] : [];
        }

        if (Projen.Steps(dependencies, moves, writer) is { } generated)
        {
            return generated;
        }

        var steps = dependencies.Upgrader is { } upgrader ? upgrader(moves, writer) : moves.Select(move => VersionOnly(move, writer));

        // Several declarations can lead to one edit. A command may be needed twice, before and after an edit.
        var edits = new HashSet<UpgradeStep>();
        return [.. steps.Where(step => step.Place is null || edits.Add(step))];
    }

    /// <summary>What is left to say where no command is sure to work.</summary>
    internal static UpgradeStep VersionOnly(Move move, StepWriter writer) =>
        writer.InWords(move.Declared.File, move.Declared.Declaration?.Line, $"set {move.Declared.Declaration?.Name ?? move.Package} to {move.To}");

    private static UpgradeStep Borrowed(List<Mention> copies, VersionChange change, string manifest, StepWriter writer)
    {
        var bringers = copies.Select(mention => mention.BroughtBy).OfType<string>().Distinct().ToList();
        var subject = bringers.Count > 0 ? Words.List(bringers) : $"the package that brings {change.Name}";
        return writer.InWords(manifest, null, $"raise {subject} to a release that brings {change.Name} {change.To} or later");
    }
}
