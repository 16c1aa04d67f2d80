namespace Notices.Detection;

/// <summary>A Gradle version catalog, <c>gradle/libs.versions.toml</c>.</summary>
internal sealed class GradleCatalog
{
    private readonly SourceText source;
    private readonly List<Setting> settings;

    public GradleCatalog(string path)
    {
        File = path;
        source = SourceText.Read(path);
        settings = Setting.ParseToml(source);
    }

    public string File { get; }

    /// <summary>The catalog's versions, each under the name that scripts use for it, such as <c>libs.versions.cdk</c>.</summary>
    public IEnumerable<(string Name, string Value, Literal? Literal)> Versions =>
        settings
            .Where(setting => setting.Keys is ["versions", _] or ["versions", _, "strictly" or "require" or "prefer"])
            .Select(setting => (Accessor($"versions.{setting.Keys[1]}"), setting.Value, source.Find(setting)));

    /// <summary>Each library, with the names under which a script can use it: its own, and those of its bundles.</summary>
    public IEnumerable<(GradleDependency Dependency, List<string> Accessors)> Libraries()
    {
        var bundles = settings.Where(setting => setting.Keys is ["bundles", _, _]).ToLookup(setting => Accessor(setting.Value));
        foreach (var library in settings.Where(setting => setting.Keys is ["libraries", _, ..]).GroupBy(setting => setting.Keys[1]))
        {
            Setting? Field(params string[] keys) => library.FirstOrDefault(setting => setting.Keys.AsSpan(2).SequenceEqual(keys));

            var coordinates = Field() ?? Field("module");
            var parts = (coordinates?.Value ?? $"{Field("group")?.Value}:{Field("name")?.Value}").Split(':');
            var referenced = Field("version", "ref") is { } name ? name with { Value = ReferenceTo(name.Value) } : null;
            var rich = Field("version", "strictly") ?? Field("version", "require") ?? Field("version", "prefer");
            var attached = parts.Length > 2 && coordinates is not null ? coordinates with { Value = parts[2] } : null;
            var version = attached ?? Field("version") ?? referenced ?? rich;
            var literal = version is null ? null : source.Find(version);

            var own = Accessor(library.Key);
            List<string> accessors = [own, .. bundles[own].Select(bundle => Accessor($"bundles.{bundle.Keys[1]}"))];
            yield return (new GradleDependency(parts[0], parts.ElementAtOrDefault(1) ?? "", version?.Value, File, literal), accessors);
        }
    }

    private static string ReferenceTo(string versionName) => "${" + Accessor($"versions.{versionName}") + "}";

    private static string Accessor(string alias) => $"libs.{alias.Replace('-', '.').Replace('_', '.')}";
}
