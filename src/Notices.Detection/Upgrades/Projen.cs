namespace Notices.Detection;

/// <summary>projen writes a project's manifest, in any language, and undoes every edit of it.</summary>
internal static class Projen
{
    private static readonly string[] Definitions =
    [
        ".projenrc.ts",
        ".projenrc.js",
        ".projenrc.mjs",
        ".projenrc.cjs",
        ".projenrc.py",
        ".projenrc.json",
        "src/test/java/projenrc.java",
    ];

    /// <summary>Null where projen does not own the manifest.</summary>
    public static List<UpgradeStep>? Steps(DependencyFiles dependencies, List<Move> moves, StepWriter writer)
    {
        if (dependencies.Home is not { } home || !File.Exists(Path.Combine(home, ".projen", "deps.json")))
        {
            return null;
        }

        foreach (var folder in Paths.UpwardInRepository(home))
        {
            if (Definitions.Select(name => Paths.Resolve(name, folder)).FirstOrDefault(File.Exists) is { } definition)
            {
                var instructions = moves.Select(move => Instruction(move, isPython: definition.EndsWith(".py", StringComparison.Ordinal)));
                return
                [
                    .. instructions.Distinct().Select(instruction => writer.InWords(definition, null, instruction)),
                    writer.CommandIn(folder, ["npx", "projen"]),
                ];
            }
        }

        return null;
    }

    private static string Instruction(Move move, bool isPython)
    {
        var option = move.Package switch
        {
            Packages.Cli => isPython ? "cdk_cli_version" : "cdkCliVersion",
            Packages.Constructs => isPython ? "constructs_version" : "constructsVersion",
            _ when move.Package == Packages.CdkV2 || Lockstep.LeaderOf(move.Package, move.To) == Packages.CdkV1 =>
                isPython ? "cdk_version" : "cdkVersion",
            _ => move.Declared.Declaration?.Name ?? move.Package,
        };
        return $"set {option} to {move.To}";
    }
}
