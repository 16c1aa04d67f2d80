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

    private bool hasAsked;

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
                $"{id} is not an issue of {repository}, the feed's repository. Transfer it there and back, and give the number that it had there."
            );
        }

        return id.IssueNumber;
    }

    public void AddTo(Command command)
    {
        Option[] options =
        [
            issue,
            title,
            overview,
            components,
            where,
            subclasses,
            severity,
            published,
            expires,
            separators,
            aliases,
            waivers,
        ];
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    public JsonObject Fill(ParseResult parsed, Feed feed, Catalog catalog)
    {
        var pattern = parsed.GetValue(where) is { } json ? Pattern(json) : null;
        var number = Number(parsed.GetValue(issue) ?? Ask(issue, "Issue (number or address)"), feed.Repository);
        var notice = new JsonObject
        {
            ["title"] = parsed.GetValue(title) ?? Ask(title, "Title (what goes wrong)"),
            ["issueNumber"] = number,
            ["overview"] = (parsed.GetValue(overview) ?? Ask(overview, "Overview (what happens, and what to do)")).ReplaceLineEndings("\n"),
        };
        var exampleName = feed.IsAboutCdk ? "cli" : feed.CustomComponents[0];
        var alternatives = Alternatives(parsed, example: $"{exampleName}@>=2.1.0 <2.3.0");
        alternatives.AddRange(Subclasses(alternatives, parsed, catalog));
        if (Level(parsed) is { Length: > 0 } level)
        {
            notice["severity"] = level;
        }

        var isFlat = alternatives.TrueForAll(all => all.Count == 1);
        if (pattern is not null && alternatives.Max(all => all.Count(component => component.Name.IsLibrary)) != 1)
        {
            throw new NoticesException(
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

        if (Pairs(parsed, separators, text => new JsonObject { ["separator"] = text }) is { } dynamicValues)
        {
            notice["dynamicValues"] = dynamicValues;
        }

        notice["schemaVersion"] = isFlat ? "1" : "2";
        notice["published"] = parsed.GetValue(published) ?? Dates.Format(around.Today);
        if (parsed.GetValue(expires) is { } lastDay)
        {
            notice["expires"] = lastDay;
        }

        if (parsed.GetValue(aliases) is { Length: > 0 } ids)
        {
            notice["aliases"] = new JsonArray([.. ids.Select(id => JsonValue.Create(id))]);
        }

        if (Pairs(parsed, waivers, reason => reason) is { } allowed)
        {
            notice["allow"] = allowed;
        }

        return notice;
    }

    private static JsonNode Pattern(string json)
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
            throw new NoticesException($"--where takes a pattern in JSON, such as '{{\"Type\": \"AWS::S3::Bucket\"}}'. {e.Message}", e);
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

    private static Component ToComponent(string text, string example)
    {
        var at = text.LastIndexOf('@');
        if (at > 0)
        {
            return new Component(new ComponentName(text[..at].Trim()), new VersionRange(text[(at + 1)..].Trim()));
        }

        var name = new ComponentName(text.Trim());
        if (name.Kind != ComponentKind.Language)
        {
            throw new NoticesException($"A component is NAME@RANGE, such as \"{example}\", not \"{text}\".");
        }

        return new Component(name, new VersionRange("*"));
    }

    private static JsonObject? Pairs(ParseResult parsed, Option<string[]> option, Func<string, JsonNode?> toValue)
    {
        var pairs = new JsonObject();
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (text.Split('=', 2) is not [var key, var value])
            {
                throw new NoticesException($"{option.Name} takes {option.HelpName}, not \"{text}\".");
            }

            pairs[key] = toValue(value);
        }

        return pairs.Count > 0 ? pairs : null;
    }

    private string Ask(Option option, string question)
    {
        hasAsked = true;
        return around.Ask(question) ?? throw new NoticesException($"{option.Name} is needed. See notices-admin new --help.");
    }

    private string? Level(ParseResult parsed)
    {
        if (parsed.GetValue(severity) is { } given)
        {
            return given;
        }

        return hasAsked ? around.Ask("Severity (warning, error or nothing)")?.ToLowerInvariant() : null;
    }

    private List<List<Component>> Alternatives(ParseResult parsed, string example)
    {
        List<string> typed = [.. parsed.GetValue(components) ?? []];
        if (typed is [])
        {
            typed.Add(Ask(components, $"Affected (NAME@RANGE, such as {example})"));
            while (around.Ask("Also affected (or nothing)") is { Length: > 0 } more)
            {
                typed.Add(more);
            }
        }

        return typed.ConvertAll(text => And().Split(text).Select(part => ToComponent(part, example)).ToList());
    }

    /// <summary>For each subclass that the author wants, its base class's alternative again.</summary>
    private List<List<Component>> Subclasses(List<List<Component>> alternatives, ParseResult parsed, Catalog catalog)
    {
        var further = new List<List<Component>>();
        foreach (var alternative in alternatives)
        {
            foreach (var component in alternative)
            {
                var named = alternatives.Concat(further).SelectMany(all => all);
                var missed = FeedValidator.MissedSubclasses(catalog, component, named);
                if (missed.Count == 0 || !WantsSubclasses(parsed, component, missed))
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

    private bool WantsSubclasses(ParseResult parsed, Component component, IReadOnlyList<string> missed)
    {
        if (parsed.GetValue(subclasses))
        {
            return true;
        }

        var question = $"The stock CLI misses the subclasses of {component.Name}: {Words.FirstFew(missed, 8)}. Add them? (yes or no)";
        return hasAsked && around.Ask(question) is ['y' or 'Y', ..];
    }

    [GeneratedRegex(@"\s+AND\s+(?=[@a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex And();
}
