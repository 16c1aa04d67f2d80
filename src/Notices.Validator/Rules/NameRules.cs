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
    public static readonly Rule MayLackJsii = new(
        "N038",
        Severity.Warning,
        "A construct is of a declared package that the catalog does not show to be built by jsii."
    );

    private readonly NameSuggestions suggestions = new(catalog, custom);
    private readonly Dictionary<string, Finding?> judged = [];

    public Finding? Check(ComponentName name, VersionRange range)
    {
        if (!judged.TryGetValue(name.Text, out var finding))
        {
            finding = Judge(name);
            judged[name.Text] = finding;
        }

        var isNotFound = finding?.Rule == NoSuchConstruct || finding?.Rule == EmptyPrefix;
        return isNotFound ? IfNewerThanCatalog(name, range) ?? finding : finding;
    }

    private Finding? IfNewerThanCatalog(ComponentName name, VersionRange range)
    {
        if (catalog[name.Package] is not { Read: [.., var newest] })
        {
            return null;
        }

        var isAllNewer = range.Intervals.Count > 0 && !range.Overlaps(new VersionRange($"<={newest}"));
        if (!isAllNewer || suggestions.Respelt(name.Text) is not null)
        {
            return null;
        }

        return new Finding(
            NewerThanCatalog,
            $"{Quote(name.Text)} is not in {name.Package} up to {newest}. If it is newer, run: notices-admin catalog add {name.Package}"
        );
    }

    private Finding? Judge(ComponentName name) =>
        name switch
        {
            _ when custom.Contains(name.Text) => LooksLikeClass(name) ? IfJsiiIsNotShown(name) : null,
            { Kind: ComponentKind.Language, Language: null } => new Finding(
                UnknownLanguage,
                $"{Quote(name.Text)} is not a CDK language. "
                    + Suggestion(name, $"Use one of {string.Join(", ", Language.All.Select(ComponentName.Of))}.")
            ),
            { Kind: ComponentKind.Custom } => UnknownName(name),
            { Package: null } => null,
            _ when catalog[name.Package] is { } entry => InPackage(name, entry),
            _ when IsInDeclaredPackage(name) => IfJsiiIsNotShown(name),
            _ when !Npm.IsPackageName(name.Package) || suggestions.Respelt(name.Text) is not null => UnknownName(name),
            _ => NotInCatalog(name),
        };

    private bool IsInDeclaredPackage(ComponentName name) =>
        custom.Contains(name.Package!)
        || custom.Any(prefix => prefix.EndsWith('.') && name.Text.StartsWith(prefix, StringComparison.Ordinal));

    // A declared name may have a dot for another reason, as "socket.io" has.
    private static bool LooksLikeClass(ComponentName name) =>
        name.Kind == ComponentKind.Construct && Npm.IsPackageName(name.Package!) && char.IsUpper(name.Text.Split('.')[^1][0]);

    private Finding? IfJsiiIsNotShown(ComponentName name)
    {
        if (name.Kind == ComponentKind.Package || catalog[name.Package] is { Read.Count: > 0 })
        {
            return null;
        }

        return new Finding(
            MayLackJsii,
            $"The catalog does not show that jsii built {Quote(name.Package!)}, and a synth can confirm {Quote(name.Text)} only if it did. "
                + $"Name {WholePackage(name)} instead. If it is a jsii package, run: notices-admin catalog add {name.Package}"
        );
    }

    private static Finding NotInCatalog(ComponentName name)
    {
        var ifNoJsii = name.Kind == ComponentKind.Package ? "" : $"If jsii did not build it, name {WholePackage(name)} instead. ";
        return new Finding(
            UnknownPackage,
            $"The catalog lacks the package {Quote(name.Package!)}, so {Quote(name.Text)} cannot be checked. "
                + $"{ifNoJsii}Run: notices-admin catalog add {name.Package}"
        );
    }

    private static string WholePackage(ComponentName name) => $"the package {Quote($"{name.Package}.")}";

    private Finding UnknownName(ComponentName name)
    {
        var remedy = isAboutCdk
            ? "Name a construct, a prefix with its dot, framework, cli, node, bootstrap or language:X, or declare the name in \"customComponents\"."
            : $"Name {Words.List(custom.Select(Quote), "or")}, or declare the name in \"customComponents\".";
        return new Finding(Unknown, $"{Quote(name.Text)} matches nothing. {Suggestion(name, remedy)}");
    }

    private Finding? InPackage(ComponentName name, PackageEntry entry)
    {
        if (entry.Read.Count == 0 && name.Package != Packages.Cli)
        {
            return WithoutJsii(name);
        }

        var type = name.Text[(name.Package!.Length + 1)..];
        return name.Kind == ComponentKind.Construct ? AsConstruct(name, type, entry) : AsPrefix(name, type, entry);
    }

    private static Finding? WithoutJsii(ComponentName name)
    {
        if (name.Kind == ComponentKind.Package)
        {
            return null;
        }

        return new Finding(
            name.Kind == ComponentKind.Construct ? NoSuchConstruct : EmptyPrefix,
            $"jsii did not build {Quote(name.Package!)}, so no construct tree names {Quote(name.Text)}. Name {WholePackage(name)} instead."
        );
    }

    private Finding? AsPrefix(ComponentName name, string prefix, PackageEntry entry)
    {
        if (HasConstructUnder(prefix, entry))
        {
            return null;
        }

        var suggestion = Suggestion(name, "Name the constructs that are affected, or \"framework\".");
        return new Finding(EmptyPrefix, $"No construct's name starts with {Quote(name.Text)}. {suggestion}");
    }

    private Finding? AsConstruct(ComponentName name, string type, PackageEntry entry)
    {
        if (entry.Constructs.ContainsKey(type))
        {
            return null;
        }

        if (type.StartsWith("core.", StringComparison.Ordinal))
        {
            type = type["core.".Length..];
        }

        if (entry.Classes.Contains(type) || entry.Enums.Contains(type))
        {
            var kind = entry.Enums.Contains(type) ? "an enum" : "a plain class";
            var module = type[..(type.LastIndexOf('.') + 1)];
            var orPrefix = module.Length > 0 && HasConstructUnder(module, entry) ? $", or the prefix \"{name.Package}.{module}\"" : "";
            return new Finding(
                NotAConstruct,
                $"{Quote(name.Text)} is {kind}, not a construct, so no construct tree holds it. "
                    + $"Name the constructs that it is used with{orPrefix}."
            );
        }

        var remedy = $"Use a \"fqn\" from an affected app's tree.json. If it is one, run: notices-admin catalog add {name.Package}@VERSION";
        return new Finding(NoSuchConstruct, $"{Quote(name.Text)} is not a construct. {Suggestion(name, remedy)}");
    }

    private string Suggestion(ComponentName name, string otherwise) => Spelling.DidYouMean(suggestions.For(name.Text), otherwise);

    private static bool HasConstructUnder(string prefix, PackageEntry entry) =>
        entry.Constructs.Keys.Any(construct => construct.StartsWith(prefix, StringComparison.Ordinal));
}
