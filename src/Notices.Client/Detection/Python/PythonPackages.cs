namespace Notices.Client;

/// <summary>How jsii names and numbers its packages on PyPI.</summary>
internal static class PythonPackages
{
    /// <summary>A fact, if the distribution is one of the packages.</summary>
    public static IEnumerable<Fact> Installed(
        ProjectFiles files,
        IReadOnlyCollection<string> packages,
        string name,
        string version,
        string path
    )
    {
        var wanted = Normal(name);
        return packages
            .Where(package => Normal(package) == wanted)
            .SelectMany(package => files.Installed(package, Semantic(version), path));
    }

    // "@aws-cdk/core" is "aws-cdk.core", and PyPI takes ".", "_" and "-" for the same.
    private static string Normal(string name) =>
        name.Trim().TrimStart('@').ToLowerInvariant().Replace('.', '-').Replace('_', '-').Replace('/', '-');

    // 2.150.0a0 is 2.150.0-alpha.0, and 2.150 is 2.150.0.
    private static string? Semantic(string version)
    {
        var text = version.Trim().TrimStart('v').Split('+')[0].Split(".post")[0];
        var release = string.Concat(text.TakeWhile(c => char.IsAsciiDigit(c) || c == '.'));
        var stage = string.Concat(text[release.Length..].TakeWhile(char.IsAsciiLetter));
        var number = text[(release.Length + stage.Length)..];
        release = string.Join('.', release.TrimEnd('.').Split('.').Concat(["0", "0"]).Take(3));
        return stage switch
        {
            "" => number.Length == 0 ? release : null,
            "a" => $"{release}-alpha.{number}",
            "b" => $"{release}-beta.{number}",
            _ => $"{release}-{stage}.{number}",
        };
    }
}
