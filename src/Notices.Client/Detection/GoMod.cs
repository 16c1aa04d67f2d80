namespace Notices.Client;

/// <summary><c>go.mod</c>, which records the versions that a build uses.</summary>
internal static class GoMod
{
    public static IEnumerable<Fact> Read(ProjectFiles files, IReadOnlyCollection<string> packages)
    {
        var path = files.Nearest("go.mod");
        var directives = Directives(files.Lines(path)).ToList();
        foreach (var required in directives)
        {
            if (required is not ["require", var module, var version] || Package(module) is not { } package || !packages.Contains(package))
            {
                continue;
            }

            // A replacement by a folder has no version.
            var replacement = directives.FindLast(d =>
                d is ["replace", var replaced, var next, ..] && replaced == module && (next == "=>" || next == version)
            );
            var used =
                replacement is null ? version
                : replacement is [.., "=>", _, var other] ? other
                : null;
            foreach (var fact in files.Installed(package, used?.Replace("-devpreview", "", StringComparison.Ordinal), path!))
            {
                yield return fact;
            }
        }
    }

    private static string? Package(string module) =>
        module switch
        {
            "github.com/aws/aws-cdk-go/awscdk/v2" => Packages.CdkV2,
            "github.com/aws/aws-cdk-go/awscdk" => Packages.CdkV1,
            "github.com/aws/constructs-go/constructs/v10" or "github.com/aws/constructs-go/constructs/v3" => Packages.Constructs,
            _ => null,
        };

    // Each directive as its words, with those in a "verb ( … )" block given their verb.
    private static IEnumerable<string[]> Directives(string[] lines)
    {
        string? block = null;
        foreach (var line in lines)
        {
            var words = line.Split("//")[0]
                .Replace("(", " ( ", StringComparison.Ordinal)
                .Split([' ', '\t', '"'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [_, "("] or [")"])
            {
                block = words.Length == 2 ? words[0] : null;
            }
            else
            {
                yield return block is null ? words : [block, .. words];
            }
        }
    }
}
