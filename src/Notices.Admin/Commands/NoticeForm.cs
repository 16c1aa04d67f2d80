using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Notices.Admin;

/// <summary>Makes a notice's JSON from options, and from questions where a needed one is missing.</summary>
internal sealed partial class NoticeForm(Surroundings around)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly Option<string> issue = new("--issue", "--issue-number")
    {
        HelpName = "ID",
        Description = "The issue's number or address.",
    };
    private readonly Option<string> title = new("--title") { Description = "What goes wrong, in up to 100 characters." };
    private readonly Option<string> overview = new("--overview") { Description = "What happens, and what users should do." };
    private readonly Option<string[]> components = new("--component")
    {
        HelpName = "NAME@RANGE",
        Description = "Who is affected; repeat it for alternatives. Join what must all hold with AND: \"one@1.2.0 AND other@2.x\".",
    };
    private readonly Option<string> where = new("--where")
    {
        HelpName = "JSON",
        Description = "What a resource of each construct must be like: '{\"Type\": \"AWS::S3::Bucket\", \"Properties\": {…}}'.",
    };
    private readonly Option<bool> subclasses = new("--subclasses") { Description = "Add the subclasses of each construct too." };
    private readonly Option<string> severity = new Option<string>("--severity")
    {
        Description = "Yellow or red. Default: none.",
    }.AcceptOnlyFromAmong("warning", "error");
    private readonly Option<string> published = new("--published")
    {
        HelpName = "DATE",
        Description = "The day of publication. Default: today (UTC).",
    };
    private readonly Option<string> expires = new("--expires") { HelpName = "DATE", Description = "The notice's last day (UTC)." };
    private readonly Option<string[]> separators = new("--separator")
    {
        HelpName = "NAME=TEXT",
        Description = "What stands between a placeholder's values: \"ENVIRONMENTS= \".",
    };
    private readonly Option<string[]> aliases = new("--alias")
    {
        HelpName = "ID",
        Description = "An advisory's id, such as a GHSA or CVE; repeatable.",
    };
    private readonly Option<string[]> waivers = new("--allow")
    {
        HelpName = "CODE=REASON",
        Description = "Waive a rule for this notice; repeatable.",
    };

    // By construct, so that the question is not asked again after a correction.
    private readonly Dictionary<string, bool> wantsSubclasses = [];

    public Option[] Options =>
        [issue, title, overview, components, where, subclasses, severity, published, expires, separators, aliases, waivers];

    /// <summary>The options that take a value.</summary>
    public IEnumerable<Option> Fields => Options.Except([subclasses]);

    public static string Show(JsonNode notice) => notice.ToJsonString(Readable);

    /// <exception cref="NoticesException">The text is no issue of the repository.</exception>
    public static long Number(string text, Repository repository)
    {
        var id = TypedId.Parse(text);
        if (id.Alias is not null)
        {
            throw new NoticesException($"{id} is an advisory's id. Give the number of an issue of {repository}.");
        }

        if (id.Repository is not null && id.Repository != repository)
        {
            throw new NoticesException(
                $"{id} is not an issue of {repository}, the feed's repository. "
                    + "Transfer it there and back, and give the number that it had there."
            );
        }

        return id.IssueNumber;
    }

    /// <summary>The options that gave the part of the notice where a fault is.</summary>
    public Option[] OptionsBehind(Diagnostic fault) =>
        fault.JsonPointer.Split('/').Skip(3).ToArray() switch
        {
            ["issueNumber"] => [issue],
            ["title"] => [title],
            ["overview"] => [overview],
            ["components" or "componentsV2", .. var rest] => [rest.Contains("where") ? where : components],
            ["severity"] => [severity],
            ["published"] => [published],
            ["expires"] => [expires],
            ["dynamicValues", ..] => [separators],
            ["aliases", ..] => [aliases],
            ["allow", ..] => [waivers],
            _ => [],
        };

    /// <summary>The answers as words of a command line.</summary>
    public List<string> Arguments(ParseResult parsed, Answers answers)
    {
        var words = new List<string>();
        foreach (var option in Fields)
        {
            words.AddRange(answers.All(option).SelectMany(value => new[] { option.Name, value }));
        }

        if (parsed.GetValue(subclasses) || wantsSubclasses.ContainsValue(true))
        {
            words.Add(subclasses.Name);
        }

        return words;
    }

    /// <exception cref="RefusedAnswerException">An answer cannot be read.</exception>
    public JsonObject Fill(ParseResult parsed, Answers answers, Feed feed, Catalog catalog)
    {
        var pattern = answers.One(where) is { } json ? Pattern(json) : null;
        var number = IssueNumber(answers.Needed(issue, "Issue (number or address)")[0], feed.Repository);
        var notice = new JsonObject
        {
            ["title"] = answers.Needed(title, "Title (what goes wrong)")[0],
            ["issueNumber"] = number,
            ["overview"] = answers.Needed(overview, "Overview (what happens, and what to do)")[0].ReplaceLineEndings("\n"),
        };
        var exampleName = feed.IsAboutCdk ? "cli" : feed.CustomComponents[0];
        var alternatives = Alternatives(answers, example: $"{exampleName}@>=2.1.0 <2.3.0");
        alternatives.AddRange(Subclasses(alternatives, parsed, answers, catalog));
        if (answers.Optional(severity, "Severity (warning, error or nothing)") is { } level)
        {
            notice["severity"] = level.ToLowerInvariant();
        }

        var isFlat = alternatives.TrueForAll(all => all.Count == 1);
        if (pattern is not null && alternatives.Max(all => all.Count(component => component.Name.IsLibrary)) != 1)
        {
            throw new RefusedAnswerException(
                components,
                "--where needs a --component that is a construct, a prefix or \"framework\", and at most one of those in each AND group. "
                    + "For a group of several, add the notice without it and write \"where\" into the file."
            );
        }

        var list = new JsonArray([.. alternatives.Select(all => AlternativeToJson(all, pattern))]);
        if (isFlat)
        {
            notice["components"] = list;
        }
        else
        {
            notice["components"] = new JsonArray();
            notice["componentsV2"] = list;
        }

        if (Pairs(answers, separators, text => new JsonObject { ["separator"] = text }) is { } dynamicValues)
        {
            notice["dynamicValues"] = dynamicValues;
        }

        notice["schemaVersion"] = isFlat ? "1" : "2";
        notice["published"] = answers.One(published) ?? Dates.Format(around.Today);
        if (answers.One(expires) is { } lastDay)
        {
            notice["expires"] = lastDay;
        }

        if (answers.All(aliases) is { Count: > 0 } ids)
        {
            notice["aliases"] = new JsonArray([.. ids.Select(id => JsonValue.Create(id))]);
        }

        if (Pairs(answers, waivers, reason => reason) is { } allowed)
        {
            notice["allow"] = allowed;
        }

        return notice;
    }

    private long IssueNumber(string text, Repository repository)
    {
        try
        {
            return Number(text, repository);
        }
        catch (NoticesException e)
        {
            throw new RefusedAnswerException(issue, e.Message);
        }
    }

    private JsonNode Pattern(string json)
    {
        try
        {
            var pattern = JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false });

            // Text that is not sound Unicode fails only when it is written.
            _ = pattern?.ToJsonString();
            return pattern ?? throw new JsonException("It is null.");
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            const string Example = """{"Type": "AWS::S3::Bucket"}""";
            throw new RefusedAnswerException(where, $"--where takes a pattern in JSON, such as '{Example}'. {e.Message}");
        }
    }

    private static JsonNode AlternativeToJson(List<Component> all, JsonNode? pattern) =>
        all is [var only] ? ToJson(only, pattern) : new JsonArray([.. all.Select(component => ToJson(component, pattern))]);

    private static JsonObject ToJson(Component component, JsonNode? pattern)
    {
        var json = new JsonObject { ["name"] = component.Name.Text, ["version"] = component.Range.Text };
        if (pattern is not null && component.Name.IsLibrary)
        {
            json["where"] = pattern.DeepClone();
        }

        return json;
    }

    private Component ToComponent(string text, string example)
    {
        var at = text.LastIndexOf('@');
        if (at > 0)
        {
            return new Component(new ComponentName(text[..at].Trim()), new VersionRange(text[(at + 1)..].Trim()));
        }

        var name = new ComponentName(text.Trim());
        if (name.Kind != ComponentKind.Language)
        {
            throw new RefusedAnswerException(components, $"A component is NAME@RANGE, such as \"{example}\", not \"{text}\".");
        }

        return new Component(name, new VersionRange("*"));
    }

    private static JsonObject? Pairs(Answers answers, Option option, Func<string, JsonNode?> toValue)
    {
        var pairs = new JsonObject();
        foreach (var text in answers.All(option))
        {
            if (text.Split('=', 2) is not [var key, var value])
            {
                throw new RefusedAnswerException(option, $"{option.Name} takes {option.HelpName}, not \"{text}\".");
            }

            pairs[key] = toValue(value);
        }

        return pairs.Count > 0 ? pairs : null;
    }

    private List<List<Component>> Alternatives(Answers answers, string example)
    {
        var typed = answers.Needed(components, $"Affected (NAME@RANGE, such as {example})", further: "Also affected (or nothing)");
        return typed.ConvertAll(text => And().Split(text).Select(part => ToComponent(part, example)).ToList());
    }

    /// <summary>For each subclass that the author wants, its base class's alternative again.</summary>
    private List<List<Component>> Subclasses(List<List<Component>> alternatives, ParseResult parsed, Answers answers, Catalog catalog)
    {
        var further = new List<List<Component>>();
        foreach (var alternative in alternatives)
        {
            foreach (var component in alternative)
            {
                var named = alternatives.Concat(further).SelectMany(all => all);
                var missed = FeedValidator.MissedSubclasses(catalog, component, named);
                if (missed.Count == 0 || !WantsSubclasses(parsed, answers, component, missed))
                {
                    continue;
                }

                foreach (var name in missed)
                {
                    var subclass = new ComponentName(name);
                    further.Add(alternative.ConvertAll(other => other == component ? other with { Name = subclass } : other));
                }
            }
        }

        return further;
    }

    private bool WantsSubclasses(ParseResult parsed, Answers answers, Component component, IReadOnlyList<string> missed)
    {
        if (!wantsSubclasses.TryGetValue(component.Name.Text, out var isWanted))
        {
            var question = $"The stock CLI misses the subclasses of {component.Name}: {Words.FirstFew(missed, 8)}. Add them? (yes or no)";
            isWanted = parsed.GetValue(subclasses) || (answers.IsInteractive && around.Ask(question) is ['y' or 'Y', ..]);
            wantsSubclasses[component.Name.Text] = isWanted;
        }

        return isWanted;
    }

    [GeneratedRegex(@"\s+AND\s+(?=[@a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex And();
}
