using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Whether a component's name stands for something that a project can have.</summary>
/// <param name="custom">The feed's <c>customComponents</c>.</param>
internal sealed class NameRules(Catalog catalog, IReadOnlySet<string> custom, bool isAboutCdk)
{
    public static readonly Rule Unknown = new(
        "N030",
        Severity.Error,
        "A name is not reserved, not a construct's and not in `customComponents`."
    );
    public static readonly Rule UnknownLanguage = new("N031", Severity.Error, "A language is not one of the six.");
    public static readonly Rule NoSuchConstruct = new("N032", Severity.Error, "The package has no construct of this name.");
    public static readonly Rule NotAConstruct = new(
        "N033",
        Severity.Error,
        "A name is a plain class's or an enum's, which never stand in a construct tree."
    );
    public static readonly Rule EmptyPrefix = new("N034", Severity.Error, "No construct's name starts with this prefix.");
    public static readonly Rule UnknownPackage = new(
        "N035",
        Severity.Warning,
        "The catalog lacks the package, so the name cannot be checked."
    );
    public static readonly Rule NewerThanCatalog = new(
        "N036",
        Severity.Warning,
        "A name is not known, but its range is newer than the catalog."
    );

    private readonly NameSuggestions suggestions = new(catalog, custom);
    private readonly Dictionary<string, Finding?> judged = [];

    public Finding? Check(ComponentName name, VersionRange range)
    {
        if (!judged.TryGetValue(name.Text, out var finding))
        {
            judged[name.Text] = finding = Judge(name);
        }

        return
            (finding?.Rule == NoSuchConstruct || finding?.Rule == EmptyPrefix)
            && catalog[name.Package] is { Read: [.., var newest] }
            && range.Intervals.Count > 0
            && !range.Overlaps(new VersionRange($"<={newest}"))
            && suggestions.Respelt(name.Text) is null
            ? new Finding(
                NewerThanCatalog,
                $"{Quote(name.Text)} is not in {name.Package} up to {newest}. If it is newer, run: notices-admin catalog add {name.Package}"
            )
            : finding;
    }

    private Finding? Judge(ComponentName name) =>
        name switch
        {
            _ when custom.Contains(name.Text) => null,
            { Kind: ComponentKind.Language, Language: null } => new Finding(
                UnknownLanguage,
                $"{Quote(name.Text)} is not a CDK language. "
                    + Spelling.DidYouMean(
                        suggestions.For(name.Text),
                        $"Use one of {string.Join(", ", Language.All.Select(ComponentName.Of))}."
                    )
            ),
            { Kind: ComponentKind.Custom } => UnknownName(name),
            { Package: null } => null,
            _ when catalog[name.Package] is { } entry => InPackage(name, entry),
            _ when custom.Contains(name.Package)
                    || custom.Any(prefix => prefix.EndsWith('.') && name.Text.StartsWith(prefix, StringComparison.Ordinal)) => null,
            _ when !Npm.IsPackageName(name.Package) || suggestions.Respelt(name.Text) is not null => UnknownName(name),
            _ => new Finding(
                UnknownPackage,
                $"The catalog lacks the package {Quote(name.Package)}, so {Quote(name.Text)} cannot be checked. Run: notices-admin catalog add {name.Package}"
            ),
        };

    private Finding UnknownName(ComponentName name) =>
        new(
            Unknown,
            $"{Quote(name.Text)} matches nothing. "
                + Spelling.DidYouMean(
                    suggestions.For(name.Text),
                    !isAboutCdk
                        ? $"Name {Words.List(custom.Select(Quote), "or")}, or declare the name in \"customComponents\"."
                        : "Name a construct, a prefix with its dot, framework, cli, node, bootstrap or language:X, or declare the name in \"customComponents\"."
                )
        );

    private Finding? InPackage(ComponentName name, PackageEntry entry)
    {
        var type = name.Text[(name.Package!.Length + 1)..];
        bool Starts(string prefix) => entry.Constructs.Keys.Any(construct => construct.StartsWith(prefix, StringComparison.Ordinal));
        if (
            name.Kind == ComponentKind.Construct
                ? entry.Constructs.ContainsKey(type)
                : Starts(type) || (type.Length == 0 && entry.Read.Count == 0 && name.Package != Packages.Cli)
        )
        {
            return null;
        }

        if (name.Kind != ComponentKind.Construct)
        {
            return new Finding(
                EmptyPrefix,
                $"No construct's name starts with {Quote(name.Text)}. "
                    + Spelling.DidYouMean(suggestions.For(name.Text), "Name the constructs that are affected, or \"framework\".")
            );
        }

        type = type.StartsWith("core.", StringComparison.Ordinal) ? type["core.".Length..] : type;
        if (entry.Classes.Contains(type) || entry.Enums.Contains(type))
        {
            var module = type[..(type.LastIndexOf('.') + 1)];
            return new Finding(
                NotAConstruct,
                $"{Quote(name.Text)} is {(entry.Enums.Contains(type) ? "an enum" : "a plain class")}, not a construct, so no construct tree holds it. "
                    + $"Name the constructs that it is used with{(module.Length > 0 && Starts(module) ? $", or the prefix \"{name.Package}.{module}\"" : "")}."
            );
        }

        return new Finding(
            NoSuchConstruct,
            $"{Quote(name.Text)} is not a construct. "
                + Spelling.DidYouMean(
                    suggestions.For(name.Text),
                    $"Use a \"fqn\" from an affected app's tree.json. If it is one, run: notices-admin catalog add {name.Package}@VERSION"
                )
        );
    }
}
