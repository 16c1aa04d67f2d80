namespace Notices.Detection;

/// <summary>An app that may be any of several projects.</summary>
internal static class SeveralProjects
{
    /// <summary>Their files as one. Each project is upgraded in its own way, from its own declarations.</summary>
    public static DependencyFiles Either(IReadOnlyList<DependencyFiles> projects) =>
        DependencyFiles.Either(projects) with { Upgrader = (moves, writer) => projects.SelectMany(project => Steps(project, moves, writer)) };

    private static IEnumerable<UpgradeStep> Steps(DependencyFiles project, IReadOnlyList<Move> moves, StepWriter writer)
    {
        var own = moves
            .DistinctBy(move => move.Package)
            .SelectMany(move => project.Declarations(move.Package, move.From).Select(declared => move with { Declared = declared }))
            .ToList();
        return own.Count > 0 && project.Upgrader is { } upgrader ? upgrader(own, writer) : own.Select(move => Upgrade.VersionOnly(move, writer));
    }
}
