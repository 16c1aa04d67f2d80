namespace Notices.Detection;

/// <summary>The members, catalogs and overrides in <c>pnpm-workspace.yaml</c>.</summary>
/// <param name="Catalogs">The catalogs' entries. The keys of each are the catalog's name and the package's.</param>
internal sealed record PnpmWorkspace(List<string> Members, List<Setting> Catalogs, List<Override> Overrides)
{
    public const string FileName = "pnpm-workspace.yaml";

    public static PnpmWorkspace Parse(string path)
    {
        var workspace = new PnpmWorkspace([], [], []);
        foreach (var setting in Setting.ParseYaml(TextFile.Text(path), path))
        {
            switch (setting.Keys)
            {
                case ["packages", _]:
                    workspace.Members.Add(setting.Value);
                    break;
                case ["catalog", var name]:
                    workspace.Catalogs.Add(setting with { Keys = ["default", name] });
                    break;
                case ["catalogs", var catalog, var name]:
                    workspace.Catalogs.Add(setting with { Keys = [catalog, name] });
                    break;
                case ["overrides", var name]:
                    var overrides = PackageJson.OverridesIn([(name, setting.Value)], path, "pnpm");
                    workspace.Overrides.AddRange(overrides.Select(entry => entry with { Line = setting.Line }));
                    break;
            }
        }

        return workspace;
    }
}
