namespace Notices.Tests;

/// <summary>The steps that <c>advise</c> gives, carried out by Python's real package managers on stand-ins for the CDK's packages.</summary>
public class PythonUpgradeTests : Sandbox
{
    private const string Project = "[project]\nname = \"infra\"\nversion = \"1\"\nrequires-python = \">=3.10\"\n";
    private const string Pins = "\"aws-cdk-lib==2.200.0\",\n    \"constructs==10.3.0\",";
    private const string Source = "\n[[tool.poetry.source]]\nname = \"local\"\nurl = \"{index}\"\n";
    private const string Environment = "python -m venv --without-pip .venv";

    [Theory]
    [InlineData("uv run", "uv sync --group cdk", "pyproject.toml", $"{Project}[dependency-groups]\ncdk = [\n    {Pins}\n]\n")]
    [InlineData(
        "uv run",
        "uv sync",
        "pyproject.toml",
        $"{Project}dependencies = [\n    \"aws-cdk-lib>=2.200.0,<3\",\n    \"constructs==10.3.0\",\n]\n"
    )]
    [InlineData(
        "poetry run",
        "poetry install",
        "pyproject.toml",
        $"[tool.poetry]\npackage-mode = false\n[tool.poetry.dependencies]\npython = \"^3.10\"\n\n"
            + $"[tool.poetry.group.cdk.dependencies]\naws-cdk-lib = \"2.200.0\"\nconstructs = \"10.3.0\"\n{Source}"
    )]
    [InlineData(
        "poetry run",
        "poetry install",
        "pyproject.toml",
        $"[tool.poetry]\npackage-mode = false\n[tool.poetry.dependencies]\npython = \"^3.10\"\n"
            + $"aws-cdk-lib = \"^2.200.0\"\nconstructs = \"10.3.0\"\n{Source}"
    )]
    [InlineData(
        "pdm run",
        $"{Environment} && pdm install",
        "pyproject.toml",
        $"{Project}dependencies = [\n    {Pins}\n]\n[tool.pdm]\ndistribution = false\n"
    )]
    [InlineData(
        "",
        $"{Environment} && pip --python .venv install -r requirements.txt",
        "requirements.txt",
        "aws-cdk-lib~=2.200.0  # reviewed\nconstructs==10.3.0\n"
    )]
    [InlineData(
        "",
        $"{Environment} && pip-compile --generate-hashes --no-emit-index-url && pip --python .venv install -r requirements.txt",
        "requirements.in",
        "aws-cdk-lib>=2.200.0\nconstructs==10.3.0\n"
    )]
    public async Task The_steps_clear_the_notice_and_change_only_versions(string runner, string install, string file, string manifest)
    {
        Checkout.Tool("poetry");
        Publish("2.200.0", constructs: "10.3.0");
        manifest = manifest.Replace("{index}", PythonIndex.Serve(this, At("../wheels")));
        Write(".git/HEAD", "");
        Write("infra/cdk.json", $$"""{"app": "{{runner}} python app.py"}""");
        Write($"infra/{file}", manifest);
        await Shell($"cd infra && {install}");

        // Published after the install, so that a range has not taken them.
        Publish("2.240.0", constructs: "10.5.0");
        Publish("2.250.0", constructs: "10.5.1");
        Variables["NOTICES_FEED"] = Write("../feed.json", FeedOf(Entry(1, "framework", "<2.240.0")));
        (await Cli("check")).Expect(1);

        var steps = (await Cli("advise")).Expect(0).Out.Split('\n').Where(line => line.StartsWith("  ", StringComparison.Ordinal));
        foreach (var step in steps)
        {
            await Take(step.Trim());
        }

        Assert.Contains("aws-cdk-lib 2.240.0", (await Cli("check")).Expect(0).Out);
        Assert.Single(Directory.GetDirectories(At("infra/.venv/lib"), "aws_cdk_lib-2.240.0.dist-info", SearchOption.AllDirectories));
        var moved = Text($"infra/{file}").Replace("2.240.0", "2.200.0").Replace("10.5.0", "10.3.0");
        Assert.Equal(manifest, moved);
    }

    private async Task Take(string step)
    {
        if (step.Split(", write ", 2) is not [var place, var text])
        {
            await Shell(step);
            return;
        }

        var (file, index) = (place["in ".Length..place.LastIndexOf(':')], int.Parse(place.Split(':')[^1]) - 1);
        var lines = File.ReadAllLines(At(file));
        lines[index] = lines[index][..^lines[index].TrimStart().Length] + text;
        File.WriteAllLines(At(file), lines);
    }

    private async Task Shell(string command) => (await Run(Checkout.Tool("sh"), "-c", command)).Expect(0);

    private void Publish(string library, string constructs)
    {
        PythonIndex.AddStandIn(At("../wheels"), "aws-cdk-lib", library, $"constructs>={constructs}");
        PythonIndex.AddStandIn(At("../wheels"), "constructs", constructs);
    }
}
