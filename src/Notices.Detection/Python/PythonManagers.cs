using static Notices.Detection.PythonUpgrade;

namespace Notices.Detection;

/// <summary>
/// The commands of uv, Poetry, PDM and Pipenv. Their <c>add</c> writes a line anew and resolves at once, so it serves only for plain
/// lines that share a table. Otherwise the lines are edited, and the lock file and the environment follow.
/// </summary>
internal sealed class PythonManagers(string home, List<Move> lines, StepWriter writer)
{
    public bool IsInPipfile => lines.Exists(line => Path.GetFileName(line.Declared.File) == "Pipfile");

    private IEnumerable<string[]> OwnTables => lines.Where(IsOwn).Select(line => PythonDeclaration.Of(line).Table);

    public IEnumerable<UpgradeStep> Uv()
    {
        string[] uv = writer.FolderOption("--project", home);
        var upgrades = Unpinned(lines).SelectMany(line => new[] { "--upgrade-package", Pin(line) }).ToList();
        var changed = lines.FindAll(line => NewSpec(line) != PythonDeclaration.Of(line).Spec);
        string[]? section = SharedTable(changed) switch
        {
            ["project", "dependencies"] => [],
            ["project", "optional-dependencies", var extra] => ["--optional", extra],
            ["dependency-groups", var group] => ["--group", group],
            ["tool", "uv", "dev-dependencies"] => ["--dev"],
            _ => null,
        };
        if (section is not null)
        {
            return [StepWriter.Command(["uv", "add", .. uv, .. section, .. Requirements(changed), .. upgrades])];
        }

        // Without --inexact, uv removes what other groups have installed.
        var sync = StepWriter.Command(["uv", "sync", .. uv, "--inexact", .. Selection("--extra", "--group"), .. upgrades]);
        return [.. Edits(lines, writer), sync];
    }

    public IEnumerable<UpgradeStep> Poetry()
    {
        string[] poetry = ["poetry", .. writer.FolderOption("-C", home)];

        // Poetry writes a pin bare in its own tables, and in parentheses in the standard ones.
        bool AllStartWith(Func<char, bool> test) => lines.TrueForAll(line => IsPinned(line) && test(PythonDeclaration.Of(line).Spec[0]));
        string[]? section = SharedTable(lines) switch
        {
            ["tool", "poetry", "dependencies"] when AllStartWith(char.IsAsciiDigit) => [],
            ["tool", "poetry", "group", var group, "dependencies"] when AllStartWith(char.IsAsciiDigit) => ["--group", group],
            ["project", "dependencies"] when AllStartWith(first => first == '(') => [],
            _ => null,
        };
        if (section is not null)
        {
            return [StepWriter.Command([.. poetry, "add", .. section, .. lines.Select(Pin).Distinct()])];
        }

        var install = StepWriter.Command([.. poetry, "install", "--no-root", .. Selection("--extras", "--with")]);
        return [.. LockedAtTarget(StepWriter.Command([.. poetry, "lock"])), install];
    }

    public IEnumerable<UpgradeStep> Pdm()
    {
        var project = writer.FolderOption("-p", home);
        string[]? section = SharedTable(lines) switch
        {
            ["project", "dependencies"] => [],
            ["project", "optional-dependencies", var extra] => ["-G", extra],
            ["dependency-groups", var group] => ["--dev", "-G", group],
            _ => null,
        };
        if (section is not null && lines.TrueForAll(IsPinned))
        {
            return [StepWriter.Command(["pdm", "add", .. project, .. section, .. Requirements(lines)])];
        }

        var sync = StepWriter.Command(["pdm", "sync", .. project, "--no-self", .. Selection("-G", "-G")]);
        return [.. LockedAtTarget(StepWriter.Command(["pdm", "lock", .. project, "--update-reuse"])), sync];
    }

    // Pipenv can lock a range only at its newest release.
    public IEnumerable<UpgradeStep> Pipenv()
    {
        string[]? section = SharedTable(lines) switch
        {
            ["packages"] => [],
            ["dev-packages"] => ["--dev"],
            [var category] => ["--categories", category],
            _ => null,
        };
        return section is not null && lines.TrueForAll(IsPinned)
            ? [writer.CommandIn(home, ["pipenv", "install", .. section, .. lines.Select(Pin).Distinct()])]
            : EditsAlone(lines, writer);
    }

    private static IEnumerable<string> Requirements(List<Move> changed) =>
        changed.Select(line => PythonDeclaration.Of(line).Name + NewSpec(line)).Distinct();

    private bool IsOwn(Move line) => Path.GetDirectoryName(line.Declared.File) == home;

    /// <summary>Returns the table that holds all these lines, or null if one <c>add</c> cannot write them all.</summary>
    private string[]? SharedTable(List<Move> changed)
    {
        var table = changed.Select(line => PythonDeclaration.Of(line).Table).FirstOrDefault();
        bool CanBeAdded(Move line) =>
            IsOwn(line)
            && NewSpec(line) is not null
            && PythonDeclaration.Of(line) is { IsPlain: true } own
            && own.Table.SequenceEqual(table);
        return changed.TrueForAll(CanBeAdded) ? table : null;
    }

    /// <summary>Returns the options that make an install include the extras and groups which hold these lines.</summary>
    private IEnumerable<string> Selection(string forExtra, string forGroup)
    {
        (string Option, string Name)? Choice(string[] table) =>
            table switch
            {
                ["project", "optional-dependencies", var extra] => (forExtra, extra),
                ["dependency-groups", var group] => (forGroup, group),
                ["tool", "poetry", "group", var group, _] => (forGroup, group),
                _ => null,
            };
        return OwnTables.Select(Choice).Distinct().SelectMany(choice => choice is var (option, name) ? new[] { option, name } : []);
    }

    // Poetry and PDM cannot be told which version of a range to lock, but they keep one that is locked.
    // So the steps pin the version, lock, put the range back and lock again.
    private List<UpgradeStep> LockedAtTarget(UpgradeStep writeLock)
    {
        var unpinned = Unpinned(lines).Where(line => NewSpec(line) is not null && PythonDeclaration.Of(line).Literal is not null).ToList();
        if (unpinned.Count == 0)
        {
            return [.. Edits(lines, writer), writeLock];
        }

        bool NeedsPin(Move line) => unpinned.Exists(other => other.Package == line.Package);
        var touched = lines.FindAll(line => NeedsPin(line) || NewSpec(line) != PythonDeclaration.Of(line).Spec);
        string? Pinned(Move line) => NeedsPin(line) ? $"=={Pep440.Format(line.To)}" : NewSpec(line);
        var pinning = LineEdits.For(touched, Pinned, writer);
        return [.. pinning, writeLock, .. LineEdits.For(touched, NewSpec, writer).Except(pinning), writeLock];
    }
}
