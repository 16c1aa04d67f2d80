namespace Notices.Detection;

/// <summary>Follows the lines of generated requirements files back to those that a person edits.</summary>
internal sealed class Regeneration(AppFiles files, StepWriter writer)
{
    private readonly HashSet<string> seen = [];

    public List<Move> Editable { get; } = [];

    /// <summary>What makes the generated files anew, each after those that it is made from.</summary>
    public List<UpgradeStep> Steps { get; } = [];

    /// <summary>The files that those are made from, unless they are generated too.</summary>
    public HashSet<string> Inputs { get; } = [];

    public void Add(List<Move> lines)
    {
        var byOrigin = lines.ToLookup(line => CompiledRequirements.IsGenerated(files, line.Declared));
        Editable.AddRange(byOrigin[false]);
        foreach (var inFile in byOrigin[true].GroupBy(line => line.Declared.File).Where(inFile => seen.Add(inFile.Key)))
        {
            Regenerate(inFile.Key, [.. inFile.DistinctBy(line => line.Package)]);
        }
    }

    private void Regenerate(string file, List<Move> moves)
    {
        var compiled = CompiledRequirements.Read(files, file);
        var inputs = compiled is null ? null : DependencyFile.Of(file, () => compiled.InputLines(files));
        if (compiled is null || inputs is not { Fault: null })
        {
            var pins = Words.List(moves.Select(PythonUpgrade.Pin));
            Steps.Add(writer.InWords(file, null, $"get {pins} by generating the file again from its source"));
            return;
        }

        var lines = moves
            .SelectMany(move => inputs.Mentions.Where(line => line.Package == move.Package).Select(line => move with { Declared = line }))
            .ToList();
        Add(lines);
        Inputs.UnionWith(compiled.Inputs.Where(input => !seen.Contains(input)));
        var unpinned = moves.Where(move => !lines.Exists(line => line.Package == move.Package && PythonUpgrade.IsPinned(line)));
        Steps.Add(compiled.Command(unpinned.Select(PythonUpgrade.Pin), writer));
    }
}
