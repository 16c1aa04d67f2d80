using System.Text.RegularExpressions;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Whether OR stands where AND was meant, or the other way round.</summary>
internal static partial class LogicRules
{
    public static readonly Rule MeantAsAnd = new("N094", Severity.Warning, "Two alternatives look like the parts of one AND group.");
    public static readonly Rule MeantAsOr = new("N095", Severity.Warning, "The members of an AND group look like alternatives.");

    public static readonly Rule OtherLanguage = new(
        "N098",
        Severity.Warning,
        "The text limits the fault to one language, and the components do not."
    );

    public static IEnumerable<Diagnostic> Check(NoticeEntry notice)
    {
        var text = string.Join(' ', notice.Texts.Select(node => node.Scalar));
        return AlternativesMeantAsAnd(notice, text).Concat(GroupsMeantAsOr(notice, text)).Concat(LanguageLeftOut(notice));
    }

    private static IEnumerable<Diagnostic> LanguageLeftOut(NoticeEntry notice)
    {
        if (notice.Texts.FirstOrDefault(node => OnlyOneLanguage().IsMatch(node.Scalar)) is not { } text)
        {
            yield break;
        }

        var words = OnlyOneLanguage().Match(text.Scalar);
        var language = Language.Parse(words.Groups["language"].Value);
        if (!notice.Groups.All(group => group.Members.Any(member => member.Name.Language == language)))
        {
            var remedy = $"Put \"language:{language.Id}\" into each AND group of \"componentsV2\", which older stock CLIs skip.";
            yield return notice.Report(OtherLanguage, text, $"The text says {Quote(words.Value)}, but others are shown it. {remedy}");
        }
    }

    private static IEnumerable<Diagnostic> AlternativesMeantAsAnd(NoticeEntry notice, string text)
    {
        var alone = notice.Groups.Where(group => group.Members is [{ Name.Kind: not ComponentKind.Language }]);
        var singles = alone.Select(group => group.Members[0]).Take(50).ToList();
        foreach (var (index, first) in singles.Index())
        {
            if (singles.Skip(index + 1).FirstOrDefault(other => LookLikeOne(first, other, text)) is { } second)
            {
                yield return notice.Report(
                    MeantAsAnd,
                    second.NameNode.Parent!,
                    $"Either {Quote(first.Name.Text)} or {Quote(second.Name.Text)} is enough to be shown this notice. "
                        + "If it takes both, put them in one AND group of \"componentsV2\": [[{…}, {…}]]."
                );
                yield break;
            }
        }
    }

    private static IEnumerable<Diagnostic> GroupsMeantAsOr(NoticeEntry notice, string text)
    {
        foreach (var group in notice.Groups.Where(group => group is { IsWhole: true, Members.Count: > 1 }))
        {
            var alike = group
                .Members.GroupBy(member => $"{Family(member.Name)} {member.Range}")
                .FirstOrDefault(same => same.DistinctBy(member => member.Name).Count() > 1);
            if (alike?.ToList() is [var first, var second, ..] && !Together().IsMatch(text))
            {
                yield return notice.Report(
                    MeantAsOr,
                    group.Node,
                    $"Only an app with both {Quote(first.Name.Text)} and {Quote(second.Name.Text)} is shown this notice. "
                        + "If either is enough, take them out of the inner list, so that each is an alternative."
                );
            }
        }
    }

    private static bool LookLikeOne(ComponentEntry first, ComponentEntry second, string text)
    {
        // "framework" beside one of its constructs makes the construct pointless.
        bool Swallows(ComponentEntry wide, ComponentEntry part) =>
            wide is { Name.Kind: ComponentKind.Framework, Where: null }
            && Packages.IsFramework(part.Name.Package)
            && wide.Range.Overlaps(part.Range);
        static bool IsSurrounding(ComponentEntry component) => component.Name.Kind is ComponentKind.Node or ComponentKind.Bootstrap;

        if (Swallows(first, second) || Swallows(second, first))
        {
            return true;
        }

        if (Series(first.Name) != Series(second.Name))
        {
            return IsSurrounding(first) || IsSurrounding(second) || (Together().IsMatch(text) && !Apart().IsMatch(text));
        }

        var one = ClassOf(first.Name);
        var other = ClassOf(second.Name);
        bool IsNamed(string? word) => word is not null && text.Contains(word, StringComparison.OrdinalIgnoreCase);
        return one != other && IsNamed(one) && IsNamed(other) && InOneApp().IsMatch(text);
    }

    private static string? ClassOf(ComponentName name) => name.Kind == ComponentKind.Construct ? name.Text.Split('.')[^1] : null;

    /// <summary>All of the CDK's libraries count as one, since a notice commonly names a construct of v1 and of v2.</summary>
    private static string Series(ComponentName name) =>
        name.Kind == ComponentKind.Framework || name.Package?.Contains("aws-cdk", StringComparison.Ordinal) == true
            ? "framework"
            : name.Package ?? name.Text;

    /// <summary>What is equal for two members that may be alternatives of each other.</summary>
    private static string Family(ComponentName name) =>
        name.Kind switch
        {
            ComponentKind.Construct or ComponentKind.Module => $"in {name.Package}",
            ComponentKind.Cli or ComponentKind.Framework => "released together",
            _ => name.Text,
        };

    [GeneratedRegex(
        @"\b(together|both|combin(ed|ation|ing)|in conjunction|at the same time|incompatible with|not compatible with|(used|using|run|running) with|only (when|if|with))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Together();

    [GeneratedRegex(@"\b(independently|separately|either)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Apart();

    [GeneratedRegex(
        @"\b[Oo]nly (affects |in |for )?(?<language>TypeScript|JavaScript|Python|Java|Go|C#|\.NET) (apps?|applications|projects|users)\b(?! (and|or)\b)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex OnlyOneLanguage();

    // Narrower, since "both are affected" is just what two alternatives say.
    [GeneratedRegex(
        @"\b((use|uses|using|have|has|contains?|with) both|together|combined with|in (combination|conjunction)|in the same (app|stack)|only (when|if))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex InOneApp();
}
