using Semver;

namespace Notices.Detection;

/// <summary>A package that is to change its version, with what the app's manifest says of it.</summary>
internal sealed record Move(Mention Declared, SemVersion? From, SemVersion To)
{
    public string Package => Declared.Package;
}

/// <summary>An ecosystem's way to make some moves. Its reader puts one into the <see cref="Sources"/> that it returns.</summary>
internal delegate IEnumerable<UpgradeStep> Upgrader(IReadOnlyList<Move> moves, StepWriter writer);

/// <summary>Says how to change an app's versions with its own package manager. It changes nothing itself.</summary>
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

        // Where one manifest has both, one command moves both.
        if (cli is null || (app.CliSources == app.Sources && app.Sources?.Declaration(Packages.Cli) is not null))
        {
            return For(app.Sources, named, writer);
        }

        return [.. For(app.Sources, named.FindAll(change => change != cli), writer), .. ForCli(app.CliSources, cli, writer)];
    }

    /// <summary>The changes that are the user's to make: the first, the CLI's, and those of packages that a manifest names.</summary>
    internal static List<VersionChange> UsersOwn(App app, IReadOnlyList<VersionChange> changes)
    {
        bool IsNamed(VersionChange change) =>
            change.Name == "cli" || app.Sources?.Declaration(change.Name) is not null || app.Stated.Any(fact => fact.Name.Package == change.Name);
        return [.. changes.Take(1), .. changes.Skip(1).Where(IsNamed)];
    }

    private static List<UpgradeStep> ForCli(Sources? sources, VersionChange cli, StepWriter writer)
    {
        var isOwn = sources is not null && NpmProject.NamesCli(sources);
        return isOwn ? For(sources, [cli], writer) : [StepWriter.Command(["npm", "install", "--global", $"{Packages.Cli}@{cli.To}"])];
    }

    private static List<UpgradeStep> For(Sources? sources, List<VersionChange> changes, StepWriter writer)
    {
        if (sources is null || changes is not [var first, ..])
        {
            return [];
        }

        var moves = new List<Move>();
        foreach (var change in changes)
        {
            moves.AddRange(sources.Declarations(change.Name).Select(declared => new Move(declared, change.From, change.To)));
        }

        // To install what another package brings would add a second copy, and leave the first as it is.
        var borrowed = sources.Declaration(first.Name) is null ? Borrowed(sources, first, writer) : [];
        var isLeadersModule = moves.Exists(move => Lockstep.LeaderOf(move.Package, move.To) == first.Name);
        if (sources.Declaration(first.Name) is null && !isLeadersModule)
        {
            return borrowed;
        }

        var steps = sources.Upgrader is { } upgrader ? upgrader(moves, writer) : moves.Select(move => VersionOnly(move, writer));
        return [.. steps.Distinct()];
    }

    /// <summary>What is left to say where no command is sure to work.</summary>
    internal static UpgradeStep VersionOnly(Move move, StepWriter writer) =>
        writer.InWords(move.Declared.File, move.Declared.Declaration?.Line, $"set {move.Declared.Declaration?.Name ?? move.Package} to {move.To}");

    private static List<UpgradeStep> Borrowed(Sources sources, VersionChange change, StepWriter writer)
    {
        var found = Reconciliation.Candidates(sources).Where(mention => mention.Package == change.Name).ToList();
        if (found.Count == 0)
        {
            return [];
        }

        var bringers = found.Select(mention => mention.BroughtBy).OfType<string>().Distinct().ToList();
        var subject = bringers.Count > 0 ? Words.List(bringers) : $"the package that brings {change.Name}";
        var file = sources.Manifests.FirstOrDefault()?.File ?? found[0].File;
        return [writer.InWords(file, null, $"raise {subject} to a release that brings {change.Name} {change.To} or later")];
    }
}
