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
        var findings = texts
            .Where(node => node.Scalar.All(IsInvisible))
            .Select(node =>
                (node, found: new Finding(SchemaMessages.WrongLength, $"\"{node.Key}\" has only invisible characters. Write the text."))
            )
            .Concat(
                texts
                    .Concat(values.Select(value => value["separator"]).OfType<Node>())
                    .Concat(notice["allow"]?.Children ?? [])
                    .SelectMany(node => Characters(node).Select(found => (node, found)))
            )
            .Concat(
                texts.SelectMany(node =>
                    Marks(notice, node.Scalar).Concat(Addresses(node.Scalar)).Distinct().Select(found => (node, found))
                )
            );

        // A text that the schema has faulted, or a misspelt placeholder, may well be the one that a value is for.
        var used = texts.SelectMany(node => Mark().Matches(node.Scalar)).Select(mark => Meant(mark.Groups["name"].Value)).ToHashSet();
        var unused = values.Where(value => texts.Count == 2 && !(FilledBy.ContainsKey(value.Key!) && used.Contains(value.Key)));
        return findings
            .Select(at => notice.Report(at.found.Rule, at.node, at.found.Message))
            .Concat(
                unused.Select(value =>
                    notice.Report(
                        UnusedValue,
                        value,
                        $"The text has no placeholder for {Quote(value.Key!)}. "
                            + Spelling.DidYouMean(
                                Meant(value.Key!) is { } meant && used.Contains(meant) ? meant : null,
                                "Put {resolve:NAME} into the text, or remove this entry."
                            )
                    )
                )
            );
    }

    /// <summary>The faults of any text that is shown.</summary>
    public static IEnumerable<Finding> Characters(Node node) =>
        node
            .Scalar.Where(c => SafeText.IsUnsafe(c) || (c is '\n' or '\t' && node.Key is "title" or "name"))
            .GroupBy(c => char.IsControl(c) || c is '\u2028' or '\u2029' or >= '\uFFFE' ? Control : Bidirectional)
            .Select(same => new Finding(
                same.Key,
                $"\"{node.Key}\" holds the {(same.Key == Control ? "control character" : "bidirectional control")} "
                    + $"U+{(int)same.First():X4}, at character {node.Scalar.IndexOf(same.First()) + 1}. Remove it."
            ));

    private static IEnumerable<Finding> Marks(NoticeEntry notice, string text)
    {
        foreach (Match mark in Mark().Matches(text))
        {
            var meant = Meant(mark.Groups["name"].Value);
            if (!IsMeantAsPlaceholder(mark, meant, text))
            {
                continue;
            }

            if (meant is null || mark.Value != $"{{resolve:{meant}}}")
            {
                yield return new Finding(
                    UnknownPlaceholder,
                    $"{Quote(mark.Value)} is not a placeholder, so users would see it as it stands. "
                        + Spelling.DidYouMean(
                            meant is null ? null : $"{{resolve:{meant}}}",
                            $"There are {Words.List(FilledBy.Keys.Select(name => $"{{resolve:{name}}}"))}."
                        )
                );
            }
            else if (
                notice.Groups.Count(group => group.IsWhole && !group.Members.Any(member => MayFill(member.Name, meant)))
                is > 0
                    and var lacking
            )
            {
                yield return new Finding(
                    Unfilled,
                    $"Only a \"{FilledBy[meant]}\" component fills {mark.Value}, and "
                        + (
                            lacking == notice.Groups.Count
                                ? "this notice has none. Add one, or reword the text."
                                : "not every alternative has one. Give those a notice of their own."
                        )
                );
            }
        }
    }

    // Code such as "{ remove: x }", and CloudFormation's own "{{resolve:ssm:…}}", are text.
    private static bool IsMeantAsPlaceholder(Match mark, string? meant, string text) =>
        meant is null
            ? mark.Value.StartsWith("{resolve:", StringComparison.OrdinalIgnoreCase)
                && !mark.Value.Contains(' ')
                && !text.AsSpan(0, mark.Index).EndsWith('{')
        : mark.Groups["verb"].Success ? Spelling.Nearest(mark.Groups["verb"].Value, ["resolve"]) is not null
        : FilledBy.ContainsKey(mark.Groups["name"].Value);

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
