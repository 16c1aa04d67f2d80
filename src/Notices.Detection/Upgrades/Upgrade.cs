using Semver;

namespace Notices.Detection;

/// <summary>A package that is to change its version, with what the app's manifest says of it.</summary>
internal sealed record Move(Mention Declared, SemVersion? From, SemVersion To)
{
    public string Package => Declared.Package;
}

/// <summary>
/// Writes the steps for some moves in one ecosystem. Each reader sets its own on the <see cref="DependencyFiles"/> that it returns.
/// </summary>
internal delegate IEnumerable<UpgradeStep> Upgrader(IReadOnlyList<Move> moves, StepWriter writer);

/// <summary>Says how to change an app's versions with its own package manager. It changes nothing itself.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Upgrade
{
    /// <summary>
    /// Returns the steps, for a user in the app's folder.
    /// There are none if the app's files name neither the package nor a dependency that brings it.
    /// </summary>
    public static IReadOnlyList<UpgradeStep> Steps(App app, IReadOnlyList<VersionChange> changes) => Steps(app, changes, app.Folder.Path);

    /// <param name="start">The full path of the folder in which the user is to take the steps.</param>
    internal static List<UpgradeStep> Steps(App app, IReadOnlyList<VersionChange> changes, string start)
    {
        var writer = new StepWriter(start);
        var named = changes.Select(change => change.Name == "cli" ? change with { Name = Packages.Cli } : change).ToList();
        var cli = named.Find(change => change.Name == Packages.Cli);

        var isCliOwn = app.CliDependencies is not null && NpmProject.NamesCli(app.CliDependencies);

        // If the same files give the library and the CLI, one command upgrades both.
        if (cli is null || (isCliOwn && app.CliDependencies == app.Dependencies))
        {
            return For(app.Dependencies, named, writer);
        }

        var installGlobally = StepWriter.Command(["npm", "install", "--global", $"{cli.Name}@{cli.To}"]);
        var ofCli = isCliOwn ? For(app.CliDependencies, [cli], writer) : [installGlobally];
        return [.. For(app.Dependencies, named.FindAll(change => change != cli), writer), .. ofCli];
    }

    /// <summary>
    /// Returns the changes that the user must make: the first, the CLI's, and those of declared or stated packages.
    /// The others come along by themselves.
    /// </summary>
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

        IEnumerable<Move> MovesOf(VersionChange change) =>
            dependencies.Declarations(change.Name, change.From).Select(declared => new Move(declared, change.From, change.To));
        var moves = changes.SelectMany(MovesOf).ToList();

        // A v1 app may declare only modules, which bring @aws-cdk/core with them.
        var isDeclared = moves.Exists(move => move.Package == leader.Name || (leader.Name == Packages.CdkV1 && move.To == leader.To));
        var mayBeBorrowed = !isDeclared || dependencies.All.Any(file => file.Mentions.Any(mention => mention.IsCopy));
        var candidates = mayBeBorrowed ? Reconciliation.Candidates(dependencies) : [];
        var found = candidates.Where(mention => mention.Package == leader.Name).ToList();
        var copies = found.Where(mention => leader.From is null || mention.Versions.Contains(leader.From)).ToList();
        var isOnlyCopied = copies.Count > 0 && copies.TrueForAll(copy => copy.IsCopy);
        if (!isDeclared || isOnlyCopied)
        {
            // Another package brings this one. Installing it directly would add a second copy and leave the first as it is.
            return found.Count > 0 && dependencies.Manifests is [var manifest, ..] ? [Borrowed(copies, leader, manifest.File, writer)] : [];
        }

        if (Projen.Steps(dependencies, moves, writer) is { } generated)
        {
            return generated;
        }

        var steps = dependencies.Upgrader(moves, writer);

        // Drop repeated edits, since several declarations can lead to one. Keep repeated commands:
        // one may be needed before and after an edit.
        var edits = new HashSet<UpgradeStep>();
        return [.. steps.Where(step => step.Place is null || edits.Add(step))];
    }

    /// <summary>Returns a step in words, "set X to 2.160.0", for when no command or exact line is sure to work.</summary>
    internal static UpgradeStep VersionOnly(Move move, StepWriter writer)
    {
        var declaration = move.Declared.Declaration;
        return writer.InWords(move.Declared.File, declaration?.Line, $"set {declaration?.Name ?? move.Package} to {move.To}");
    }

    private static UpgradeStep Borrowed(List<Mention> copies, VersionChange change, string manifest, StepWriter writer)
    {
        var bringers = copies.Select(mention => mention.BroughtBy).OfType<string>().Distinct().ToList();
        var subject = bringers.Count > 0 ? Words.List(bringers) : $"the package that brings {change.Name}";
        return writer.InWords(manifest, null, $"raise {subject} to a release that brings {change.Name} {change.To} or later");
    }
}
