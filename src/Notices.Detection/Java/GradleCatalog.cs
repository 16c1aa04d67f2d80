namespace Notices.Detection;

/// <summary>A Gradle version catalog, <c>gradle/libs.versions.toml</c>.</summary>
internal sealed class GradleCatalog
{
    private readonly List<Setting> settings;

    public GradleCatalog(string path)
    {
        File = path;
        settings = Setting.ReadToml(path);
    }

    public string File { get; }

    /// <summary>Each version under the name that a script has for it.</summary>
    public IEnumerable<(string Name, string Value)> Versions =>
        settings
            .Where(setting => setting.Keys is ["versions", _] or ["versions", _, "strictly" or "require" or "prefer"])
            .Select(setting => (Accessor($"versions.{setting.Keys[1]}"), setting.Value));

    /// <summary>Each library, with the names under which a script can use it: its own, and those of its bundles.</summary>
    public IEnumerable<(GradleDependency Dependency, List<string> Accessors)> Libraries()
    {
        var bundles = settings.Where(setting => setting.Keys is ["bundles", _, _]).ToLookup(setting => Accessor(setting.Value));
        foreach (var library in settings.Where(setting => setting.Keys is ["libraries", _, ..]).GroupBy(setting => setting.Keys[1]))
        {
            string? Field(params string[] keys) => library.FirstOrDefault(setting => setting.Keys.AsSpan(2).SequenceEqual(keys))?.Value;

            var parts = (Field() ?? Field("module") ?? $"{Field("group")}:{Field("name")}").Split(':');
            var referenced = Field("version", "ref") is { } name ? ReferenceTo(name) : null;
            var rich = Field("version", "strictly") ?? Field("version", "require") ?? Field("version", "prefer");
            var version = parts.ElementAtOrDefault(2) ?? Field("version") ?? referenced ?? rich;

            var own = Accessor(library.Key);
            List<string> accessors = [own, .. bundles[own].Select(bundle => Accessor($"bundles.{bundle.Keys[1]}"))];
            yield return (new GradleDependency(parts[0], parts.ElementAtOrDefault(1) ?? "", version), accessors);
        }
    }

    private static string ReferenceTo(string versionName) => "${" + Accessor($"versions.{versionName}") + "}";

    private static string Accessor(string alias) => $"libs.{alias.Replace('-', '.').Replace('_', '.')}";
}
