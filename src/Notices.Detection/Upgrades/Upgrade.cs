namespace Notices.Detection;

/// <summary>Says how to change an app's versions with its own package manager. It changes nothing itself.</summary>
public static class Upgrade
{
    /// <summary>The steps; none for what the app's files do not name and its package manager may not know.</summary>
    public static IReadOnlyList<UpgradeStep> Steps(App app, IReadOnlyList<VersionChange> changes)
    {
        var known = changes.Select(change => change.Name == "cli" ? change with { Name = Packages.Cli } : change).ToList();
        known.RemoveAll(change => !Packages.IsFramework(change.Name) && !app.Packages.Any(package => package.Package == change.Name));
        var cli = known.Find(change => change.Name == Packages.Cli);

        // Where one manifest has both, one command moves both.
        var isCliOwn = cli is not null && app.CliSources?.Declaration(Packages.Cli) is not null;
        var isTogether = isCliOwn && app.Sources?.Language == Language.JavaScript && app.CliSources?.Home == app.Sources.Home;
        var steps = For(app, app.Sources, known.FindAll(change => isTogether || change != cli));
        if (cli is not null && !isTogether)
        {
            steps.AddRange(isCliOwn ? For(app, app.CliSources, [cli]) : [new UpgradeStep($"npm install --global {Packages.Cli}@{cli.To}")]);
        }

        return steps;
    }

    private static List<UpgradeStep> For(App app, Sources? sources, List<VersionChange> changes)
    {
        // What another package brings in moves with that one.
        var declared = changes.Where((change, index) => index == 0 || sources?.Declaration(change.Name) is not null).ToList();
        if (sources is not { Home: { } home, Language: { } language } || declared.Count == 0)
        {
            return [];
        }

        var lines = new VersionLines(app, sources);
        var steps = language.Id switch
        {
            "python" => Python(sources, declared, lines),
            "java" => Java(declared, lines),
            "dotnet" => DotNet(sources, declared, lines, app.Folder),
            "go" => Go(sources, declared),
            _ => Npm(sources, declared, lines),
        };
        var given = steps.OfType<UpgradeStep>();
        if (home == app.Folder.Path || language == Language.DotNet)
        {
            return [.. given.Distinct()];
        }

        var folder = Quoted(app.Folder.Show(home));
        return [.. given.Select(step => RunIn(folder, step)).Distinct()];
    }

    private static UpgradeStep RunIn(string folder, UpgradeStep step)
    {
        var isCommand = step.Place is null;
        return isCommand ? step with { Text = $"cd {folder} && {step.Text}" } : step;
    }

    private static List<UpgradeStep?> Npm(Sources sources, List<VersionChange> changes, VersionLines lines)
    {
        // A catalog or an override would undo the command, or be undone by it.
        var manager = sources.Manager ?? "npm";
        var elsewhere = changes.FindAll(change => sources.Declaration(change.Name) is { IsIndirect: true });
        var direct = changes.Except(elsewhere).ToList();
        string Spec(VersionChange change)
        {
            var name = sources.Declaration(change.Name)?.Name ?? change.Name;
            if (manager == "deno")
            {
                return $"npm:{name}@{change.To}";
            }

            var isAlias = name != change.Name && name != "cdk";
            return isAlias ? $"{name}@npm:{change.Name}@{change.To}" : $"{name}@{change.To}";
        }

        var isPinned = direct.Exists(change => sources.Declaration(change.Name)?.Versions.Only is not null);
        var exact = isPinned ? " --save-exact" : "";
        bool IsWorkspaceRoot() => File.Exists(Path.Combine(sources.Home!, PnpmWorkspace.FileName));
        var program = manager switch
        {
            "npm" => $"npm install{exact}",
            "pnpm" when IsWorkspaceRoot() => $"pnpm add{exact} --workspace-root",
            "pnpm" => $"pnpm add{exact}",
            _ => $"{manager} add",
        };
        var edits = elsewhere.SelectMany(change => lines.Of(change, version => version.ToString(), $"{change.Name}: {change.To}"));
        return [.. edits, Command(program, direct.Select(Spec)) ?? new UpgradeStep($"{manager} install")];
    }

    private static List<UpgradeStep?> Python(Sources sources, List<VersionChange> changes, VersionLines lines)
    {
        static string Pin(VersionChange change) => $"{change.Name.TrimStart('@').Replace('/', '.')}=={Pep440.Format(change.To)}";
        if (sources.Manager is { } manager)
        {
            return [Command(manager == "pipenv" ? "pipenv install" : $"{manager} add", changes.Select(Pin))];
        }

        var install = File.Exists(Path.Combine(sources.Home!, RequirementsTxt.FileName))
            ? new UpgradeStep($"pip install -r {RequirementsTxt.FileName}")
            : null;
        return [.. changes.SelectMany(change => lines.Of(change, Pep440.Format, Pin(change))), install];
    }

    private static List<UpgradeStep?> Java(List<VersionChange> changes, VersionLines lines) =>
        [.. changes.SelectMany(change => lines.Of(change, version => version.ToString(), $"{change.To} as the version of {change.Name}"))];

    private static List<UpgradeStep?> DotNet(Sources sources, List<VersionChange> changes, VersionLines lines, ProjectFolder folder)
    {
        var steps = new List<UpgradeStep?>();
        foreach (var change in changes)
        {
            if (sources.Declaration(change.Name) is { IsIndirect: false, Written: { } id } declaration)
            {
                steps.Add(Command("dotnet add", [folder.Show(declaration.File), "package", id, "--version", change.To.ToString()]));
            }
            else
            {
                steps.AddRange(lines.Of(change, version => version.ToString(), $"{change.To} as the version of {change.Name}"));
            }
        }

        return steps;
    }

    private static List<UpgradeStep?> Go(Sources sources, List<VersionChange> changes)
    {
        string? Spec(VersionChange change) => sources.Declaration(change.Name)?.Written is { } module ? $"{module}@v{change.To}" : null;

        return [Command("go get", changes.Select(Spec))];
    }

    private static UpgradeStep? Command(string program, IEnumerable<string?> arguments)
    {
        var words = arguments.OfType<string>().Select(Quoted).ToList();
        return words.Count == 0 ? null : new UpgradeStep($"{program} {string.Join(' ', words)}");
    }

    // Names and paths come from the repository, and the user will paste this into a shell.
    private static string Quoted(string word)
    {
        var isPlain = word.All(c => char.IsAsciiLetterOrDigit(c) || "@/.-_=:+".Contains(c));
        return isPlain ? word : $"'{SafeText.Line(word).Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }
}
