using System.Text;
using Notices.Client;

namespace Notices.Tests;

public class DetectionTests : Sandbox
{
    private const string Node = "npx ts-node bin/app.ts";
    private const string Python = "python3 app.py";
    private const string DotNet = "dotnet run --project src/App/App.csproj";
    private const string Installed = """{"version": "2.1.0"}""";
    private const string Lock =
        """{"packages": {"": {}, "node_modules/aws-cdk-lib": {"version": "2.2.0"}, "node_modules/x/node_modules/aws-cdk-lib": {"version": "2.9.0"}}}""";
    private const string Ranged = """{"dependencies": {"aws-cdk-lib": "^2.0.0"}}""";
    private const string Central = """<Project><ItemGroup><PackageReference Include="Amazon.CDK.Lib" /></ItemGroup></Project>""";

    /// <summary>The app's command, what must be found, then paths and contents in turn.</summary>
    public static TheoryData<string, string, string[]> Projects =>
        new()
        {
            { Node, "aws-cdk-lib 2.1.0", ["node_modules/aws-cdk-lib/package.json", Installed, "package-lock.json", Lock] },
            { Node, "aws-cdk-lib 2.1.0", ["../node_modules/aws-cdk-lib/package.json", Installed] },
            { Node, "aws-cdk-lib 2.2.0", ["package-lock.json", Lock, "package.json", """{"dependencies": {"aws-cdk-lib": "2.3.0"}}"""] },
            {
                Node,
                "aws-cdk-lib 2.3.0, cli 2.1000.0",
                [
                    "package.json",
                    """{"dependencies": {"aws-cdk-lib": "2.3.0", "constructs": "10.1"}, "devDependencies": {"aws-cdk": "=2.1000.0"}}""",
                ]
            },
            { Node, "", ["package.json", Ranged] },
            {
                Node,
                "@aws-cdk/core 1.2.0",
                ["package-lock.json", """{"lockfileVersion": 1, "dependencies": {"@aws-cdk/core": {"version": "1.2.0"}}}"""]
            },
            { Node, "", ["package.json", Ranged, "../package-lock.json", Lock] },
            {
                Node,
                "aws-cdk-lib 2.5.0, constructs 10.0.0",
                [
                    "package.json",
                    Ranged,
                    "../package-lock.json",
                    """
                        {"packages": {"my café": {}, "my café/node_modules/aws-cdk-lib": {"version": "2.5.0"},
                          "node_modules/aws-cdk-lib": {"version": "2.2.0"}, "node_modules/constructs": {"version": "10.0.0"}}}
                        """,
                ]
            },
            {
                Node,
                "aws-cdk-lib 2.4.0",
                [
                    "package.json",
                    Ranged,
                    "yarn.lock",
                    "# yarn lockfile v1\n\naws-cdk-lib@2.0.0:\n  version \"2.0.0\"\n\naws-cdk-lib@^2.0.0, aws-cdk-lib@^2.4.0:\n  version \"2.4.0\"\n",
                ]
            },
            {
                Node,
                "@aws-cdk/core 1.9.0",
                [
                    "yarn.lock",
                    "__metadata:\n  version: 8\n\n\"@aws-cdk/core@npm:^1.0.0\":\n  version: 1.9.0\n  dependencies:\n    version: 3.0.0\n",
                ]
            },
            {
                Node,
                "aws-cdk-lib 2.6.0",
                [
                    "pnpm-lock.yaml",
                    "importers:\n  other:\n    dependencies:\n      aws-cdk-lib: {version: 2.0.0}\n  .:\n    dependencies:\n      aws-cdk-lib:\n        specifier: ^2.0.0\n        version: 2.6.0(constructs@10.0.0)\n",
                ]
            },
            {
                Node,
                "aws-cdk-lib 2.6.0",
                [
                    "pnpm-lock.yaml",
                    "lockfileVersion: 5.4\nspecifiers:\n  aws-cdk-lib: 2.0.0\ndependencies:\n  aws-cdk-lib: 2.6.0_constructs@10.0.0\n",
                ]
            },
            {
                Python,
                "aws-cdk-lib 2.7.0",
                [
                    "requirements.txt",
                    "# café\n-r base.txt\nconstructs>=10.0.0,<11.0.0\n",
                    "base.txt",
                    "-r requirements.txt\nAWS_CDK_Lib[x] == 2.7.0 ; python_version > '3' \\\n  --hash=sha256:0\n",
                ]
            },
            { Python, "@aws-cdk/core 1.8.0-rc.1", ["requirements.txt", "aws-cdk.core==1.8.0rc1\nconstructs==3.*\n"] },
            {
                Python,
                "cli 2.1.0",
                [
                    "requirements.txt",
                    "aws-cdk-lib>=2",
                    "node_modules/aws-cdk-lib/package.json",
                    Installed,
                    "node_modules/aws-cdk/package.json",
                    Installed,
                ]
            },
            {
                Python,
                "aws-cdk-lib 2.9.0",
                ["requirements.txt", "aws-cdk-lib==2.7.0", ".venv/lib/python3.12/site-packages/aws_cdk_lib-2.9.0.dist-info/METADATA", ""]
            },
            {
                Python,
                "aws-cdk-lib 2.8.0, constructs 10.1.0",
                [
                    "requirements.txt",
                    "aws-cdk-lib==2.7.0",
                    "poetry.lock",
                    "[[package]]\nname = \"aws-cdk-lib\"\nversion = \"2.8.0\"\n\n[package.dependencies]\nconstructs = \">=10\"\n\n[[package]]\nname = \"constructs\"\nversion = \"10.1.0\"\n",
                ]
            },
            {
                "uv run app.py",
                "aws-cdk-lib 2.8.0",
                [
                    "uv.lock",
                    "version = 1\n[[package]]\nname = \"app\"\nversion = \"0.1.0\"\ndependencies = [{ name = \"constructs\", version = \"1.0.0\" }]\n[package.metadata]\nx = 1\n[[package]]\nname = \"aws-cdk-lib\"\nversion = \"2.8.0\"\n",
                ]
            },
            {
                DotNet,
                "aws-cdk-lib 2.10.0",
                [
                    "src/App/App.csproj",
                    """<Project><ItemGroup><PackageReference Include="Amazon.CDK.Lib" Version="2.10" /><PackageReference Include="Constructs" Version="[10.0.0,11.0.0)" /></ItemGroup></Project>""",
                ]
            },
            {
                DotNet,
                "constructs 10.2.0",
                [
                    "src/App/App.csproj",
                    """<Project><ItemGroup><PackageReference Include="Amazon.CDK.Lib" Version="2.*" /><PackageReference Include="constructs"><Version>[10.2.0]</Version></PackageReference></ItemGroup></Project>""",
                ]
            },
            {
                DotNet,
                "aws-cdk-lib 2.11.0",
                [
                    "src/App/App.csproj",
                    Central,
                    "Directory.Packages.props",
                    """<Project><PropertyGroup><Cdk>2.11.0</Cdk></PropertyGroup><ItemGroup><PackageVersion Include="Amazon.CDK.Lib" Version="$(Cdk)" /></ItemGroup></Project>""",
                ]
            },
            {
                "dotnet run",
                "aws-cdk-lib 2.12.0",
                [
                    "src/App/App.csproj",
                    Central,
                    "src/App/packages.lock.json",
                    """{"dependencies": {"net8.0": {"Amazon.CDK.Lib": {"resolved": "2.12.0"}}}}""",
                ]
            },
            {
                DotNet,
                "aws-cdk-lib 2.13.0",
                ["src/App/App.csproj", Central, "src/App/obj/project.assets.json", """{"libraries": {"Amazon.CDK.Lib/2.13.0": {}}}"""]
            },
            {
                "mvn -e -q compile exec:java",
                "aws-cdk-lib 2.14.0",
                [
                    "../pom.xml",
                    "<project><properties><cdk.version>${v}</cdk.version><v>2.14.0</v></properties></project>",
                    "pom.xml",
                    """
                        <?xml version="1.0" encoding="UTF-8"?>
                        <project xmlns="http://maven.apache.org/POM/4.0.0"><parent/><dependencies>
                          <dependency><groupId>software.amazon.awscdk</groupId><artifactId>aws-cdk-lib</artifactId><version>${cdk.version}</version></dependency>
                          <dependency><groupId>software.constructs</groupId><artifactId>constructs</artifactId><version>[10.0.0,11.0.0)</version></dependency>
                        </dependencies></project>
                        """,
                ]
            },
            {
                "go mod download && go run app.go",
                "aws-cdk-lib 2.15.0, constructs 10.4.0",
                [
                    "go.mod",
                    """
                        require (
                        	github.com/aws/aws-cdk-go/awscdk/v2 v2.15.0 // indirect
                        )
                        require github.com/aws/constructs-go/constructs/v10 v10.3.0
                        exclude github.com/aws/aws-cdk-go/awscdk/v2 v2.1.0
                        replace github.com/aws/constructs-go/constructs/v10 => github.com/aws/constructs-go/constructs/v10 v10.4.0
                        """,
                ]
            },
        };

    [Theory]
    [MemberData(nameof(Projects))]
    public async Task Finds_versions_without_a_synth_however_the_files_were_saved(string app, string expected, string[] files)
    {
        Variables["PATH"] = null;
        foreach (var encoding in (Encoding[])[new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            foreach (var file in files.Concat(["cdk.json", new JsonObject { ["app"] = app }.ToString()]).Chunk(2))
            {
                Write(
                    file[0],
                    [.. encoding.Preamble, .. encoding.GetBytes(encoding.Preamble.IsEmpty ? file[1] : file[1].ReplaceLineEndings("\r\n"))]
                );
            }

            Assert.Equal(expected, await Found("framework", "constructs.", "cli"));
        }
    }

    [Theory]
    [InlineData(Node, "typescript")]
    [InlineData("node bin/app.js", "javascript")]
    [InlineData("npm run build && .venv/bin/python3.12 \"my app.py\"", "python")]
    [InlineData("./gradlew run", "java")]
    [InlineData(DotNet, "dotnet")]
    [InlineData("go run .", "go")]
    public async Task Takes_the_language_from_the_apps_command(string app, string language)
    {
        Write("cdk.json", new JsonObject { ["app"] = app }.ToString());
        Assert.Equal($"language:{language} 0.0.0", await Found([.. Language.All.Select(l => $"language:{l}")]));
    }

    [Fact]
    public async Task Reads_node_and_a_global_cli_without_starting_cdk()
    {
        Script("../global/bin/node", "echo v18.3.0");
        Write("../global/lib/node_modules/aws-cdk/package.json", """{"name": "aws-cdk", "version": "2.1100.0"}""");
        File.CreateSymbolicLink(At("../global/bin/cdk"), Script("../global/lib/node_modules/aws-cdk/bin/cdk", "touch \"$0.started\""));
        PutOnPath("../global/bin");

        Assert.Equal("node 18.3.0, cli 2.1100.0", await Found("node", "cli"));
        Assert.Empty(Directory.GetFiles(Top, "*.started", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task The_real_nodes_version_is_the_one_that_it_reports() =>
        Assert.Equal($"node {(await Run(Checkout.Tool("node"), "--version")).Out.Trim()[1..]}", await Found("node"));

    private async Task<string> Found(params string[] names)
    {
        var feed = Write("../feed.json", FeedOf([.. names.Select((name, i) => Entry(i + 1, name, "*"))]));
        var report = await new NoticesClient(Options with { Feeds = [feed] }).ListAsync();
        Assert.Empty(report.Warnings);
        return string.Join(", ", report.Notices.SelectMany(notice => notice.Match.Found).Select(fact => $"{fact.Label} {fact.Version}"));
    }
}
