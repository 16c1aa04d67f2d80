using System.Text.RegularExpressions;

namespace Notices.Detection;

/// <summary>A dependency as a Gradle script writes it.</summary>
/// <param name="Version">It may use variables. Null where a platform or a rule gives it.</param>
internal sealed record GradleDependency(string Group, string Artifact, string? Version, string File, Literal? Literal);

/// <summary>
/// A Gradle script, in Groovy or Kotlin. It is a program, so this only looks for the usual ways to write a dependency or
/// a variable, wherever they stand, and each is a candidate.
/// </summary>
internal sealed partial class GradleScript
{
    private readonly ScriptText script;
    private readonly string code;

    public GradleScript(string path)
    {
        File = path;
        var bare = ScriptText.Read(path).Replace(CommentOrText(), found => found.Value[0] == '/' ? "" : found.Value);

        // Replace each lookup, such as property("x"), with the bare name. That also removes quotes that are nested in a string.
        var plain = bare.Replace(PropertyLookup(), found => Identifier(found.Groups["name"].Value));
        script = plain.Replace(Concatenation(), found => found.Result("$${${name}}${quote}"));
        code = script.Code;
    }

    public string File { get; }

    public IEnumerable<GradleDependency> Dependencies =>
        Coordinates()
            .Matches(code)
            .Concat(NamedParts().Matches(code))
            .Select(found => Dependency(found.Groups["group"].Value, found.Groups["artifact"].Value, found));

    /// <summary>The script's assignments. A value is null unless it is a plain string.</summary>
    public IEnumerable<(string Name, string? Value, Literal? Literal)> Variables =>
        Assignment()
            .Matches(code)
            .Select(found => (Name: found.Groups["name"].Value, Text: found.Groups["value"]))
            .Select(found => (found.Name, found.Text.Success ? found.Text.Value : null, script.Find(found.Text)));

    /// <summary>Whether it may add dependencies to subprojects.</summary>
    public bool ConfiguresOthers => OthersBlock().IsMatch(code);

    /// <summary>The scripts that it applies. A path is null unless it is a plain string.</summary>
    public IEnumerable<(string? Path, bool IsOptional)> Applied =>
        ApplyFrom().Matches(code).Select(found => (AppliedPath(found), found.Groups["guard"].Success));

    /// <summary>Whether a settings script declares version catalogs of its own.</summary>
    public bool DeclaresCatalogs => code.Contains("versionCatalogs", StringComparison.Ordinal);

    /// <summary>Whether it declares a catalog named <c>libs</c>, and so may change the entries of <c>libs.versions.toml</c>.</summary>
    public bool DeclaresUsualCatalog => DeclaresCatalogs && UsualCatalog().IsMatch(code);

    /// <summary>The subprojects that a settings script includes, as <c>a:b</c>.</summary>
    public IEnumerable<string> Included =>
        Include().Matches(code).SelectMany(found => found.Groups["name"].Captures).Select(name => name.Value.Trim(':'));

    /// <summary>The subprojects that it depends on, as <c>a:b</c>.</summary>
    public IEnumerable<string> ProjectsUsed =>
        ProjectReference().Matches(code).Select(found => found.Groups["name"].Value.Trim(':').Replace('.', ':'));

    /// <summary>The subprojects that a settings script puts into another folder.</summary>
    public IEnumerable<(string Name, string Path)> Moved =>
        ProjectDir().Matches(code).Select(found => (found.Groups["name"].Value.Trim(':'), found.Groups["path"].Value));

    /// <summary>The versions that a <c>useVersion</c> rule may force on the framework, whatever is declared.</summary>
    public IEnumerable<GradleDependency> Forced =>
        code.Contains("awscdk", StringComparison.Ordinal) || code.Contains("aws-cdk-lib", StringComparison.Ordinal)
            ? UseVersion().Matches(code).Select(found => Dependency("software.amazon.awscdk", Packages.CdkV2, found))
            : [];

    /// <summary>Whether it uses an entry of a version catalog, such as <c>libs.aws.cdk</c>.</summary>
    public bool Uses(string accessor) => Accessor().Matches(code).Any(found => found.Groups["name"].Value == accessor);

    /// <summary>
    /// Turns a property such as <c>cdk.version</c> into a name without dots, so that it is not taken for a member of <c>cdk</c>.
    /// </summary>
    public static string Identifier(string property) => property.Replace('.', '-');

    /// <summary>Finds <c>$name</c> and <c>${some.holder.name}</c>.</summary>
    [GeneratedRegex(
        @"\$\{\s*(?<name>libs\.versions\.[\w.]+?)(\.get\(\))?\s*\}|\$\{\s*(\w+\.)*(?<name>[\w-]+)\s*\}|\$(\w+\.)*(?<name>[A-Za-z_]\w*)"
    )]
    public static partial Regex Reference();

    private static string? AppliedPath(Match apply)
    {
        var start = apply.Groups["root"].Success ? "$rootDir/" : "";
        return apply.Groups["path"].Success ? start + apply.Groups["path"].Value : null;
    }

    private GradleDependency Dependency(string group, string artifact, Match found) =>
        new(group, artifact, VersionIn(found), File, script.Find(found.Groups["version"]));

    private static string? VersionIn(Match dependency)
    {
        if (dependency.Groups["variable"].Success)
        {
            return $"${{{dependency.Groups["variable"].Value}}}";
        }

        return dependency.Groups["version"].Success ? dependency.Groups["version"].Value : null;
    }

    [GeneratedRegex("""//.*|/\*(?s:.*?)(\*/|\z)|"[^"\n]*"|'[^'\n]*'""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(
        """\b(\w+\.){0,3}(property|findProperty|extra|properties|ext|gradleProperty)[(\[]\s*["'](?<name>[\w.-]+)["']\s*[)\]](\.get\(\))?"""
    )]
    private static partial Regex PropertyLookup();

    // "group:artifact:" + version
    [GeneratedRegex("""(?<=:)(?<quote>["'])\s*\+\s*(?<name>[\w.-]+)""")]
    private static partial Regex Concatenation();

    // "group:artifact:version", or "group:artifact" with a block that gives the version
    [GeneratedRegex(
        """["'](?<group>[\w.${}-]+):(?<artifact>[\w.-]+)"""
            + """(:(?<version>[^"':@\n]+)[^"'\n]*["']"""
            + """|["'](\s*\)?\s*\{\s*version\s*\{\s*(strictly|require)\s*\(?\s*["'](?<version>[^"'\n]+)["'])?)"""
    )]
    private static partial Regex Coordinates();

    // group: "g", name: "a", version: "v", with or without the labels
    [GeneratedRegex(
        """["'](?<group>\w+(\.[\w-]+)+)["']\s*,\s*(name\s*[:=]\s*)?["'](?<artifact>[\w.-]+)["']"""
            + """(\s*,\s*(version\s*[:=]\s*)?(["'](?<version>[^"'\n]+)["']|(?<variable>[\w.-]+)))?"""
    )]
    private static partial Regex NamedParts();

    // name = "v", name: "v" in a map, set("name", "v"), and val name by extra("v")
    [GeneratedRegex(
        """(\b(?<name>[\w-]+)(\s*:\s*String)?\s*=(?!=)|\b(?<name>\w+)\s*:(?=\s*["'])"""
            + """|\bset\(\s*["'](?<name>[\w-]+)["']\s*,|\b(?<name>\w+)(\s*:\s*String)?\s+by\s+extra\s*[({])"""
            + """\s*(["'](?<value>[^"'\n]*)["'](?=[ \t]*([\n;,)}\]]|\z)))?"""
    )]
    private static partial Regex Assignment();

    // apply from: "path" or file("path"), perhaps right after if (….exists())
    [GeneratedRegex(
        """(?<guard>\.exists\(\)\s*\)\s*\{?\s*)?\bapply\s*[({]?\s*from\b[\s:=(]*"""
            + """(((?<root>rootProject\.)|project\.)?file\s*\(\s*)?(["'](?<path>[^"'\n]+)["'](?!\s*\+))?"""
    )]
    private static partial Regex ApplyFrom();

    [GeneratedRegex("""["']libs["']|\blibs\s*\{""")]
    private static partial Regex UsualCatalog();

    [GeneratedRegex("""\binclude\s*\(?(\s*["'](?<name>[^"'\n]+)["']\s*,?)+""")]
    private static partial Regex Include();

    [GeneratedRegex("""\bproject\s*\(\s*(path\s*[:=]\s*)?["'](?<name>[^"'\n]+)["']|\bprojects\.(?<name>[\w.]+)""")]
    private static partial Regex ProjectReference();

    [GeneratedRegex("""\bproject\s*\(\s*["'](?<name>[^"'\n]+)["']\s*\)\.projectDir\s*=[^"'\n]*["'](?<path>[^"'\n]+)["']""")]
    private static partial Regex ProjectDir();

    [GeneratedRegex("""\buseVersion\s*\(?\s*(["'](?<version>[^"'\n]+)["']|(?<variable>[\w.-]+))""")]
    private static partial Regex UseVersion();

    [GeneratedRegex(@"\b(subprojects|allprojects|configure)\b|\bproject\s*\([^()]*\)\s*\{")]
    private static partial Regex OthersBlock();

    [GeneratedRegex(@"\b(?<name>libs(\.(?!get\b|asProvider\b)\w+)+)")]
    private static partial Regex Accessor();
}
