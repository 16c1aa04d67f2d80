namespace Notices.Tests;

/// <summary>Colleagues upgrade at different times, so the last release must read what this one writes. It is built from git's history.</summary>
public class ReleasedClientTests : Sandbox
{
    private const string Commit = "58d091c";

    [Fact]
    public async Task The_last_release_reads_conditions_and_todays_acknowledgements()
    {
        var released = await Build();
        var where = JsonNode.Parse("""{"Type": ["AWS::S3::Bucket"], "Properties": {"AccessControl": {"$not": null}}}""");
        CdkProject("2.1.0", Entry(1).With("components", new JsonArray(On("framework", "2.x").With("where", where))));
        Write(".notices.json", """{"version": 1, "publicFeed": false}""");
        Assert.Contains("Notice 1", (await Run(released, "check")).Expect(1).Out);

        (await Cli("ack", "--all", "--until", "2999-01-01")).Expect(0);
        Assert.Contains("\"seen\"", Text(".notices.json"));
        Assert.Equal("", (await Run(released, "check")).Expect(0).Error);
    }

    private static async Task<string> Build()
    {
        var folder = Checkout.At($"artifacts/released/{Commit}");
        var program = Path.Combine(folder, "artifacts/bin/Notices.Cli/debug/notices");
        if (File.Exists(program))
        {
            return program;
        }

        static async Task<Outcome> Shell(string script)
        {
            var start = new System.Diagnostics.ProcessStartInfo(Checkout.Tool("sh"), ["-ec", script]) { WorkingDirectory = Checkout.Root };
            using var running = new RunningProgram(start) { Patience = TimeSpan.FromMinutes(10) };
            return await running.Finish();
        }

        Assert.SkipWhen((await Shell($"git cat-file -e {Commit}")).Code != 0, $"Needs commit {Commit}, which a shallow clone lacks.");
        var build = $"""
            mkdir -p '{folder}'
            git archive {Commit} | tar -x -C '{folder}'
            dotnet build '{folder}/src/Notices.Cli' --disable-build-servers -p:RunAnalyzers=false -p:PublishAot=false
            """;
        (await Shell(build)).Expect(0);
        return program;
    }
}
