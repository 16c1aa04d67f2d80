namespace Notices.Detection;

/// <summary>The steps of an upgrade with <c>go</c>.</summary>
internal static class GoUpgrade
{
    public static IEnumerable<UpgradeStep> Steps(AppFiles files, IReadOnlyList<Move> moves, StepWriter writer)
    {
        // A replace directive wins over "require", and "go get" does not change it. So its line is edited.
        static bool IsReplaced(Move move) => move.Declared.Declaration!.Section == "replace";
        var steps = LineEdits.For(moves.Where(IsReplaced), Tag, writer);
        foreach (var inModule in moves.GroupBy(move => move.Declared.File).Where(inFile => Path.GetFileName(inFile.Key) == "go.mod"))
        {
            var folder = Path.GetDirectoryName(inModule.Key)!;
            UpgradeStep Go(params string[] words) => StepWriter.Command(["go", .. writer.FolderOption("-C", folder), .. words]);

            var unreplaced = inModule.Where(move => !IsReplaced(move));
            var required = unreplaced.Select(move => $"{move.Declared.Declaration!.Name}@{Tag(move)}").ToList();
            steps.Add(required.Count > 0 ? Go(["get", .. required]) : Go("mod", "tidy"));
            if (files.Exists(folder, "vendor/modules.txt"))
            {
                steps.Add(Go("mod", "vendor"));
            }
        }

        return steps;
    }

    private static string Tag(Move move) =>
        $"v{move.To}{(move.Declared.Declaration!.Spec.EndsWith(GoProject.Preview, StringComparison.Ordinal) ? GoProject.Preview : "")}";
}
