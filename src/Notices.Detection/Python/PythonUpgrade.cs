namespace Notices.Detection;

/// <summary>
/// Writes the steps of a Python app's upgrade: edit the lines, regenerate the files that are made from them, and install.
/// </summary>
/// <param name="managers">The package manager that the app's command runs, or else those that have a lock file.</param>
/// <param name="environments">The folders of the virtual environments that have the framework installed.</param>
internal sealed class PythonUpgrade(AppFiles files, string home, List<string> managers, List<string> environments)
{
    /// <summary>Returns edits and no command, for when the installer is unknown or installs by itself.</summary>
    public static IEnumerable<UpgradeStep> EditsAlone(IReadOnlyList<Move> lines, StepWriter writer) =>
        [.. Edits(lines, writer), .. Unpinned(lines).Select(line => Upgrade.VersionOnly(line, writer))];

    /// <summary>Returns an edit for each line that does not yet allow the new version.</summary>
    public static List<UpgradeStep> Edits(IEnumerable<Move> lines, StepWriter writer) =>
        LineEdits.For(lines.Where(line => NewSpec(line) != PythonDeclaration.Of(line).Spec), NewSpec, writer);

    public static string? NewSpec(Move line) => Pep440.Admitting(PythonDeclaration.Of(line).Spec, line.To);

    public static string Pin(Move line) => $"{PythonDeclaration.Of(line).Name}=={Pep440.Format(line.To)}";

    public static bool IsPinned(Move line) => Pep440.Range(PythonDeclaration.Of(line).Spec).Only is not null;

    /// <summary>Returns one line for each package that no line pins. The installer must be told the new version of those.</summary>
    public static IEnumerable<Move> Unpinned(IEnumerable<Move> lines) =>
        lines.GroupBy(line => line.Package).Where(ofOne => !ofOne.Any(IsPinned)).Select(ofOne => ofOne.First());

    public IEnumerable<UpgradeStep> Steps(IReadOnlyList<Move> moves, StepWriter writer)
    {
        var lines = Lines(moves);
        var work = new Regeneration(files.Aside(), writer);
        work.Add(lines);

        // Even without a lock file, a [tool.poetry] table shows that Poetry installs the app.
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

    // Returns the lines to change. One that excludes the current version is for another platform and is skipped, unless all do.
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
        // Install each package from one file. Prefer a file that is not for constraints, then the one that holds the line itself.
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
        var lists = entries.SelectMany(entry => new[] { "-r", there.PathTo(entry.File) });
        string[] words = ["pip", .. environment, "install", .. lists, .. pins];
        return folder is null ? StepWriter.Command(words) : writer.CommandIn(folder, words);
    }
}
