namespace Notices.Detection;

/// <summary>The language of a CDK app: from the command that runs it, else from the files beside it.</summary>
internal static class LanguageGuess
{
    public static Language? Of(AppFiles files)
    {
        // The last program decides, since a build step such as "npm run build &&" comes before the app.
        var named = files.Command.Words.Select(FromWord).OfType<Language>().ToList();
        var language = named.FindLast(other => other != Language.JavaScript) ?? named.LastOrDefault() ?? FromFiles(files);
        return language == Language.JavaScript && HasAny(files, "tsconfig.json") ? Language.TypeScript : language;
    }

    /// <summary>The language of a source file or a build's product.</summary>
    public static Language? OfFile(string name) =>
        Path.GetExtension(name) switch
        {
            ".ts" or ".mts" or ".cts" or ".tsx" => Language.TypeScript,
            ".js" or ".mjs" or ".cjs" or ".jsx" => Language.JavaScript,
            ".py" => Language.Python,
            ".go" => Language.Go,
            ".java" or ".kt" or ".scala" or ".groovy" or ".jar" => Language.Java,
            ".cs" or ".fs" or ".vb" or ".csproj" or ".fsproj" or ".vbproj" or ".dll" => Language.DotNet,
            _ => null,
        };

    private static Language? FromWord(string word) =>
        OfFile(word.ToLowerInvariant())
        ?? AppCommand.ProgramName(word) switch
        {
            "ts-node" or "ts-node-esm" or "tsx" or "tsc" => Language.TypeScript,
            "node" or "bun" or "deno" => Language.JavaScript,
            "python" or "python3" or "py" or "uv" or "poetry" or "pipenv" or "pdm" or "hatch" => Language.Python,
            "mvn" or "mvnw" or "gradle" or "gradlew" or "java" => Language.Java,
            "dotnet" => Language.DotNet,
            "go" => Language.Go,
            _ => null,
        };

    private static Language? FromFiles(AppFiles files)
    {
        var signs = new (Language Language, string[] Names)[]
        {
            (Language.Python, ["requirements.txt", "pyproject.toml", "Pipfile", "setup.py"]),
            (Language.Java, ["pom.xml", "build.gradle", "build.gradle.kts"]),
            (Language.Go, ["go.mod"]),
            (Language.JavaScript, ["package.json"]),
        };
        var present = signs.Where(sign => HasAny(files, sign.Names)).Select(sign => sign.Language).ToList();

        // An app of any language may have a package.json for the CLI.
        // So among several languages, take the one whose files name the framework.
        return present is [_, _, ..]
            ? present.Find(language => Ecosystem.Of(language).Read(files).NamesFramework)
            : present.FirstOrDefault();
    }

    private static bool HasAny(AppFiles files, params string[] names) => names.Any(name => files.Exists(files.Command.Folder, name));
}
