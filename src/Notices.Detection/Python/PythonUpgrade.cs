namespace Notices.Detection;

/// <summary>The steps of a Python app's upgrade: the lines that a person edits, the files that are made from them, and the install.</summary>
/// <param name="managers">The one that the app's command runs, else those that have a lock file.</param>
/// <param name="environments">The folders of those that have the framework installed.</param>
internal sealed class PythonUpgrade(AppFiles files, string home, List<string> managers, List<string> environments)
{
    /// <summary>For lines whose installer is not known, or needs no command.</summary>
    public static IEnumerable<UpgradeStep> EditsAlone(IReadOnlyList<Move> lines, StepWriter writer) =>
        [.. Edits(lines, writer), .. Unpinned(lines).Select(line => Upgrade.VersionOnly(line, writer))];

    /// <summary>The lines that keep their target out, written anew.</summary>
    public static List<UpgradeStep> Edits(IEnumerable<Move> lines, StepWriter writer) =>
        LineEdits.For(lines.Where(line => NewSpec(line) != PythonDeclaration.Of(line).Spec), NewSpec, writer);

    public static string? NewSpec(Move line) => Pep440.Admitting(PythonDeclaration.Of(line).Spec, line.To);

    public static string Pin(Move line) => $"{PythonDeclaration.Of(line).Name}=={Pep440.Format(line.To)}";

    public static bool IsPinned(Move line) => Pep440.Range(PythonDeclaration.Of(line).Spec).Only is not null;

    /// <summary>A line for each package that none pins. The installer has to be told the target of those.</summary>
    public static IEnumerable<Move> Unpinned(IEnumerable<Move> lines) =>
        lines.GroupBy(line => line.Package).Where(ofOne => !ofOne.Any(IsPinned)).Select(ofOne => ofOne.First());

    public IEnumerable<UpgradeStep> Steps(IReadOnlyList<Move> moves, StepWriter writer)
    {
        var lines = Lines(moves);
        var work = new Regeneration(files.Aside(), writer);
        work.Add(lines);

        // Without a lock file, Poetry's tables still tell who installs.
        var isPoetrys = managers.Count == 0 && lines.Exists(line => PythonDeclaration.Of(line).Table is ["tool", "poetry", ..]);
        var isManaged = lines.Exists(line => PythonDeclaration.Of(line).Table is [_, ..]);
        var isForPip = lines.TrueForAll(line => PythonDeclaration.Of(line).Table is [] or ["project" or "dependency-groups", ..]);
        var manager = new PythonManagers(home, work.Editable, writer);
        return (isPoetrys ? ["poetry"] : managers) switch
        {
            ["uv"] when isManaged => [.. manager.Uv(), .. work.Steps],
            ["poetry"] when isManaged => [.. manager.Poetry(), .. work.Steps],
            ["pdm"] when isManaged => [.. manager.Pdm(), .. work.Steps],
            ["pipenv"] or [] when isManaged && manager.IsInPipfile => [.. manager.Pipenv(), .. work.Steps],
            [] when isForPip => [.. Edits(work.Editable, writer), .. work.Steps, PipInstall(lines, work.Inputs, writer)],
            _ => [.. EditsAlone(work.Editable, writer), .. work.Steps],
        };
    }

    // A line that does not allow today's version is for another platform, provided that some line does.
    private static List<Move> Lines(IReadOnlyList<Move> moves)
    {
        static bool IsInForce(Move move) => move.From is null || move.Declared.Versions.Contains(move.From);
        static IEnumerable<Move> WithOtherLimits(Move move) =>
            PythonDeclaration.Of(move).Beside.Select(other => move with { Declared = other }).Prepend(move);

        var inForce = moves.Where(move => IsInForce(move) || !moves.Any(other => other.Package == move.Package && IsInForce(other)));
        return [.. inForce.SelectMany(WithOtherLimits)];
    }

    /// <param name="inputs">The files that others are compiled from, which nothing is installed from.</param>
    private UpgradeStep PipInstall(List<Move> lines, HashSet<string> inputs, StepWriter writer)
    {
        // Of several files that lead to a package, one is enough: best the one that has the line, unless that holds constraints.
        var listed = lines
            .Where(line => PythonDeclaration.Of(line).Entry is { } entry && !inputs.Contains(entry.File))
            .Select(line => (line.Package, line.Declared.File, Entry: PythonDeclaration.Of(line).Entry!))
            .OrderBy(line => Path.GetFileName(line.Entry.File).Contains("constraints", StringComparison.Ordinal))
            .ThenBy(line => line.Entry.File != line.File)
            .DistinctBy(line => line.Package)
            .ToList();
        var entries = listed.Select(line => line.Entry).Distinct().ToList();
        var unlisted = lines.Where(line => !listed.Exists(other => other.Package == line.Package));
        var pins = unlisted.Concat(Unpinned(lines)).DistinctBy(line => line.Package).Select(Pin);

        var folder = entries.Select(entry => entry.Folder).FirstOrDefault(start => start is not null);
        var there = folder is null ? writer : new StepWriter(folder);

        // A bare pip installs into the environment that is active, which need not be the app's.
        var active = files.Folder.Host["VIRTUAL_ENV"] is { } named ? files.Folder.Resolve(named) : null;
        string[] environment = environments is [var only] && only != active ? ["--python", there.PathTo(only)] : [];
        string[] words = ["pip", .. environment, "install", .. entries.SelectMany(entry => new[] { "-r", there.PathTo(entry.File) }), .. pins];
        return folder is null ? StepWriter.Command(words) : writer.CommandIn(folder, words);
    }
}
