using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>A requirements file, with the files, constraints and local projects that it includes.</summary>
internal sealed partial class RequirementsTxt(AppFiles files)
{
    public const string FileName = "requirements.txt";

    private readonly HashSet<string> seen = [];
    private readonly Queue<(string Path, RequirementKind Kind)> pending = [];

    /// <summary>The folder from which the paths of its local projects start. Null where it has none.</summary>
    public string? WorkingFolder { get; private set; }

    /// <exception cref="NoticesException">One of the files is missing or cannot be read.</exception>
    public List<Requirement> Read(string first, RequirementKind firstKind = RequirementKind.Always)
    {
        var requirements = new List<Requirement>();
        pending.Enqueue((first, firstKind));
        while (pending.TryDequeue(out var next))
        {
            if (!seen.Add($"{next.Kind} {next.Path}"))
            {
                continue;
            }

            var lines = files.Load(next.Path, path => RequirementLines.Read(path, files.Wanted));
            foreach (var line in lines.Lines)
            {
                requirements.AddRange(ReadLine(line, next.Path, next.Kind));
            }
        }

        return requirements;
    }

    private List<Requirement> ReadLine(RequirementLine written, string path, RequirementKind kind)
    {
        var line = written.Text;
        var folder = Path.GetDirectoryName(path)!;
        var option = Option().Match(line);
        var name = option.Groups["name"].Value;
        var value = option.Success ? option.Groups["value"].Value.Trim('"', '\'') : line;
        if (name is "-r" or "--requirement" or "-c" or "--constraint")
        {
            // Constraints at a URL are skipped. That is safe, since they could only narrow the candidates.
            var isConstraint = name is "-c" or "--constraint";
            if (!(isConstraint && value.Contains("://", StringComparison.Ordinal)))
            {
                pending.Enqueue((Paths.Resolve(value, folder), isConstraint ? RequirementKind.Constraint : kind));
            }

            return [];
        }

        var isPath = name is "-e" or "--editable" || (name is "" && (value is ['.', ..] || value.Split(' ', '@')[0].Contains('/')));
        var isAddress = value.Contains("://", StringComparison.Ordinal) || value.StartsWith("git+", StringComparison.Ordinal);
        if (isPath && !isAddress)
        {
            var project = value.Split(" --")[0].Split('[', ';', '#')[0].Trim().Replace("file:", "", StringComparison.Ordinal);

            // pip resolves the path from the folder that it runs in. That is unknown, and seldom "requirements/", so try the likely ones.
            string[] starts = [folder, files.Command.Folder, Path.GetDirectoryName(folder) ?? folder];
            WorkingFolder = Array.Find(starts, start => PythonProject.IsInstallable(files, Paths.Resolve(project, start))) ?? folder;
            var place = Paths.Resolve(project, WorkingFolder);
            return PythonProject.IsThere(files, place, path) ? PythonProject.Declarations(files, place) : [];
        }

        // An address names its package after "#egg=".
        var requirement = value.Split("#egg=")[^1].Split(" --")[0];
        var literal = isAddress ? null : Literal.Find(requirement.TrimEnd(), path, written.Number, written.First);
        var found = Requirement.Parse(requirement.TrimEnd(), kind, path, files.Wanted, literal);
        var isHashed = line.Contains("--hash", StringComparison.Ordinal);
        return found is null ? [] : [found.With(declaration => declaration with { IsHashed = isHashed })];
    }

    [GeneratedRegex(@"^(?<name>--[a-z-]+|-[a-z])[\s=]*(?<value>.*)")]
    private static partial Regex Option();
}
