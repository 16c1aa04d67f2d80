namespace Notices.Detection;

/// <summary><c>pyproject.toml</c>, with the tables of uv, Poetry, PDM and Hatch; and <c>Pipfile</c>, whose tables are like Poetry's.</summary>
/// <param name="IsProject">Whether it describes a project, and does not only hold the settings of linters.</param>
/// <param name="IsWorkspace">Whether it is the root of a uv workspace.</param>
/// <param name="Includes">The requirements files that setuptools takes the dependencies from.</param>
internal sealed record PyProjectToml(List<Requirement> Requirements, bool IsProject, bool IsWorkspace, List<string> Includes)
{
    public const string FileName = "pyproject.toml";

    /// <summary>The folders of the local projects that it depends on.</summary>
    public List<string> LocalProjects { get; private init; } = [];

    public static PyProjectToml Parse(string path, PackageNames wanted)
    {
        var source = SourceText.Read(path);
        var settings = Setting.ParseToml(source);
        var requirements = settings
            .Select(setting => InList(setting, source, wanted) ?? InTable(setting, source, wanted))
            .OfType<Requirement>();
        var includes = settings.Where(setting => setting.Keys is ["tool", "setuptools", "dynamic", "dependencies", "file", ..]);
        var local = settings.Where(setting =>
            setting.Keys is ["tool", "poetry", .., "dependencies", _, "path"] or ["tool", "uv", "dependencies", _, "path"]
            || (setting.Keys is [_, _, "path"] && Path.GetFileName(path) == "Pipfile")
        );
        var folder = Path.GetDirectoryName(path)!;
        return new PyProjectToml(
            [.. requirements],
            settings.Exists(setting => setting.Keys is ["project" or "dependency-groups", ..] or ["tool", "poetry", ..]),
            settings.Exists(setting => setting.Keys is ["tool", "uv", "workspace", ..]),
            [.. includes.Select(setting => Paths.Resolve(setting.Value, folder))]
        )
        {
            LocalProjects = [.. local.Select(setting => Paths.Resolve(setting.Value, folder))],
        };
    }

    // dependencies = ["aws-cdk-lib>=2"]
    private static Requirement? InList(Setting setting, SourceText source, PackageNames wanted)
    {
        RequirementKind? kind = setting.Keys switch
        {
            ["project", "dependencies", _] => RequirementKind.Always,
            ["project", "optional-dependencies", _, _] or ["dependency-groups", _, _] => RequirementKind.Sometimes,
            ["tool", "uv", "dev-dependencies", _] or ["tool", "pdm", "dev-dependencies", _, _] => RequirementKind.Sometimes,
            ["tool", "hatch", "envs", _, "dependencies" or "extra-dependencies", _] => RequirementKind.Sometimes,
            ["tool", "uv", "constraint-dependencies", _] => RequirementKind.Constraint,
            ["tool", "uv", "override-dependencies", _] => RequirementKind.Override,
            _ => null,
        };
        var requirement = kind is null ? null : Requirement.Parse(setting.Value, kind.Value, source.File, wanted, source.Find(setting));
        return requirement?.With(line => line with { Table = setting.Keys[..^1] });
    }

    // aws-cdk-lib = "^2", or { version = "^2" }, or a list of those
    private static Requirement? InTable(Setting setting, SourceText source, PackageNames wanted)
    {
        var path = source.File;
        var (keys, kind) = setting.Keys switch
        {
            ["tool", "poetry", "dependencies", .. var rest] => (rest, RequirementKind.Always),
            ["tool", "poetry", "dev-dependencies", .. var rest] => (rest, RequirementKind.Sometimes),
            ["tool", "poetry", "group", _, "dependencies", .. var rest] => (rest, RequirementKind.Sometimes),
            ["tool", "pdm", "resolution", "overrides", .. var rest] => (rest, RequirementKind.Override),
            ["packages", .. var rest] => (rest, RequirementKind.Always),
            [not ("source" or "scripts"), .. var rest] when Path.GetFileName(path) == "Pipfile" => (rest, RequirementKind.Sometimes),
            _ => ([], RequirementKind.Always),
        };
        if (keys is not [var name, .. var inner] || wanted.PyPi(name) is not { } package)
        {
            return null;
        }

        var declaration = new PythonDeclaration(name, setting.Value)
        {
            Line = setting.Line,
            Literal = source.Find(setting),
            Table = setting.Keys[..^keys.Length],
            IsPlain = inner is [],
        };
        Mention Allowing(VersionSet versions) => new(package, versions, path) { Declaration = declaration };
        return inner switch
        {
            [] or ["version"] => new Requirement(Allowing(Pep440.Range(setting.Value)), kind),
            [_, "version"] => new Requirement(Allowing(Pep440.Range(setting.Value)), RequirementKind.Sometimes),
            [.., "git" or "path" or "url" or "file"] => new Requirement(Allowing(VersionSet.Any), RequirementKind.Sometimes),
            _ => null,
        };
    }
}
