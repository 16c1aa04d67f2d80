using System.Text.RegularExpressions;
using Semver;

namespace Notices.Validator;

/// <summary>A version that a notice's text speaks of.</summary>
/// <param name="IsAdvised">True where users are told to move to it, and false where it is called affected.</param>
/// <param name="Owner">What the words beside it say that it is a version of: <c>cli</c>, a package or another name. Null where they do not.</param>
internal sealed record VersionInText(SemVersion Version, bool IsAdvised, string? Owner, Node Text);

/// <summary>Reads what a notice's English says of versions. It knows the usual wordings, and leaves out what it cannot place.</summary>
internal static partial class VersionsInText
{
    private const string Filler =
        @"(\s|`|[v^~]|>=|\b(at least|version|release|the|your|a|an|either|least|newer|older|latest|previous|of|like|[\w@/.-]*(cdk|cli|lib)[\w-]*|library|framework)\b|@)*$";

    private static readonly HashSet<string> Neutral =
    [
        .. "a affects after an and are as at before between both by cdk either from has in including is it least of on only or pin plus release releases since than the through thru to until up upgrade use using version versions via with install".Split(
            ' '
        ),
    ];

    public static List<VersionInText> In(Node text)
    {
        var found = new List<VersionInText>();
        if (!text.Scalar.Any(char.IsAsciiDigit))
        {
            return found;
        }

        foreach (var clause in Clause().Split(Address().Replace(text.Scalar, "")))
        {
            foreach (Match mention in Version().Matches(clause))
            {
                var before = clause[Math.Max(0, mention.Index - 120)..mention.Index];
                var after = clause[(mention.Index + mention.Length)..];
                var isAdvised = IsAdvised(before, after);
                if ((isAdvised || IsCalledAffected(clause, before, after)) && Versions.TryParse(mention.Value, out var version))
                {
                    found.Add(new VersionInText(version, isAdvised, Owner(before, after), text));
                }
            }
        }

        return found;
    }

    private static bool IsAdvised(string before, string after)
    {
        var advice = AdviceBefore().Match(before);
        var isWarnedOf = advice.Success && WarningBefore().IsMatch(before[..advice.Index]);
        return (advice.Success && !isWarnedOf && !HarmAfter().IsMatch(after)) || FixAfter().IsMatch(after);
    }

    private static bool IsCalledAffected(string clause, string before, string after) =>
        Affected().IsMatch(clause) && !Negation().IsMatch(clause) && !ExcludingBefore().IsMatch(before) && !ExcludingAfter().IsMatch(after);

    private static string? Owner(string before, string after)
    {
        var named = Name().Matches(before[Math.Max(0, before.Length - 40)..]).LastOrDefault() ?? Name().Match(OfAfter().Match(after).Value);
        var word = WordBefore().Match(before).Groups["word"].Value.ToLowerInvariant();
        if (word.Length > 0 && !Neutral.Contains(word) && !Name().IsMatch(word))
        {
            return word;
        }

        if (named.Groups["cli"].Success)
        {
            return "cli";
        }

        return named.Success ? Packages.CdkV2 : null;
    }

    [GeneratedRegex(@"https?://\S+")]
    private static partial Regex Address();

    [GeneratedRegex(@"(?<=[.!?;])\s+|\n|,\s+(?=but|so|and then|then|please|while)", RegexOptions.ExplicitCapture)]
    private static partial Regex Clause();

    [GeneratedRegex(@"(?<![\w.-])v?\d{1,9}\.\d{1,9}(\.\d{1,9})?(-(alpha|beta|rc)\.\d{1,9})?(?![\w*]|\.[\w*])")]
    private static partial Regex Version();

    [GeneratedRegex(
        @"(\b(upgrade|update|move|switch|bump|migrate|downgrade|revert|return|roll back|go back|go|pin|lock|set|(by|recommend|suggest|advise|consider|try) (upgrad|updat|mov|switch|pinn|downgrad)ing)\b[^,]{0,60}?\b(to|at)"
            + @"|\b(use|pin|install|get|take|stay (on|at)|remain (on|at)|recommend|need)"
            + @"|\b(fixed|resolved|patched|corrected|addressed|solved|repaired|gone) (in|with|by|as of|since|from|starting (in|with|from))"
            + @"|\b(fix|patch)(es)? ((is|are|was|were|will be|has been) )?(available |released |included |shipped |ships |landed |lands |came |comes )?(in|with))"
            + Filler,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex AdviceBefore();

    // "Do not upgrade to", "if you use", and "an upgrade to", which is a noun.
    [GeneratedRegex(
        @"(\b(not|never|cannot|avoid|an|the|any|who|that|which)|n't|\b(if|when|after|once|whenever) (you|they|users|apps)( \w+)?)\s+$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex WarningBefore();

    [GeneratedRegex(@"^`?\s+(breaks|causes|fails|will (break|cause|fail))\b", RegexOptions.IgnoreCase)]
    private static partial Regex HarmAfter();

    [GeneratedRegex(
        @"^`?( (or|and) (later|newer|higher|above|up))?\s+(fix(es)?|resolves?|corrects?|addresses|(has|have|contains?|includes?|ships?) (the|a) (fix|patch)|(is|are) (not affected|unaffected|safe|fixed))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex FixAfter();

    [GeneratedRegex(
        @"\b(affect(s|ed|ing)?|impact(s|ed)|vulnerable|broken|introduced|regress(ed|ion)|(has|have|contains?) (this|the|a) (bug|problem|issue|fault|defect)|(exists|occurs|present|appears|happens) (in|on))\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Affected();

    [GeneratedRegex(@"\b(not|no longer|never|unaffected)\b|n't", RegexOptions.IgnoreCase)]
    private static partial Regex Negation();

    [GeneratedRegex(
        @"(\b(before|prior to|below|until|after|above|except|than|excluding)|[<>])" + Filler,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ExcludingBefore();

    [GeneratedRegex(@"^`?,? \(?(exclusive|excluded)", RegexOptions.IgnoreCase)]
    private static partial Regex ExcludingAfter();

    [GeneratedRegex(@"\b(aws-cdk-lib|library|libraries|lib|framework|(?<cli>cli|aws-cdk))\b", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex(@"^`? of (the )?(AWS )?(CDK )?\S+")]
    private static partial Regex OfAfter();

    [GeneratedRegex(@"(?<word>[A-Za-z@][\w@/.-]*?)`?(\s+(version|release|to|at))*[\s@`^~<>=]+$")]
    private static partial Regex WordBefore();
}
