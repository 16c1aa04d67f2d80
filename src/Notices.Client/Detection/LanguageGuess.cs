namespace Notices.Client;

/// <summary>The language of a CDK app: from the command that runs it, else from the files beside it.</summary>
internal static class LanguageGuess
{
    public static Language? Of(Project project)
    {
        if (!project.IsCdk)
        {
            return null;
        }

        bool Has(params string[] names) => names.Any(name => File.Exists(Path.Combine(project.Root, name)));

        // The app comes last, after any "npm run build &&".
        var named = project.App.Select(FromWord).OfType<Language>().ToList();
        var language = named.LastOrDefault(l => l != Language.JavaScript)
            ?? named.LastOrDefault()
            ?? (
                Has("requirements.txt", "pyproject.toml") ? Language.Python
                : Has("pom.xml", "build.gradle", "build.gradle.kts") ? Language.Java
                : Has("go.mod") ? Language.Go
                : Has("package.json") ? Language.JavaScript
                : null
            );
        return language == Language.JavaScript && Has("tsconfig.json") ? Language.TypeScript : language;
    }

    private static Language? FromWord(string word)
    {
        var name = word.Split('/', '\\')[^1].ToLowerInvariant();
        return Path.GetExtension(name) switch
        {
            ".ts" or ".mts" or ".cts" => Language.TypeScript,
            ".js" or ".mjs" or ".cjs" => Language.JavaScript,
            ".py" => Language.Python,
            ".go" => Language.Go,
            ".jar" => Language.Java,
            ".csproj" or ".fsproj" or ".vbproj" or ".dll" => Language.DotNet,
            _ => Path.GetFileNameWithoutExtension(name) switch
            {
                "ts-node" or "ts-node-esm" or "tsx" or "tsc" => Language.TypeScript,
                "node" => Language.JavaScript,
                "python" or "python3" or "py" or "uv" or "poetry" or "pipenv" => Language.Python,
                "mvn" or "mvnw" or "gradle" or "gradlew" or "java" => Language.Java,
                "dotnet" => Language.DotNet,
                "go" => Language.Go,
                _ => null,
            },
        };
    }
}
