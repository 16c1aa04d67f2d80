namespace Notices.Detection;

/// <summary><c>pnpm-workspace.yaml</c>.</summary>
/// <param name="Catalogs">Each with the catalog's and the package's name as its keys.</param>
internal sealed record PnpmWorkspace(List<string> Members, List<Setting> Catalogs, List<Override> Overrides)
{
    public const string FileName = "pnpm-workspace.yaml";

    public static PnpmWorkspace Parse(string path)
    {
        var workspace = new PnpmWorkspace([], [], []);
        foreach (var (keys, value) in Setting.ParseYaml(TextFile.Text(path), path))
        {
            switch (keys)
            {
                case ["packages", _]:
                    workspace.Members.Add(value);
                    break;
                case ["catalog", var name]:
                    workspace.Catalogs.Add(new Setting(["default", name], value));
                    break;
                case ["catalogs", var catalog, var name]:
                    workspace.Catalogs.Add(new Setting([catalog, name], value));
                    break;
                case ["overrides", var name]:
                    workspace.Overrides.AddRange(PackageJson.OverridesIn([(name, value)], path, "pnpm"));
                    break;
            }
        }

        return workspace;
    }
}
