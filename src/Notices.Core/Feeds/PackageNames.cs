using System.Text;

namespace Notices.Core;

/// <summary>
/// Translates a package's name on PyPI, Maven, NuGet or Go, which jsii gave it, back to its npm name. The methods return null for a
/// package that is not wanted. Wanted are those that the notices name, and all v1 and alpha modules, since they must be upgraded with the
/// library. The npm name of a module that no notice names is a guess, and may be slightly off.
/// </summary>
internal sealed class PackageNames
{
    public const int LongestName = 214;
    private const string CdkScope = "@aws-cdk/";

    // An alias of the CLI, released in step with it.
    private const string CliAlias = "cdk";

    // The v1 modules whose names do not start with "aws-". Those that are still released beside v2 are left out.
    private static readonly string[] OtherV1Modules =
    [
        "alexa-ask",
        "app-delivery",
        "assert",
        "assertions",
        "assets",
        "cloudformation-include",
        "custom-resources",
        "lambda-layer-awscli",
        "lambda-layer-kubectl",
        "pipelines",
        "triggers",
    ];

    private readonly Dictionary<string, string> onNpm = new() { [Packages.Cli] = Packages.Cli, [CliAlias] = Packages.Cli };
    private readonly Dictionary<string, string> onPyPi = [];
    private readonly Dictionary<string, string> modules = [];
    private readonly Dictionary<string, string> others = [];

    public PackageNames(IEnumerable<string> asked)
    {
        // The names come from a feed and are later used in paths, so only well-formed ones are kept.
        foreach (var package in new[] { Packages.CdkV2, Packages.CdkV1, Packages.Constructs }.Concat(asked).Where(IsLibraryName))
        {
            onNpm[package] = package;
            onPyPi[PyPiKey(package)] = package;
            if (package.StartsWith(CdkScope, StringComparison.Ordinal))
            {
                // A misspelt "@aws-cdk/s3" in a feed must not hide "@aws-cdk/aws-s3".
                var key = ModuleKey(package[CdkScope.Length..]);
                if (!modules.TryGetValue(key, out var rival) || package.Length >= rival.Length)
                {
                    modules[key] = package;
                }
            }
            else if (package is not (Packages.CdkV2 or Packages.Constructs))
            {
                others[Letters(package)] = package;
            }
        }
    }

    /// <summary>The npm names of the CLI, the framework, <c>constructs</c> and the packages that the notices name.</summary>
    public IEnumerable<string> NpmNames => onNpm.Keys;

    public string? Npm(string name) => onNpm.GetValueOrDefault(name) ?? (MovesWithTheLibrary(name) ? name : null);

    /// <summary>Looks up a name in UTF-8 without allocating a string, since a lock file has thousands.</summary>
    public string? Npm(ReadOnlySpan<byte> name)
    {
        if (name.StartsWith("@aws-cdk/"u8))
        {
            return Npm(Encoding.UTF8.GetString(name));
        }

        Span<char> text = stackalloc char[Math.Min(name.Length, LongestName)];
        var fits = Encoding.UTF8.TryGetChars(name, text, out var length);
        return fits && onNpm.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text[..length], out var package) ? package : null;
    }

    /// <summary>Quickly rules out most of a lock file's names on PyPI, Maven or NuGet. It never returns false for a wanted one.</summary>
    public bool MayBeOne(ReadOnlySpan<byte> name)
    {
        if (name.Length > LongestName)
        {
            return true;
        }

        Span<char> room = stackalloc char[name.Length];
        var count = 0;
        foreach (var character in name)
        {
            if (char.IsAsciiLetterOrDigit((char)character))
            {
                // This bit makes a letter lower case, and leaves a digit as it is.
                room[count++] = (char)(character | 0x20);
            }
        }

        ReadOnlySpan<char> letters = room[..count];
        foreach (var other in others.Keys)
        {
            if (letters.EndsWith(other))
            {
                return true;
            }
        }

        return letters.IndexOf("cdk") >= 0 || letters.EndsWith(Packages.Constructs);
    }

    /// <summary>Translates <c>aws-cdk.aws-glue-alpha</c> to <c>@aws-cdk/aws-glue-alpha</c>.</summary>
    public string? PyPi(string name)
    {
        const string Prefix = "aws-cdk-";
        var key = PyPiKey(name);
        return onPyPi.GetValueOrDefault(key)
            ?? (key.StartsWith(Prefix, StringComparison.Ordinal) ? Npm(CdkScope + key[Prefix.Length..]) : null);
    }

    /// <summary>Translates <c>software.amazon.awscdk:glue-alpha</c> to <c>@aws-cdk/aws-glue-alpha</c>.</summary>
    public string? Maven(string? group, string? artifact) =>
        (group, artifact) switch
        {
            (_, null) => null,
            ("software.amazon.awscdk", "aws-cdk-lib") => Packages.CdkV2,
            ("software.amazon.awscdk", _) => Module(artifact),
            ("software.constructs", "constructs") => Packages.Constructs,
            _ => others.GetValueOrDefault(Letters(artifact)),
        };

    /// <summary>Translates <c>Amazon.CDK.AWS.Glue.Alpha</c> to <c>@aws-cdk/aws-glue-alpha</c>.</summary>
    public string? NuGet(string id) =>
        id.Trim().ToLowerInvariant().Split('.') switch
        {
            ["amazon", "cdk", "lib"] => Packages.CdkV2,
            ["amazon", "cdk"] => Packages.CdkV1,
            ["constructs"] => Packages.Constructs,
            ["amazon", "cdk", .. var module] => Module(string.Concat(module)),
            var parts => others.GetValueOrDefault(Letters(id)) ?? others.GetValueOrDefault(Letters(parts[^1])),
        };

    /// <summary>Translates <c>github.com/aws/aws-cdk-go/awscdkgluealpha/v2</c> to <c>@aws-cdk/aws-glue-alpha</c>.</summary>
    public string? Go(string module) =>
        module.Split('/') switch
        {
            ["github.com", "aws", "aws-cdk-go", "awscdk", "v2"] => Packages.CdkV2,
            ["github.com", "aws", "aws-cdk-go", "awscdk"] => Packages.CdkV1,
            ["github.com", "aws", "aws-cdk-go", var name, "v2"] => Module(name),
            ["github.com", "aws", "constructs-go", "constructs", _] => Packages.Constructs,
            [.., var name, ['v', >= '0' and <= '9', ..]] => others.GetValueOrDefault(Letters(name)),
            var parts => others.GetValueOrDefault(Letters(parts[^1])),
        };

    private string? Module(string name)
    {
        const string Alpha = "alpha";
        var key = ModuleKey(name);
        if (modules.GetValueOrDefault(key) is { } asked)
        {
            return asked;
        }

        if (key.EndsWith(Alpha, StringComparison.Ordinal))
        {
            return $"{CdkScope}aws-{key[..^Alpha.Length]}-{Alpha}";
        }

        string[] besideV2 = ["asset", "cloudassembly", "cxapi", "lambdalayer", "regioninfo"];
        var other = Array.Find(OtherV1Modules, module => Letters(module) == key);
        var isOfV2 = other is null && besideV2.Any(start => key.StartsWith(start, StringComparison.Ordinal));
        return isOfV2 ? null : CdkScope + (other ?? $"aws-{key}");
    }

    private static bool MovesWithTheLibrary(string name)
    {
        if (!name.StartsWith(CdkScope, StringComparison.Ordinal) || !IsLibraryName(name))
        {
            return false;
        }

        var module = name[CdkScope.Length..];
        var isService = module.StartsWith("aws-", StringComparison.Ordinal) && module != "aws-service-spec";
        return Packages.IsAlpha(name) || isService || OtherV1Modules.Contains(module);
    }

    private static bool IsLibraryName(string name) =>
        name is { Length: > 0 and <= LongestName } and not (Packages.Cli or CliAlias)
        && name[0] != '/'
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '@' or '/' or '-' or '_');

    // PyPI treats ".", "_" and "-" as the same character.
    private static string PyPiKey(string name) =>
        name.Trim().TrimStart('@').ToLowerInvariant().Replace('.', '-').Replace('_', '-').Replace('/', '-');

    // The ecosystems differ in their separators, and in whether a module's name starts with "aws", "cdk" or both.
    private static string ModuleKey(string name)
    {
        var key = Letters(name);
        while (key.StartsWith("aws", StringComparison.Ordinal) || key.StartsWith("cdk", StringComparison.Ordinal))
        {
            key = key[3..];
        }

        return key;
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
}
