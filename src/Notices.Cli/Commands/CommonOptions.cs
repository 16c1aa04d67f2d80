using System.CommandLine;

namespace Notices.Cli;

/// <summary>The options that every command takes.</summary>
internal sealed class CommonOptions(UserEnvironment environment, Terminal terminal, Action<SearchProgress> progress)
{
    private readonly Option<string[]> feeds = MakeRepeatable(
        "--feed",
        "URL|FILE",
        "A feed to read; repeatable. Default: NOTICES_FEED, else .notices.json, else the CDK's."
    );
    private readonly Option<string> project = Make<string>(
        "--project",
        "DIR",
        "The project's folder. Default: the nearest one upward with cdk.json or .notices.json."
    );
    private readonly Option<string> assembly = Make<string>(
        "--assembly",
        "DIR",
        "A cloud assembly to trust as fresh, whatever its age. Default: the project's cdk.out."
    );
    private readonly Option<string[]> components = MakeRepeatable(
        "--component",
        "NAME@VERSION",
        "Something that the app has, such as framework@2.150.0; repeatable."
    );
    private readonly Option<string[]> bootstraps = MakeRepeatable(
        "--bootstrap",
        "ENV=N",
        "An environment's bootstrap version; repeatable."
    );
    private readonly Option<string> language = Make<string>(
        "--language",
        "L",
        "The app's language: typescript, javascript, python, java, dotnet or go."
    );
    private readonly Option<bool> noDetect = Make<bool>("--no-detect", null, "Use only what the options say.");
    private readonly Option<bool> recursive = Make<bool>(
        "--recursive",
        null,
        "Also check the apps below the project, even if it is an app itself."
    );
    private readonly Option<bool> offline = Make<bool>("--offline", null, "Make no request; use cached feeds.");
    private readonly Option<string> timeout = Make<string>("--timeout", "SECONDS", "The deadline for a download. Default: 3.");
    private readonly Option<string> format = Make<string>("--format", null, "The output's form. Default: text.")
        .AcceptOnlyFromAmong("text", "json", "sarif", "markdown");

    public UserEnvironment Environment => environment;

    public void AddTo(Command command)
    {
        language.CompletionSources.Add(_ => Language.All.Select(known => known.Id));
        Option[] all = [feeds, project, assembly, components, bootstraps, language, noDetect, recursive, offline, timeout, format];
        foreach (var option in all)
        {
            command.Add(option);
        }
    }

    public Format Format(ParseResult parsed) =>
        parsed.GetValue(format) switch
        {
            "json" => Cli.Format.Json,
            "sarif" => Cli.Format.Sarif,
            "markdown" => Cli.Format.Markdown,
            _ => Cli.Format.Text,
        };

    public ReportOutput Output(ParseResult parsed) =>
        new(terminal, Format(parsed), environment) { HintOptions = RepeatedOptions.Of(Options(parsed), Values(parsed, components)) };

    /// <exception cref="NoticesException">A value cannot be understood.</exception>
    public NoticesClient Client(ParseResult parsed) => new(Options(parsed));

    /// <exception cref="NoticesException">A value cannot be understood.</exception>
    public NoticesOptions Options(ParseResult parsed)
    {
        var options = new NoticesOptions
        {
            Environment = environment,
            Feeds = Values(parsed, feeds),
            ProjectDirectory = parsed.GetValue(project),
            AssemblyDirectory = parsed.GetValue(assembly),
            Detect = !parsed.GetValue(noDetect),
            ObeyCdkSwitch = !parsed.GetValue(noDetect),
            Recursive = parsed.GetValue(recursive),
            Progress = progress,
            Offline = parsed.GetValue(offline),
            Facts = StatedFacts(parsed),
        };
        return parsed.GetValue(timeout) is { } seconds ? options with { Timeout = TypedValues.Timeout(seconds) } : options;
    }

    private List<Fact> StatedFacts(ParseResult parsed)
    {
        var facts = new List<Fact>();
        foreach (var component in Values(parsed, components))
        {
            facts.AddRange(TypedValues.Component(component));
        }

        foreach (var bootstrap in Values(parsed, bootstraps))
        {
            facts.Add(TypedValues.Bootstrap(bootstrap));
        }

        if (parsed.GetValue(language) is { } name)
        {
            facts.Add(Fact.WrittenIn(Language.Parse(name), "--language"));
        }

        return facts;
    }

    private static Option<T> Make<T>(string name, string? value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Recursive = true,
        };

    // System.CommandLine builds arrays by reflection, which costs a thirtieth of a run. Values and MakeRepeatable avoid that.
    private static string[] Values(ParseResult parsed, Option<string[]> option) =>
        parsed.GetResult(option)?.GetValueOrDefault<string[]>() ?? [];

    private static Option<string[]> MakeRepeatable(string name, string value, string description)
    {
        var option = Make<string[]>(name, value, description);
        option.CustomParser = given => [.. given.Tokens.Select(token => token.Value)];
        return option;
    }
}
