using System.Security.Cryptography;
using System.Text;

namespace Notices.Bench;

/// <summary>A lock file as its tool lays it out, with the project that it belongs to.</summary>
/// <param name="Head">What stands before the entries.</param>
/// <param name="Entry">One package's entry, from its name and version.</param>
internal sealed record LockFormat(string Name, string FileName, LockFormat.Project Owner, string Head, Func<string, string, string> Entry)
{
    public const string CdkVersion = "2.140.0";

    private static readonly Project Npm = new(
        "node app.js",
        "package.json",
        """{"dependencies": {"aws-cdk-lib": "^2.0.0"}}""",
        "aws-cdk-lib"
    );
    private static readonly Project Python = new(
        "python app.py",
        "pyproject.toml",
        "[project]\ndependencies = [\"aws-cdk-lib>=2\"]\n",
        "aws-cdk-lib"
    );
    private static readonly Project Gradle = new(
        "gradle run",
        "build.gradle",
        "dependencies { implementation 'software.amazon.awscdk:aws-cdk-lib:2.+' }",
        "software.amazon.awscdk:aws-cdk-lib"
    );
    private static readonly Project DotNet = new(
        "dotnet run",
        "App.csproj",
        """<Project><ItemGroup><PackageReference Include="Amazon.CDK.Lib" Version="2.*" /></ItemGroup></Project>""",
        "Amazon.CDK.Lib"
    );

    public static LockFormat PackageLock { get; } =
        new(
            "package-lock.json",
            "package-lock.json",
            Npm,
            "{\n  \"lockfileVersion\": 3,\n  \"packages\": {\n    \"\": {},\n",
            (name, version) =>
                $$"""
                        "node_modules/{{name}}": {
                          "version": "{{version}}",
                          "resolved": "https://registry.npmjs.org/{{name}}/-/{{name}}-{{version}}.tgz",
                          "integrity": "sha512-{{Base64(name)}}",
                          "dev": true,
                          "license": "MIT",
                          "dependencies": {
                            "left": "^1.0.0",
                            "right": "^2.0.0"
                          },
                          "engines": {
                            "node": ">=18"
                          }
                        }
                    """
        )
        {
            Separator = ",\n",
            Tail = "\n  }\n}\n",
        };

    public static IReadOnlyList<LockFormat> All { get; } =
    [
        PackageLock,
        new(
            "package-lock.json, version 1",
            "package-lock.json",
            Npm,
            "{\n  \"lockfileVersion\": 1,\n  \"dependencies\": {\n",
            (name, version) =>
                $$"""
                        "{{name}}": {
                          "version": "{{version}}",
                          "resolved": "https://registry.npmjs.org/{{name}}/-/{{name}}-{{version}}.tgz",
                          "integrity": "sha512-{{Base64(name)}}",
                          "requires": {
                            "left": "^1.0.0"
                          }
                        }
                    """
        )
        {
            Separator = ",\n",
            Tail = "\n  }\n}\n",
        },
        new("yarn.lock, Yarn 1", "yarn.lock", Npm, "# yarn lockfile v1\n\n", (name, version) => $"""
                {name}@^2.0.0:
                  version "{version}"
                  resolved "https://registry.yarnpkg.com/{name}/-/{name}-{version}.tgz#{Hex(name)[..40]}"
                  integrity sha512-{Base64(name)}
                  dependencies:
                    left "^1.0.0"

                """),
        new("yarn.lock, Yarn 4", "yarn.lock", Npm, "__metadata:\n  version: 8\n\n", (name, version) => $"""
                "{name}@npm:^2.0.0":
                  version: {version}
                  resolution: "{name}@npm:{version}"
                  dependencies:
                    left: "npm:^1.0.0"
                  checksum: 10c0/{Hex(name)}{Hex(version)}
                  languageName: node
                  linkType: hard

                """),
        new("pnpm-lock.yaml", "pnpm-lock.yaml", Npm, PnpmHead(), (name, version) => $$"""
                  {{name}}@{{version}}:
                    resolution: {integrity: sha512-{{Base64(name)}}}
                    engines: {node: '>=18'}

                """),
        new("bun.lock", "bun.lock", Npm, "{\n  \"workspaces\": { \"\": {} },\n  \"packages\": {\n", (name, version) => $$"""
                    "{{name}}": ["{{name}}@{{version}}", "", { "dependencies": { "left": "^1.0.0" } }, "sha512-{{Base64(name)}}"],

                """) { Tail = "  }\n}\n" },
        new("deno.lock", "deno.lock", Npm, "{\n  \"version\": \"5\",\n  \"npm\": {\n", (name, version) => $$"""
                    "{{name}}@{{version}}": {
                      "integrity": "sha512-{{Base64(name)}}",
                      "dependencies": [
                        "left"
                      ]
                    }
                """) { Separator = ",\n", Tail = "\n  }\n}\n" },
        new("uv.lock", "uv.lock", Python, "version = 1\n\n", (name, version) => $$"""
                [[package]]
                name = "{{name}}"
                version = "{{version}}"
                source = { registry = "https://pypi.org/simple" }
                dependencies = [
                    { name = "left" },
                ]
                wheels = [
                    { url = "https://files.pythonhosted.org/packages/{{Hex(
                    version
                )}}/{{name}}-{{version}}-py3-none-any.whl", hash = "sha256:{{Hex(name)}}" },
                ]

                """),
        new("poetry.lock", "poetry.lock", Python, "", PoetryEntry),
        new("pdm.lock", "pdm.lock", Python, "[metadata]\nlock_version = \"4.5.0\"\n\n", PoetryEntry),
        new("pylock.toml", "pylock.toml", Python, "lock-version = \"1.0\"\n\n", (name, version) => $"""
                [[packages]]
                name = "{name}"
                version = "{version}"

                [[packages.wheels]]
                name = "{name}-{version}-py3-none-any.whl"
                url = "https://files.pythonhosted.org/packages/{Hex(version)}/{name}-{version}-py3-none-any.whl"

                [packages.wheels.hashes]
                sha256 = "{Hex(name)}"

                """),
        new("Pipfile.lock", "Pipfile.lock", Python, "{\n    \"default\": {\n", (name, version) => $$"""
                        "{{name}}": {
                            "hashes": [
                                "sha256:{{Hex(name)}}",
                                "sha256:{{Hex(version)}}"
                            ],
                            "markers": "python_version >= '3.9'",
                            "version": "=={{version}}"
                        }
                """) { Separator = ",\n", Tail = "\n    }\n}\n" },
        new("requirements.txt with hashes", "requirements.txt", Python, "", (name, version) => $"""
                {name}=={version} \
                    --hash=sha256:{Hex(name)} \
                    --hash=sha256:{Hex(version)}
                    # via left
                """),
        new("gradle.lockfile", "gradle.lockfile", Gradle, "", (name, version) =>
            $"{(name.Contains(':') ? "" : "org.example:")}{name}:{version}=compileClasspath,runtimeClasspath,testCompileClasspath,testRuntimeClasspath"
        ),
        new("packages.lock.json", "packages.lock.json", DotNet, "{\n  \"dependencies\": {\n    \"net8.0\": {\n", (name, version) => $$"""
                      "{{name}}": {
                        "type": "Transitive",
                        "resolved": "{{version}}",
                        "contentHash": "{{Base64(name)}}",
                        "dependencies": {
                          "Left": "1.0.0"
                        }
                      }
                """) { Separator = ",\n", Tail = "\n    }\n  }\n}\n" },
        new("project.assets.json", "obj/project.assets.json", DotNet, "{\n  \"libraries\": {\n", (name, version) => $$"""
                    "{{name}}/{{version}}": {
                      "sha512": "{{Base64(name)}}",
                      "type": "package",
                      "path": "{{name}}/{{version}}",
                      "files": [
                        ".nupkg.metadata",
                        "lib/net8.0/{{name}}.dll",
                        "lib/net8.0/{{name}}.xml"
                      ]
                    }
                """) { Separator = ",\n", Tail = "\n  }\n}\n" },
    ];

    public string Separator { get; init; } = "\n";

    public string Tail { get; init; } = "\n";

    /// <summary>A file of about this size. The CDK's library stands last, so that no reader can stop early.</summary>
    public string Text(int bytes)
    {
        var text = new StringBuilder(Head);
        for (var number = 0; text.Length < bytes; number++)
        {
            text.Append(Entry($"some-package-{number}", $"2.{number % 40}.{number % 7}")).Append(Separator);
        }

        return text.Append(Entry(Owner.CdkPackage, CdkVersion)).Append(Tail).ToString();
    }

    private static string PoetryEntry(string name, string version) =>
        $$"""
            [[package]]
            name = "{{name}}"
            version = "{{version}}"
            description = "A package that does one thing"
            python-versions = ">=3.9"
            files = [
                {file = "{{name}}-{{version}}-py3-none-any.whl", hash = "sha256:{{Hex(name)}}"},
                {file = "{{name}}-{{version}}.tar.gz", hash = "sha256:{{Hex(version)}}"},
            ]

            """;

    // A lock file of this size is a monorepo's, and a tenth of it lists what each member asks for.
    private static string PnpmHead()
    {
        static string Dependency(string name, string version) => $"      {name}:\n        specifier: ^2.0.0\n        version: {version}\n";

        var dependencies = string.Concat(Enumerable.Range(0, 25).Select(number => Dependency($"some-package-{number}", "2.0.0")));
        var members = Enumerable.Range(0, 170).Select(number => $"  packages/member-{number}:\n    dependencies:\n{dependencies}\n");
        var root = $"  .:\n    dependencies:\n{Dependency("aws-cdk-lib", CdkVersion)}\n";
        return $"lockfileVersion: '9.0'\n\nimporters:\n\n{root}{string.Concat(members)}packages:\n\n";
    }

    private static string Hex(string seed) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(seed)));

    private static string Base64(string seed) => Convert.ToBase64String(SHA512.HashData(Encoding.UTF8.GetBytes(seed)));

    /// <param name="Command">The <c>app</c> of <c>cdk.json</c>.</param>
    /// <param name="CdkPackage">The name of the CDK's library in this ecosystem.</param>
    internal sealed record Project(string Command, string ManifestName, string Manifest, string CdkPackage);
}
