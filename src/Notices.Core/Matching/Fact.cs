using Semver;

namespace Notices.Core;

/// <summary>Something that an app has, at a version, and where that was learnt.</summary>
/// <param name="Name">What it has. An installed package is named with its dot: <c>aws-cdk-lib.</c></param>
/// <param name="Version">The version.</param>
/// <param name="Source">A file or an option, for the user to read.</param>
public sealed record Fact(ComponentName Name, SemVersion Version, string Source)
{
    /// <summary>The environment of a bootstrap version.</summary>
    public string? Environment { get; init; }

    /// <summary>The versions that it may be at, where only a range is known. <see cref="Version"/> is then the lowest.</summary>
    public VersionSet? Range { get; init; }

    /// <summary>
    /// If this construct matched as a subclass: the base class that the notice names. The version is then the base class's.
    /// </summary>
    public ComponentName? Extends { get; init; }

    /// <summary>The full path of the file that gave the version, where one did.</summary>
    public string? File { get; init; }

    /// <summary>The paths of a construct's first few uses in the app's tree.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>How often the tree has the construct.</summary>
    public int Uses { get; init; }

    /// <summary>The versions that it may be at.</summary>
    public VersionSet Versions => Range ?? VersionSet.Of(Version);

    /// <summary>The name for a user to read: a package stands without its dot.</summary>
    public string Label => Name.Kind == ComponentKind.Package ? Name.Text[..^1] : Name.Text;

    // The text that this fact puts into a placeholder. A bootstrap fact gives its environment or nothing, never its version: "cdk
    // bootstrap 20.0.0" would be a wrong command.
    internal string? PlaceholderValue =>
        Name.Kind == ComponentKind.Bootstrap ? Environment : Name.Language?.DisplayName ?? Version.ToString();

    /// <summary>A package is installed.</summary>
    public static Fact Installed(string package, SemVersion version, string source) =>
        new(new ComponentName(package == Packages.Cli ? "cli" : package + "."), version, source);

    /// <summary>The app is written in a language.</summary>
    public static Fact WrittenIn(Language language, string source) => new(ComponentName.Of(language), new SemVersion(0), source);

    /// <summary>An environment is bootstrapped at a version.</summary>
    public static Fact Bootstrapped(string environment, SemVersion version, string source) =>
        new(new ComponentName("bootstrap"), version, source) { Environment = SafeText.Line(environment) };

    /// <summary>
    /// Turns a name and a version from a user or a host program into facts. <c>framework</c> becomes the package that has that version.
    /// An unknown name without a dot may be a tool's or a package's, so it gives a fact for each.
    /// </summary>
    /// <exception cref="NoticesException">The version is not one.</exception>
    public static IReadOnlyList<Fact> Stated(string name, string version, string source)
    {
        var component = new ComponentName(SafeText.Line(name).Trim());
        if (component.Kind == ComponentKind.Language)
        {
            return [WrittenIn(Language.Parse(component.LanguageLabel), source)];
        }

        var parsed = Core.Versions.Parse(version);
        return component switch
        {
            { Kind: ComponentKind.Framework } => [Installed(Packages.FrameworkAt(parsed), parsed, source)],
            { Text: Packages.CdkV2 or Packages.CdkV1 or Packages.Constructs or Packages.Cli } =>
            [
                Installed(component.Text, parsed, source),
            ],
            { Kind: ComponentKind.Custom } => [new Fact(component, parsed, source), Installed(component.Text, parsed, source)],
            _ => [new Fact(component, parsed, source)],
        };
    }

    /// <summary>Returns this construct's fact with the version of <paramref name="package"/>.</summary>
    public Fact At(Fact package)
    {
        if (package.Range is null && package.Version == Version)
        {
            return this;
        }

        var source = package.Source == Source ? Source : $"{Source}, at the version from {package.Source}";
        return this with { Version = package.Version, Range = package.Range, Source = source };
    }

    /// <summary>The fact as it stands after "Found:".</summary>
    public override string ToString()
    {
        var version = Range?.ToString() ?? Version.ToString();
        var what = Name.Kind switch
        {
            ComponentKind.Language => $"a {Name.LanguageLabel} app",
            ComponentKind.Bootstrap when Environment is not null => $"bootstrap {Version.Major} in {Environment}",
            _ when Extends is not null => $"{Label}, which extends {Extends.Text.Split('.')[^1]}, at {Extends.Package} {version}",
            _ => $"{Label} {version}",
        };
        return SafeText.Line($"{what} ({Source})");
    }
}
