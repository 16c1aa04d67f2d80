using System.Text.RegularExpressions;

namespace Notices.Validator;

/// <summary>Finds the valid name that an author probably meant.</summary>
internal sealed partial class NameSuggestions(Catalog catalog, IReadOnlySet<string> custom)
{
    private static readonly Dictionary<string, string> Reserved = new()
    {
        ["framework"] = "framework",
        ["cli"] = "cli",
        ["node"] = "node",
        ["bootstrap"] = "bootstrap",
        ["awscdk"] = "cli",
        ["cdk"] = "cli",
        ["cdkcli"] = "cli",
        ["nodejs"] = "node",
        ["cdktoolkit"] = "bootstrap",
    };

    // Made on the first wrong name, so that a sound feed does not pay for it.
    private readonly Lazy<Known> known = new(() => new Known(catalog, custom));

    /// <summary>The valid name that this is another spelling of: an import path, another language's name, another letter case.</summary>
    public string? Respelt(string typed)
    {
        var text = typed.Trim();
        if (Language.TryParse(LanguagePrefix().Replace(text, ""), out var language))
        {
            return ComponentName.Of(language).Text;
        }

        if (Reserved.TryGetValue(Letters(text), out var reserved))
        {
            return reserved;
        }

        var (package, rest) = Split(text);
        if (package is null)
        {
            return null;
        }

        // Where a module and a class have one key, the letter case tells which was meant.
        var looksLikeModule = char.IsLower(LastPart(rest).FirstOrDefault('a'));
        var spellings = known.Value.InPackage(package)[Key(rest)];
        return spellings.FirstOrDefault(name => name.EndsWith('.') == looksLikeModule) ?? spellings.FirstOrDefault();
    }

    /// <summary>As <see cref="Respelt"/>, else the nearest name.</summary>
    public string? For(string typed)
    {
        if (Respelt(typed) is { } respelt)
        {
            return respelt;
        }

        var (package, rest) = Split(typed.Trim());
        if (package is null)
        {
            return Outside(typed.Trim());
        }

        // A class is not corrected to a module that happens to look like it.
        bool IsSameSort(string name) => !name.EndsWith('.') || !char.IsUpper(LastPart(rest).FirstOrDefault('a'));
        var names = known.Value.InPackage(package);
        var path = rest.Trim('.', '/');
        var endOfModule = path.LastIndexOfAny(['.', '/']);
        var module = endOfModule > 0 ? Key(path[..endOfModule]) : null;

        // Where the module is a real one, the author meant that service, or one that builds on it.
        var isReal = module is not null && names[module].Any(name => name.EndsWith('.'));
        bool IsRelated(string name)
        {
            var other = Key(name[package.Length..(name.LastIndexOf('.') + 1)]);
            return !isReal
                || (
                    other.Length > 0
                    && (other.StartsWith(module!, StringComparison.Ordinal) || module!.StartsWith(other, StringComparison.Ordinal))
                );
        }

        bool Fits(string name) => IsSameSort(name) && IsRelated(name);

        if (names[Key(NotTheClass().Replace(rest, ""))].FirstOrDefault() is { } itsClass)
        {
            return itsClass;
        }

        var fittingKeys = names.Where(same => same.Any(Fits)).Select(same => same.Key);
        if (Spelling.Nearest(Key(rest), fittingKeys) is { } near)
        {
            return names[near].First(Fits);
        }

        var namesakes = known
            .Value.ByClass[LastPart(rest)]
            .Where(name => name.StartsWith(package + ".", StringComparison.Ordinal) && IsRelated(name))
            .ToList();
        return isReal || namesakes.Count == 1 ? namesakes.FirstOrDefault() : null;
    }

    private string? Outside(string typed)
    {
        if (LanguagePrefix().Match(typed) is { Success: true } prefix)
        {
            var word = typed[prefix.Length..];
            var id = Spelling.Nearest(word, Language.All.Select(language => language.Id));
            return id is not null && word.Length > 2 ? $"language:{id}" : null;
        }

        // Packages such as @aws-cdk/aws-ecs and @aws-cdk/aws-eks differ by a letter, so a scoped one is never corrected to another.
        if (typed.StartsWith('@') && typed.Split('/', 3) is [var scope, var name, .. var rest])
        {
            var package = $"{scope}/{name}";
            return Npm.IsPackageName(package) && !name.Contains('.') ? $"{package}.{string.Concat(rest)}" : null;
        }

        return Spelling.Nearest(typed, known.Value.Plain) ?? known.Value.ByClass[LastPart(typed)].FirstOrDefault();
    }

    private (string? Package, string Type) Split(string text)
    {
        foreach (var package in catalog.Entries.Keys.OrderByDescending(name => name.Length))
        {
            if (package != Packages.Cli && StartsWithWord(text, package))
            {
                return (package, text[package.Length..]);
            }
        }

        if (CdkInOtherLanguages().Match(text) is { Success: true } match)
        {
            return (Packages.CdkV2, text[match.Length..]);
        }

        var first = text.Split('.', '/')[0];
        if (Spelling.Nearest(first, [Packages.CdkV2]) is not null)
        {
            return (Packages.CdkV2, text[first.Length..]);
        }

        var parts = text.Split('.');
        var scoped = catalog.Entries.Keys.FirstOrDefault(package => package.StartsWith('@') && ScopedKey(package) == ScopedKey(parts[0]));
        if (scoped is not null)
        {
            return (scoped, text[parts[0].Length..]);
        }

        // As in code: "s3.Bucket".
        var isInLibrary =
            first.StartsWith("aws_", StringComparison.Ordinal)
            || (parts is [_, not ""] && known.Value.InPackage(Packages.CdkV2).Contains(Key(text)));
        return (isInLibrary ? Packages.CdkV2 : null, text);
    }

    private static bool StartsWithWord(string text, string word) =>
        text.StartsWith(word, StringComparison.OrdinalIgnoreCase) && text[word.Length..] is "" or ['.' or '/' or ':' or ' ', ..];

    // "aws_s3.Bucket", "/aws-s3.bucket" and "s3.Bucket" have one key, and so have "Stack" and "core.Stack".
    private static string Key(string type) => Letters(ModuleNoise().Replace(type, ""));

    private static string ScopedKey(string package) =>
        string.Join('/', package.Split('/').Select((part, i) => i == 0 ? Letters(part) : Key(part)));

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string LastPart(string text) => text.TrimEnd('.').Split('.', '/')[^1];

    [GeneratedRegex(@"^lang(uage)?\s*[:=./ -]\s*", RegexOptions.IgnoreCase)]
    private static partial Regex LanguagePrefix();

    [GeneratedRegex(
        @"^(aws[_-]cdk|cdk|Amazon\.CDK(\.AWS)?|software\.amazon\.awscdk(\.services)?|(github\.com/aws/aws-cdk-go/)?awscdk(/v2)?)(?=[./])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CdkInOtherLanguages();

    [GeneratedRegex(@"^\W*(core(\W|$)|(?i:aws)[_-]?)")]
    private static partial Regex ModuleNoise();

    // A construct's props and its interface.
    [GeneratedRegex(@"Props$|(?<=\.)I(?=[A-Z])")]
    private static partial Regex NotTheClass();

    private sealed class Known(Catalog catalog, IReadOnlySet<string> custom)
    {
        private readonly Dictionary<string, ILookup<string, string>> packages = [];

        /// <summary>The names that lie in no package, and the packages themselves.</summary>
        public List<string> Plain { get; } =
        [.. Reserved.Values.Distinct(), .. custom, .. catalog.Entries.Keys.Select(package => package + ".")];

        public ILookup<string, string> ByClass { get; } =
            catalog
                .Entries.OrderBy(package => package.Key != Packages.CdkV2)
                .SelectMany(package => package.Value.Constructs.Keys.Select(type => $"{package.Key}.{type}"))
                .ToLookup(LastPart, StringComparer.OrdinalIgnoreCase);

        /// <summary>A package's constructs and prefixes, by key.</summary>
        public ILookup<string, string> InPackage(string package)
        {
            if (!packages.TryGetValue(package, out var names))
            {
                var types = catalog[package]?.Constructs.Keys ?? [];
                var prefixes = types.Select(type => type[..(type.LastIndexOf('.') + 1)]).Append("");
                names = types.Concat(prefixes).Distinct().ToLookup(Key, type => $"{package}.{type}");
                packages[package] = names;
            }

            return names;
        }
    }
}
