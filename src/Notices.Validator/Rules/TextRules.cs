using System.Text.RegularExpressions;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>What users will read.</summary>
internal static partial class TextRules
{
    public static readonly Rule Control = new(
        "N060",
        Severity.Error,
        "A text has a control character, which the stock CLI hands to the terminal."
    );
    public static readonly Rule Bidirectional = new(
        "N061",
        Severity.Error,
        "A text has a bidirectional control, so it can read differently from what it says."
    );
    public static readonly Rule UnknownPlaceholder = new("N062", Severity.Error, "A placeholder is misspelt or unknown.");
    public static readonly Rule Unfilled = new(
        "N063",
        Severity.Error,
        "An alternative does not fill a placeholder, so its users would see it raw."
    );
    public static readonly Rule UnusedValue = new(
        "N064",
        Severity.Error,
        "`dynamicValues` has a name that no placeholder in the text has."
    );
    public static readonly Rule StuckPunctuation = new(
        "N065",
        Severity.Warning,
        "Punctuation sticks to an address, and terminals may take it for part of the link."
    );

    private static readonly Dictionary<string, string> FilledBy = new()
    {
        ["ENVIRONMENTS"] = "bootstrap",
        ["LANGUAGE"] = "language:X",
        ["node"] = "node",
    };

    public static IEnumerable<Diagnostic> Check(NoticeEntry notice)
    {
        var texts = notice.Texts.ToList();
        var values = notice["dynamicValues"]?.Children ?? [];
        var separators = values.Select(value => value["separator"]).OfType<Node>();
        var reasons = notice["allow"]?.Children ?? [];

        var faults = new List<Diagnostic>();
        void Report(Node node, IEnumerable<Finding> findings) =>
            faults.AddRange(findings.Select(finding => notice.Report(finding.Rule, node, finding.Message)));

        foreach (var text in texts.Where(node => node.Scalar.All(IsInvisible)))
        {
            faults.Add(notice.Report(SchemaMessages.WrongLength, text, $"\"{text.Key}\" has only invisible characters. Write the text."));
        }

        foreach (var shown in texts.Concat(separators).Concat(reasons))
        {
            Report(shown, Characters(shown));
        }

        foreach (var text in texts)
        {
            Report(text, Marks(notice, text.Scalar).Concat(Addresses(text.Scalar)).Distinct());
        }

        faults.AddRange(UnusedValues(notice, texts, values));
        return faults;
    }

    /// <summary>The faults of any text that is shown.</summary>
    public static IEnumerable<Finding> Characters(Node node)
    {
        var isOneLine = node.Key is "title" or "name";
        var unwanted = node.Scalar.Where(character => SafeText.IsUnsafe(character) || (isOneLine && character is '\n' or '\t'));
        foreach (var first in unwanted.DistinctBy(RuleAgainst))
        {
            var rule = RuleAgainst(first);
            var kind = rule == Control ? "control character" : "bidirectional control";
            var place = node.Scalar.IndexOf(first) + 1;
            yield return new Finding(rule, $"\"{node.Key}\" holds the {kind} U+{(int)first:X4}, at character {place}. Remove it.");
        }
    }

    private static Rule RuleAgainst(char character) =>
        char.IsControl(character) || character is '\u2028' or '\u2029' or >= '\uFFFE' ? Control : Bidirectional;

    private static IEnumerable<Diagnostic> UnusedValues(NoticeEntry notice, List<Node> texts, IReadOnlyList<Node> values)
    {
        // A text that the schema has faulted, or a misspelt placeholder, may well be the one that a value is for.
        if (texts.Count != 2)
        {
            yield break;
        }

        var used = texts.SelectMany(node => Mark().Matches(node.Scalar)).Select(mark => Meant(mark.Groups["name"].Value)).ToHashSet();
        foreach (var value in values)
        {
            var name = value.Key!;
            if (FilledBy.ContainsKey(name) && used.Contains(name))
            {
                continue;
            }

            var meant = Meant(name);
            var remedy = Spelling.DidYouMean(
                used.Contains(meant) ? meant : null,
                "Put {resolve:NAME} into the text, or remove this entry."
            );
            yield return notice.Report(UnusedValue, value, $"The text has no placeholder for {Quote(name)}. {remedy}");
        }
    }

    private static IEnumerable<Finding> Marks(NoticeEntry notice, string text)
    {
        foreach (Match mark in Mark().Matches(text))
        {
            var meant = Meant(mark.Groups["name"].Value);
            if (!IsMeantAsPlaceholder(mark, meant, text))
            {
                continue;
            }

            if (meant is null || mark.Value != Placeholder(meant))
            {
                var known = $"There are {Words.List(FilledBy.Keys.Select(Placeholder))}.";
                var remedy = Spelling.DidYouMean(meant is null ? null : Placeholder(meant), known);
                yield return new Finding(
                    UnknownPlaceholder,
                    $"{Quote(mark.Value)} is not a placeholder, so users would see it as it stands. {remedy}"
                );
                continue;
            }

            var lacking = notice.Groups.Count(group => group.IsWhole && !group.Members.Any(member => MayFill(member.Name, meant)));
            if (lacking > 0)
            {
                var lack =
                    lacking == notice.Groups.Count
                        ? "this notice has none. Add one, or reword the text."
                        : "not every alternative has one. Give those a notice of their own.";
                yield return new Finding(Unfilled, $"Only a \"{FilledBy[meant]}\" component fills {mark.Value}, and {lack}");
            }
        }
    }

    private static string Placeholder(string name) => $"{{resolve:{name}}}";

    // Code such as "{ remove: x }", and CloudFormation's own "{{resolve:ssm:…}}", are text.
    private static bool IsMeantAsPlaceholder(Match mark, string? meant, string text)
    {
        if (meant is null)
        {
            var hasDoubledBrace = text.AsSpan(0, mark.Index).EndsWith('{');
            return mark.Value.StartsWith("{resolve:", StringComparison.OrdinalIgnoreCase) && !mark.Value.Contains(' ') && !hasDoubledBrace;
        }

        if (mark.Groups["verb"] is { Success: true } verb)
        {
            return Spelling.Nearest(verb.Value, ["resolve"]) is not null;
        }

        return FilledBy.ContainsKey(mark.Groups["name"].Value);
    }

    // A misspelt "bootstrap" is a fault of its own.
    private static bool MayFill(ComponentName name, string placeholder) =>
        name.Placeholder == placeholder
        || (name.Kind == ComponentKind.Custom && Spelling.Nearest(name.Text, [FilledBy[placeholder]]) is not null);

    private static IEnumerable<Finding> Addresses(string text) =>
        from word in AddressWord().Matches(text).Select(match => match.Value)
        let address = InlineText.Address(word)
        where address != word
        select new Finding(
            StuckPunctuation,
            $"{Quote(word[address.Length..])} sticks to {Quote(address)}, and terminals may make it part of the link. Remove it, or put a space before it."
        );

    private static bool IsInvisible(char c) => c == ' ' || (Quoting.IsInvisible(c) && !SafeText.IsUnsafe(c));

    private static string? Meant(string name) => Spelling.Nearest(name.Trim(), FilledBy.Keys);

    [GeneratedRegex(@"(?<!\$)\{ ?((?<verb>[A-Za-z]+) ?[:;.= ] ?)?(?<name>[^{}\s]*)( ?\})?|\{(?<verb>resolve):(?<name>[^{}]*)\}")]
    private static partial Regex Mark();

    [GeneratedRegex("""\bhttps?://[^\s<>"`]+""")]
    private static partial Regex AddressWord();
}
