using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Http;
using Notices.Validator;

namespace Notices.Tests;

public class CatalogTests : Sandbox
{
    private readonly Dictionary<string, byte[]?> published = [];

    // What the registry says of a release beside its name and version.
    private readonly Dictionary<string, string> manifests = [];

    [Fact]
    public async Task A_companys_tarballs_are_read_with_base_classes_in_other_packages()
    {
        Write(
            "app.tgz",
            Tarball(
                "@acme/app",
                "1.0.0",
                packed: true,
                "Site:@acme/base.Part",
                "Names:@acme/base.Plain",
                "Loop:@acme/app.Loop",
                "Size:enum"
            )
        );
        Write("base.tgz", Tarball("@acme/base", "1.0.0", packed: false, "Part:aws-cdk-lib.Resource", "Plain:"));

        Assert.Contains("@acme/app@1.0.0: 1 construct", (await Admin("catalog", "add", "app.tgz", "base.tgz")).Expect(0).Error);
        Assert.Equal(
            "N033 N033 N032 N037",
            await Codes(
                Entry(1, "@acme/app.Site"),
                Entry(2, "@acme/app.Names"),
                Entry(3, "@acme/app.Size"),
                Entry(4, "@acme/app.Sit"),
                Entry(5, "aws-cdk-lib.Stack", "2.1.0")
            )
        );

        var first = Text("data/catalog.json");
        (await Admin("catalog", "add", "base.tgz", "app.tgz")).Expect(0);
        Assert.Equal(first, Text("data/catalog.json"));
    }

    [Fact]
    public async Task The_registry_is_sampled_so_that_a_removed_construct_stays_known_and_a_refresh_adds_only_what_is_new()
    {
        StartRegistry();
        Write("data/catalog.json", CatalogFormat.Write(Catalog.Empty));
        published["base@1.0.0"] = Tarball("base", "1.0.0", packed: false, "Part:constructs.Construct");
        for (var minor = 0; minor <= 30; minor++)
        {
            published[$"lib@1.{minor}.0"] =
                minor == 24
                    ? null
                    : Tarball(
                        "lib",
                        $"1.{minor}.0",
                        packed: false,
                        ["Always:base.Part", .. minor is > 5 and < 20 ? ["Gone:base.Part"] : (string[])[]]
                    );
        }

        var outcome = (await Admin("catalog", "add", "nothing", "lib")).Expect(2);
        Assert.All(["npm cannot get nothing", "lib: 31 releases", "skipped: npm cannot get lib@1.24.0"], words =>
            Assert.Contains(words, outcome.Error)
        );
        Assert.Equal(
            "N052 N051",
            await Codes(Entry(1, "lib.Gone", "1.10.0"), Entry(2, "lib.Gone", "1.30.0"), Entry(3, "lib.Always", "1.31.0"))
        );

        var before = File.ReadAllLines(At("data/catalog.json"));
        published["lib@1.31.0"] = Tarball("lib", "1.31.0", packed: false, "Always:base.Part", "New:base.Part");
        Assert.DoesNotContain("lib@1.12.0", (await Admin("catalog", "refresh")).Expect(0).Error);
        Assert.Equal(
            ["\"1.31.0\"", "\"New\": \">1.30.0\"", "\"lib.New\""],
            File.ReadLines(At("data/catalog.json")).Select(Bare).Except(before.Select(Bare))
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_release_and_several_are_read_with_what_is_deprecated(bool isNpm12)
    {
        string Stored(string key) => JsonNode.Parse(Text("data/catalog.json"))!["packages"]!["lib"]![key]!.ToJsonString();
        StartRegistry(isNpm12);
        Write("data/catalog.json", CatalogFormat.Write(Catalog.Empty));
        published["lib@1.0.0"] = Tarball("lib", "1.0.0", packed: false, "Part:constructs.Construct");
        (await Admin("catalog", "add", "lib")).Expect(0);
        Assert.Equal("""["1.0.0"]""", Stored("releases"));

        published["lib@1.1.0"] = Tarball("lib", "1.1.0", packed: false, "Part:constructs.Construct");
        manifests["lib@1.1.0"] = """{"deprecated": "Broken."}""";
        (await Admin("catalog", "refresh")).Expect(0);
        Assert.Equal(("""["1.0.0","1.1.0"]""", """["1.1.0"]"""), (Stored("read"), Stored("deprecated")));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("[]", "is empty")]
    [InlineData("Hello", "npm view lib")]
    [InlineData("""{"lib": {"version": "1.1.0"}}""", "without a version")]
    [InlineData("""[{"version": "1.1.0", "versions": {}}]""", "lists no versions")]
    public async Task An_answer_of_npm_that_is_not_understood_fails_the_refresh(string answer, string reason)
    {
        Write("data/catalog.json", CatalogFormat.Write(Catalog.Empty));
        (await Admin("catalog", "add", Write("lib.tgz", Pack("lib", "1.0.0", [])))).Expect(0);
        var catalog = Text("data/catalog.json");
        Script("bin/npm", $"echo '{answer}'");
        PutOnPath("bin");

        (await Admin("catalog", "refresh")).ExpectRefusal("npm view lib", reason);
        Assert.Equal(catalog, Text("data/catalog.json"));
    }

    [Theory]
    [InlineData("plain.tgz")]
    [InlineData("plain")]
    public async Task A_package_without_jsii_gives_its_releases_and_its_notices_are_told_to_name_the_package(string source)
    {
        StartRegistry();
        published["plain@1.0.0"] = Pack("plain", "1.0.0", []);
        Write("plain.tgz", published["plain@1.0.0"]!);

        Assert.Contains("name it as a whole: \"plain.\"", (await Admin("catalog", "add", source)).Expect(0).Error);
        Assert.Equal("", await Codes(Entry(1, "plain.", "1.0.0")));
        Assert.Equal("N032 N034", await Codes(Entry(1, "plain.Bucket", "1.0.0"), Entry(2, "plain.storage.", "1.0.0")));
        Assert.Contains("names \"plain.Bucket\". Name the package \"plain.\" instead.", (await Admin("validate")).Out);
    }

    [Theory]
    [InlineData("@acme/lib.", "@acme/lib.Part", "N038")]
    [InlineData("@acme/lib", "@acme/lib.Part", "N038")]
    [InlineData("@acme/lib.Part", "@acme/lib.Part", "N038")]
    [InlineData("acme-cli", "@acme/lib.Part", "N035")]
    [InlineData("@acme/lib.", "@acme/lib.", null)]
    [InlineData("socket.io", "socket.io", null)]
    public async Task A_construct_is_doubted_until_the_catalog_shows_that_jsii_built_it(string declared, string name, string? code)
    {
        var feed = JsonNode.Parse(FeedIn("acme/lib", Entry(1, name, "1.0.0")))!.AsObject();
        Write("data/notices.json", feed.With("customComponents", new JsonArray(declared)).ToString());
        var wanted = code is null ? "^(?!.*N0)" : $"warning {code}: .*ame the package \"@acme/lib.\" instead";
        Assert.Matches(wanted, (await Admin("validate")).Expect(0).Out);

        Write("lib.tgz", Tarball("@acme/lib", "1.0.0", packed: false, "Part:constructs.Construct"));
        (await Admin("catalog", "add", "lib.tgz")).Expect(0);
        Assert.DoesNotContain("N0", (await Admin("validate")).Expect(0).Out);
    }

    [Fact]
    public async Task What_cannot_be_read_is_named_and_changes_nothing()
    {
        Write("text.tgz", "no archive");
        Write("cut.tgz", Tarball("a", "1.0.0", packed: true, "A:")[..150]);
        (await Admin("catalog", "add", "text.tgz")).ExpectRefusal("text.tgz", "npm tarball");
        (await Admin("catalog", "add", "cut.tgz")).ExpectRefusal("cut.tgz");
        (await Admin("catalog", "add", "git+ssh://example.com/a")).ExpectRefusal("neither an npm package");
        Assert.False(File.Exists(At("data/catalog.json")));
    }

    [Fact]
    public void The_stored_catalog_is_as_the_tool_writes_it_and_under_a_megabyte()
    {
        var stored = File.ReadAllBytes(Checkout.At("data/catalog.json"));
        Assert.Equal(stored, CatalogFormat.Write(CatalogFormat.Read(stored, "catalog.json")));
        Assert.InRange(stored.Length, 100_000, 1_000_000);
    }

    [Fact]
    public void The_client_has_the_stored_catalogs_subclasses_built_in()
    {
        var steps = CatalogFormat.BuiltIn().Inheritances;
        Assert.All(steps, step => Assert.Contains(step.Subclass, BuiltInCatalog.SubclassesOf(step.Base)));
        Assert.Contains("@aws-cdk/aws-lambda-go-alpha.GoFunction", BuiltInCatalog.SubclassesOf("aws-cdk-lib.aws_lambda.FunctionBase"));
        Assert.Empty(BuiltInCatalog.SubclassesOf("aws-cdk-lib.aws_lambda_nodejs.NodejsFunction"));
    }

    [Fact]
    public void The_client_finds_every_release_and_its_CLI_as_the_file_has_them()
    {
        foreach (var (name, entry) in JsonNode.Parse(File.ReadAllText(Checkout.At("data/catalog.json")))!["packages"]!.AsObject())
        {
            var list = ReleaseList.Of(name);
            Assert.All(entry!["releases"]!.AsArray().GetValues<string>(), release => Assert.True(list.Has(Versions.Parse(release))));
            Assert.All(entry["needsCli"]?.AsObject() ?? [], need =>
                Assert.Equal((string?)need.Value, list.NeededCli(Versions.Parse(need.Key))?.ToString())
            );
            Assert.False(list.Has(Versions.Parse("2.0.99")));
        }
    }

    [Fact]
    public async Task A_catalog_of_version_1_gets_its_base_classes_at_the_next_refresh()
    {
        StartRegistry();
        published["lib@1.0.0"] = Tarball("lib", "1.0.0", packed: false, "Part:constructs.Construct", "Whole:lib.Part");
        Write(
            "data/catalog.json",
            """
            {"version": 1, "packages": {"lib": {
              "releases": ["1.0.0"], "read": ["1.0.0"], "constructs": {"Part": "*", "Whole": "*"}, "classes": [], "enums": []}}}
            """
        );

        (await Admin("catalog", "refresh")).Expect(0);
        Assert.Equal(
            """{"constructs.Construct":["lib.Part"],"lib.Part":["lib.Whole"]}""",
            JsonNode.Parse(Text("data/catalog.json"))!["subclasses"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_library_needs_its_peer_range_and_the_CLI_that_its_schema_package_names_or_else_one_of_its_day(bool isNpm12)
    {
        const string Schema = "@aws-cdk/cloud-assembly-schema";
        StartRegistry(isNpm12);
        Write("data/catalog.json", CatalogFormat.Write(Catalog.Empty));
        foreach (var (release, constructs, schema) in new[] { (1, "^10.0.0", 1), (2, "^10.0.0", 2), (3, "^10.5.0", 2), (4, "^10.5.0", 3) })
        {
            published[$"aws-cdk-lib@2.20{release}.0"] = Tarball("aws-cdk-lib", $"2.20{release}.0", packed: false);
            manifests[$"aws-cdk-lib@2.20{release}.0"] =
                $$$"""{"peerDependencies": {"constructs": "{{{constructs}}}"}, "dependencies": {"{{{Schema}}}": "^{{{schema}}}.0.0"}}""";
            published[$"aws-cdk@2.100{release}.0"] = null;
        }

        (string, string)[] schemas = [("1.0.0", ""), ("2.0.0", "2.1001.0"), ("2.1.0", "2.1003.0"), ("3.0.0", ""), ("3.1.0", "2.1002.0")];
        foreach (var (schema, cli) in schemas)
        {
            var content = Encoding.UTF8.GetBytes($$"""{"version": "{{cli}}"}""");
            published[$"{Schema}@{schema}"] = Pack(Schema, schema, new() { [cli == "" ? "other.json" : "cli-version.json"] = content });
        }

        (await Admin("catalog", "add", "aws-cdk-lib@latest", "aws-cdk")).Expect(0);
        var library = JsonNode.Parse(Text("data/catalog.json"))!["packages"]!["aws-cdk-lib"]!;
        Assert.Equal("""{"2.201.0":"^10.0.0","2.203.0":"^10.5.0"}""", library["needsConstructs"]!.ToJsonString());
        Assert.Equal(
            """{"2.201.0":"2.1001.0","2.202.0":"2.1001.0","2.203.0":"2.1001.0","2.204.0":"2.1002.0"}""",
            library["needsCli"]!.ToJsonString()
        );
    }

    private static string Bare(string line) => line.Trim(' ', ',');

    /// <param name="types">Each is <c>Name:base</c> or <c>Name:enum</c>.</param>
    private static byte[] Tarball(string name, string version, bool packed, params string[] types)
    {
        var head = new JsonObject { ["name"] = name, ["version"] = version };
        var files = new Dictionary<string, byte[]>();
        var jsii = Encoding.UTF8.GetBytes(
            head.With("dependencies", JsonNode.Parse(packed ? """{"base": "^1"}""" : """{"base": {"version": "1.0.0"}}"""))
                .With(
                    "types",
                    new JsonObject(
                        types
                            .Select(type => type.Split(':'))
                            .Select(type =>
                                KeyValuePair.Create<string, JsonNode?>(
                                    $"{name}.{type[0]}",
                                    new JsonObject
                                    {
                                        ["kind"] = type[1] == "enum" ? "enum" : "class",
                                        ["base"] = type[1].Contains('.') ? type[1] : null,
                                    }
                                )
                            )
                    )
                )
                .ToString()
        );
        files[".jsii.gz"] = Gzip(stream => stream.Write(jsii));
        files[".jsii"] = packed ? """{"schema":"jsii/file-redirect","compression":"gzip","filename":".jsii.gz"}"""u8.ToArray() : jsii;
        return Pack(name, version, files);
    }

    private static byte[] Gzip(Action<Stream> write)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            write(gzip);
        }

        return bytes.ToArray();
    }

    private static byte[] Pack(string name, string version, Dictionary<string, byte[]> files)
    {
        files["package.json"] = Encoding.UTF8.GetBytes(On(name, version).ToString());
        return Gzip(stream =>
        {
            using var tar = new TarWriter(stream, leaveOpen: true);
            files
                .ToList()
                .ForEach(file =>
                    tar.WriteEntry(
                        new UstarTarEntry(TarEntryType.RegularFile, $"package/{file.Key}") { DataStream = new MemoryStream(file.Value) }
                    )
                );
        });
    }

    private async Task<string> Codes(params JsonNode[] notices)
    {
        Write("data/notices.json", FeedOf(notices));
        return string.Join(
            ' ',
            (await Admin("validate", "--format", "json")).Json["diagnostics"]!.AsArray().Select(fault => fault!["code"])
        );
    }

    /// <summary>The registry's answer for a package. Its releases come out on one day after another.</summary>
    private JsonObject Listing(string name, List<string> versions, HostString host)
    {
        var releases = new JsonObject();
        var days = new JsonObject();
        foreach (var (index, version) in versions.Index())
        {
            var manifest = JsonNode.Parse(manifests.GetValueOrDefault($"{name}@{version}", "{}"))!.AsObject();
            var dist = new JsonObject { ["tarball"] = $"http://{host}/{name}@{version}" };
            releases[version] = manifest.With("name", name).With("version", version).With("dist", dist);
            days[version] = DateTimeOffset.UnixEpoch.AddDays(index);
        }

        return new JsonObject
        {
            ["name"] = name,
            ["dist-tags"] = new JsonObject { ["latest"] = versions[^1] },
            ["versions"] = releases,
            ["time"] = days,
        };
    }

    /// <param name="isNpm12">Whether npm 12 asks it, or the system's npm.</param>
    private void StartRegistry(bool isNpm12 = false)
    {
        Checkout.Tool("npm");
        if (isNpm12)
        {
            Script("bin/npm", $"exec node '{Checkout.NodeTool("npm-12/bin/npm-cli.js")}' \"$@\"");
            PutOnPath("bin");
        }

        var registry = Own(
            new LoopbackServer(context =>
            {
                var path = Uri.UnescapeDataString(context.Request.Path.Value![1..]);
                var versions = published
                    .Keys.Where(key => key.StartsWith(path + "@", StringComparison.Ordinal))
                    .Select(key => key.Split('@')[^1])
                    .ToList();
                context.Response.Headers.CacheControl = "no-store";
                context.Response.StatusCode = versions.Count > 0 || published.GetValueOrDefault(path) is not null ? 200 : 404;
                return versions.Count == 0
                    ? context.Response.Body.WriteAsync(published.GetValueOrDefault(path)).AsTask()
                    : context.Response.WriteAsJsonAsync(Listing(path, versions, context.Request.Host));
            })
        );
        (Variables["npm_config_registry"], Variables["npm_config_update_notifier"]) = (registry.Address.ToString(), "false");
    }
}
