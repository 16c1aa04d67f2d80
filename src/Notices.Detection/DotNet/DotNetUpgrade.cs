namespace Notices.Detection;

/// <summary>The steps of an upgrade with <c>dotnet</c>.</summary>
internal static class DotNetUpgrade
{
    public static IEnumerable<UpgradeStep> Steps(string project, bool isLocked, IReadOnlyList<Move> moves, StepWriter writer)
    {
        UpgradeStep Add(Move move, string? option)
        {
            var (file, id) = (writer.PathTo(move.Declared.File), move.Declared.Declaration!.Name);
            return StepWriter.Command(["dotnet", "add", file, "package", id, "--version", move.To.ToString(), option]);
        }

        if (moves is [var only] && CanBeAdded(only) && only.Declared.File == project && !isLocked)
        {
            return [Add(only, null)];
        }

        // Restore only once, at the end: a restore fails while just one of two packages that belong together has moved.
        return
        [
            .. LineEdits.For(moves.Where(move => !CanBeAdded(move)), move => LineEdits.WithLowerEnd(move, NuGetRange.Parse), writer),
            .. moves.Where(CanBeAdded).Select(move => Add(move, "--no-restore")),
            StepWriter.Command(["dotnet", "restore", writer.PathTo(project), isLocked ? "--force-evaluate" : null]),
        ];
    }

    private static bool CanBeAdded(Move move) =>
        move.Declared.Declaration is { Section: MsBuildProject.PlainReference } declaration
        && NuGetRange.Version(declaration.Spec) is not null;
}
