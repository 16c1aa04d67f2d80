using System.Text;
using Notices.Detection;

namespace Notices.Tests;

/// <summary>Runs the cases in tests/cases/evidence: an app's files, and what is then known of its packages.</summary>
public class EvidenceTests : CaseSandbox
{
    internal static readonly ComponentName[] Wanted =
    [
        .. new[] { "cli", "@aws-cdk/aws-lambda-python-alpha.", "@aws-cdk/aws-scheduler-alpha.", "@aws-cdk/aws-s3.", "cdk-nag." }.Select(
            name => new ComponentName(name)
        ),
    ];

    private static readonly Func<string, byte[]>[] WaysToSave =
    [
        Encoding.UTF8.GetBytes,
        text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))],
        text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))],
        text => Encoding.BigEndianUnicode.GetBytes(text.TrimEnd()),
    ];

    public static TheoryData<string> Cases => CaseFile.Names("evidence");

    [Theory]
    [MemberData(nameof(Cases))]
    public void Knows_what_the_files_say_however_they_were_saved(string name)
    {
        foreach (var save in WaysToSave)
        {
            Directory.Delete(Folder, recursive: true);
            Variables.Clear();
            Variables["HOME"] = At("../home");
            foreach (var (index, question) in CaseFile.Named("evidence", name).Parts.Index().Where(part => !Apply(part.Item, save)))
            {
                CaseFile.Expect("evidence", name, index, Known(this, question.Heading[2..]));
            }
        }
    }

    [Theory]
    [InlineData("npm", "package-lock.json")]
    [InlineData("pnpm-7", "pnpm-lock.yaml")]
    [InlineData("pnpm-10", "pnpm-lock.yaml")]
    [InlineData("yarn-1", "yarn.lock")]
    [InlineData("yarn-4", "yarn.lock")]
    [InlineData("bun", "bun.lock")]
    [InlineData("deno", "deno.lock")]
    public void Each_member_of_a_really_locked_workspace_has_its_own_versions(string manager, string file)
    {
        Variables["PATH"] = null;
        SourceSandbox.Copy(Checkout.At("tests/locks/workspace"), Folder);
        SourceSandbox.Copy(Checkout.At($"tests/locks/{manager}"), Folder);
        Write("apps/shop/cdk.json", """{"app": "node app.js"}""");
        Write("apps/mail/cdk.json", """{"app": "node app.js"}""");
        string[] Lines(string app) => Known(this, app).Replace($" (../../{file})", "").Split('\n');

        Assert.Equal(
            ["@aws-cdk/aws-scheduler-alpha 2.165.0-alpha.0", "aws-cdk-lib 2.165.0", "cli 2.1100.0", "constructs 10.4.2"],
            Lines("apps/shop")
        );
        Assert.Matches(
            @"^aws-cdk-lib 2\.131\.0 or 2\.200\.\d:",
            Assert.Single(Lines("apps/mail"), line => line.StartsWith("aws-cdk-lib", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("npm", "package-lock.json")]
    [InlineData("pnpm-7", "pnpm-lock.yaml")]
    [InlineData("pnpm-10", "pnpm-lock.yaml")]
    [InlineData("yarn-1", "yarn.lock")]
    [InlineData("yarn-4", "yarn.lock")]
    [InlineData("bun", "bun.lock")]
    [InlineData("deno", "deno.lock")]
    public void Each_member_of_a_really_locked_workspace_has_the_copies_that_it_reaches(string manager, string file)
    {
        Variables["PATH"] = null;
        SourceSandbox.Copy(Checkout.At("tests/locks/copies/workspace"), Folder);
        SourceSandbox.Copy(Checkout.At($"tests/locks/copies/{manager}"), Folder);
        string Versions(string member, string package)
        {
            Write($"{member}/cdk.json", """{"app": "node app.js"}""");
            var lines = Known(this, member).Replace($"../{file}", "lock").Split('\n');
            return Assert.Single(lines, line => line.StartsWith($"{package} ", StringComparison.Ordinal)).Split(':')[0];
        }

        Assert.Equal("aws-cdk-lib 2.140.0 (lock, through acme-patterns) or 2.210.0 (lock)", Versions("copy", "aws-cdk-lib"));
        Assert.Equal("aws-cdk-lib 2.140.0 (lock, through copy) or 2.210.0 (lock)", Versions("linked", "aws-cdk-lib"));
        Assert.Contains("2.100.0 (lock, through acme-old)", Versions("bare", "aws-cdk-lib"));
        Assert.Equal("aws-cdk-lib 2.210.0 (lock)", Versions("clean", "aws-cdk-lib"));
        Assert.Equal("constructs 10.4.2 (lock)", Versions("clean", "constructs"));
    }

    [Fact]
    public void Follows_the_links_of_pnpm_to_a_dependencys_copy()
    {
        const string Store = "node_modules/.pnpm";
        Variables["PATH"] = null;
        Write("cdk.json", """{"app": "node app.js"}""");
        Write("package.json", """{"dependencies": {"sst": "2.43.0"}}""");
        Write($"{Store}/sst/node_modules/sst/package.json", """{"dependencies": {"aws-cdk-lib": "2.1.0"}}""");
        Write($"{Store}/lib/node_modules/aws-cdk-lib/package.json", """{"version": "2.1.0"}""");
        Directory.CreateSymbolicLink(At("node_modules/sst"), ".pnpm/sst/node_modules/sst");
        Directory.CreateSymbolicLink(At($"{Store}/sst/node_modules/aws-cdk-lib"), "../../lib/node_modules/aws-cdk-lib");

        Assert.Equal($"aws-cdk-lib 2.1.0 ({Store}/lib/node_modules/aws-cdk-lib/package.json, through sst)", Known(this, "."));
    }

    [Theory]
    [InlineData("node_modules")]
    [InlineData("node_modules/aws-cdk-lib")]
    [InlineData("node_modules/lib")]
    [InlineData("packages")]
    [InlineData("lib")]
    public void A_folder_of_packages_that_cannot_be_read_is_a_fault(string folder)
    {
        Write("package.json", """{"workspaces": ["app", "lib", "packages/*"]}""");
        Write("app/cdk.json", """{"app": "node app.js"}""");
        Write("app/package.json", """{"dependencies": {"aws-cdk-lib": "2.1.0", "lib": "*"}}""");
        Directory.CreateDirectory(Path.GetDirectoryName(At(folder))!);
        File.CreateSymbolicLink(At(folder), Path.GetFileName(folder));

        Assert.Contains(Detect(this, "app", Wanted).Faults, fault => fault.StartsWith(At(folder), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("npx ts-node bin/app.ts", "typescript")]
    [InlineData("node bin/app.js", "javascript")]
    [InlineData("npm run build && .venv/bin/python3.12 \"my app.py\"", "python")]
    [InlineData("sh -c 'pdm run synth'", "python")]
    [InlineData("./gradlew run", "java")]
    [InlineData("dotnet run --project src/App/App.csproj", "dotnet")]
    [InlineData("go run .", "go")]
    [InlineData("make app", null)]
    public void Takes_the_language_from_the_apps_command(string app, string? language)
    {
        Write("cdk.json", new JsonObject { ["app"] = app }.ToString());
        Assert.Equal(language, Detect(this, ".", Wanted).Language?.Id);
    }

    [Fact]
    public void Reads_node_and_a_global_cli_without_starting_cdk()
    {
        Script("../global/bin/node", "echo v18.3.0");
        Write("../global/lib/node_modules/aws-cdk/package.json", """{"name": "aws-cdk", "version": "2.1100.0"}""");
        File.CreateSymbolicLink(At("../global/bin/cdk"), Script("../global/lib/node_modules/aws-cdk/bin/cdk", "touch \"$0.started\""));
        PutOnPath("../global/bin");

        var app = Detect(this, ".", [new("node"), new("cli")]);
        Assert.Equal(
            ["node 18.3.0", "cli 2.1100.0"],
            app.Facts.Concat(app.Packages[0].Candidates).Select(fact => $"{fact.Label} {fact.Version}")
        );
        Assert.Empty(Directory.GetFiles(Top, "*.started", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task The_real_nodes_version_is_the_one_that_it_reports() =>
        Assert.Equal((await Run(Checkout.Tool("node"), "--version")).Out.Trim(), $"v{Detect(this, ".", [new("node")]).Facts[0].Version}");

    /// <summary>A line for each package, then for the tree and for each fault.</summary>
    internal static string Known(Sandbox sandbox, string folder)
    {
        static string Version(Fact fact) => $"{fact.Range?.ToString() ?? fact.Version.ToString()} ({fact.Source})";
        var app = Detect(sandbox, folder, Wanted);
        var evidence = Weighing.AsInstalled(app, Freshness.Of(app));
        var settled = evidence
            .Facts.Where(fact => !evidence.Open.Any(open => open.Name.Package == fact.Name.Package && fact.Name.IsLibrary))
            .DistinctBy(fact => $"{fact.Name.Package ?? fact.Label} {fact.Version}")
            .Select(fact => $"{fact.Name.Package ?? fact.Label} {Version(fact)}");
        var open = evidence.Open.Select(version =>
            $"{version.Candidates[0].Label} {string.Join(" or ", version.Candidates.Select(Version).Order(StringComparer.Ordinal))}: {version.Remedy}"
        );
        string?[] rest =
        [
            evidence.PackagesRemedy is null ? null : $"others unknown: {evidence.PackagesRemedy}",
            evidence.Tree == TreeState.Missing ? null : $"tree {evidence.Tree}: {evidence.TreeRemedy}".TrimEnd(':', ' '),
            .. app.Faults.Select(fault => $"fault: {fault.Replace(sandbox.Folder + "/", "")}"),
        ];
        return string.Join('\n', settled.Concat(open).Order(StringComparer.Ordinal).Concat(rest.OfType<string>()));
    }

    private static App Detect(Sandbox sandbox, string folder, ComponentName[] wanted)
    {
        var host = new Host(sandbox.At(folder), sandbox.Variables.GetValueOrDefault);
        var project = ProjectFolder.Find(null, host);
        return new Detector(new DetectionOptions(wanted), host).Read(project, CloudAssembly.LeftIn(project.OutputFolder, project));
    }
}
