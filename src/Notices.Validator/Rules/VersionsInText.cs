using System.Text.RegularExpressions;
using Semver;

namespace Notices.Validator;

/// <summary>What a text says of a version.</summary>
internal enum Claim
{
    /// <summary>"Upgrade to it."</summary>
    Advised,

    /// <summary>"Fixed in it", which advises it too.</summary>
    Fixed,

    /// <summary>"It is affected", "do not use it".</summary>
    Affected,

    /// <summary>"Since it", "introduced in it".</summary>
    FirstAffected,

    /// <summary>"Versions before it are affected."</summary>
    EndOfAffected,
}

/// <summary>A version that a notice's text speaks of.</summary>
/// <param name="Owner">What the words beside it say that it is a version of: <c>cli</c>, a package or another name. Null where they do not.</param>
internal sealed record VersionInText(SemVersion Version, Claim Claim, string? Owner, Node Text)
{
    public bool IsAdvised => Claim is Claim.Advised or Claim.Fixed;

    public bool IsAffected => Claim is Claim.Affected or Claim.FirstAffected;
}

/// <summary>Reads what a notice's English says of versions. It knows the usual wordings, and leaves out what it cannot place.</summary>
internal static partial class VersionsInText
{
    private const string Filler =
        @"([\s`'""(:v^~@]|>=|\b(at least|versions?|releases?|the|your|a|an|either|least|newer|newest|older|later|latest|earlier|previous|patch|patched|fixed|stable|of|like|aws|[\w@/.-]*(cdk|cli|lib)[\w-]*|library|framework)\b)*$";

    private const RegexOptions English = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    // Words that may stand before a version without naming what it is a version of.
    private const string NeutralWords =
        "a affects after all an and any are as at avoid back before below between both bump by cdk dependencies dependency downgrade "
        + "earlier either fix for from get go has impacts in install is it later latest least lock migrate move need newest of on only or "
        + "package packages patch pin plus previous prior project recommend release releases return revert since switch take than the "
        + "through thru to try until up update upgrade use version versions via with you";

    private static readonly HashSet<string> Neutral = [.. NeutralWords.Split(' ')];

    public static List<VersionInText> In(Node text)
    {
        var found = new List<VersionInText>();
        if (!text.Scalar.Any(char.IsAsciiDigit))
        {
            return found;
        }

        var prose = Address().Replace(text.Scalar, "").Replace("**", "");
        foreach (var clause in Clause().Split(Dash().Replace(prose, " through ")))
        {
            foreach (Match mention in Version().Matches(clause))
            {
                var before = clause[Math.Max(0, mention.Index - 120)..mention.Index];
                var after = clause[(mention.Index + mention.Length)..];
                if (ClaimOf(clause, before, after) is { } claim && Versions.TryParse(mention.Value, out var version))
                {
                    found.Add(new VersionInText(version, claim, Owner(before, after), text));
                }
            }
        }

        return found;
    }

    private static Claim? ClaimOf(string clause, string before, string after)
    {
        var isExcluded = ExcludingBefore().IsMatch(before) || ExcludingAfter().IsMatch(after);
        if (FixBefore().IsMatch(before) || (FixAfter().IsMatch(after) && !isExcluded))
        {
            return FailedFix().IsMatch(clause) ? null : Claim.Fixed;
        }

        var advice = AdviceBefore().Match(before);
        var lead = before[..advice.Index];
        var isDescription = DescribingBefore().IsMatch(lead);
        if (AvoidBefore().IsMatch(before) || (advice.Success && !isDescription && ForbiddingBefore().IsMatch(lead)))
        {
            return Claim.Affected;
        }

        var isAdvice = advice.Success && !isDescription && !HarmAfter().IsMatch(after);
        if (isAdvice || (SafeAfter().IsMatch(after) && !isExcluded))
        {
            return Claim.Advised;
        }

        if (SinceBefore().IsMatch(before) && !Relief().IsMatch(clause))
        {
            return Claim.FirstAffected;
        }

        if (OpeningIn().IsMatch(before) && !Relief().IsMatch(clause))
        {
            return Claim.Affected;
        }

        if (!Affected().IsMatch(clause) || Negation().IsMatch(clause))
        {
            return null;
        }

        if (BelowBefore().IsMatch(before) || ExcludingAfter().IsMatch(after))
        {
            return Claim.EndOfAffected;
        }

        return isExcluded ? null : Claim.Affected;
    }

    private static string? Owner(string before, string after)
    {
        var named = Name().Matches(before[Math.Max(0, before.Length - 40)..]).LastOrDefault() ?? Name().Match(OfAfter().Match(after).Value);
        var word = WordBefore().Match(before).Groups["word"].Value.ToLowerInvariant();
        var isVerb = word.EndsWith("ing", StringComparison.Ordinal) || word.EndsWith("ed", StringComparison.Ordinal);
        if (word.Length > 0 && !isVerb && !Neutral.Contains(word) && !Name().IsMatch(word))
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

    [GeneratedRegex(@"(?<=\d\.\d+) ?[-–—] ?(?=v?\d+\.\d)")]
    private static partial Regex Dash();

    [GeneratedRegex(
        @"(\b(upgrade|update|move|switch|bump|migrate|downgrade|revert|return|roll ?back|go back|go|pin|lock|set|(by|recommend|suggest|advise|consider|try) (upgrad|updat|mov|switch|pinn|downgrad|revert)ing)\b[^,]{0,60}?\b(to|at)"
            + @"|\b(use|pin|install|get|take|stay (on|at)|remain (on|at)|recommend( using)?|need))"
            + Filler,
        English
    )]
    private static partial Regex AdviceBefore();

    [GeneratedRegex(
        @"(\b(fixed|resolved|patched|corrected|addressed|solved|repaired|gone) (in|with|by|as of|since|from|starting (in|with|from))"
            + @"|\b(fix|patch)(es)? ((is|are|was|were|will be|has been|have been) )?(now )?(available |released |included |published |shipped |ships |landed |lands |came |comes )?(in|with|as of|since))"
            + Filler,
        English
    )]
    private static partial Regex FixBefore();

    [GeneratedRegex(
        @"^`?( (or|and) (later|newer|higher|above|up))?\s+(fix(es|ed)?|resolves?|corrects?|addresses|(has|have|contains?|includes?|ships?) (the|a) (fix|patch))\b",
        English
    )]
    private static partial Regex FixAfter();

    [GeneratedRegex(@"\b(incomplete|partial|partially|partly|attempted|insufficient|not|never|caused?|broke|introduced)\b|n't", English)]
    private static partial Regex FailedFix();

    [GeneratedRegex(@"^`?( (or|and) (later|newer|higher|above|up))?\s+(is|are) (not affected|unaffected|safe|fixed)\b", English)]
    private static partial Regex SafeAfter();

    [GeneratedRegex(@"(\b(not|never|avoid)|n't)\s+$", English)]
    private static partial Regex ForbiddingBefore();

    [GeneratedRegex(@"\b(avoid( using| upgrading to)?|skip|stay away from)" + Filler, English)]
    private static partial Regex AvoidBefore();

    // "If you use", "who cannot upgrade to", and "an upgrade to", which is a noun.
    [GeneratedRegex(
        @"\b(cannot|can(no|')t|an|the|any|who|that|which|(told|advised|asked) \w+ to|(if|when|after|once|whenever) (you|they|users|apps)( \w+){0,2})\s+$",
        English
    )]
    private static partial Regex DescribingBefore();

    [GeneratedRegex(@"^`?\s+(breaks|causes|fails|will (break|cause|fail))\b", English)]
    private static partial Regex HarmAfter();

    [GeneratedRegex(@"\b(since|as of|(starting|beginning|started|starts|began|introduced|appeared) (in|with|from|at))" + Filler, English)]
    private static partial Regex SinceBefore();

    [GeneratedRegex(@"^\s*(in|on|with)" + Filler, English)]
    private static partial Regex OpeningIn();

    [GeneratedRegex(@"\b(fix\w*|resolved|patched|again|no longer|safe|unaffected|not affected|available|can|correctly|will)\b", English)]
    private static partial Regex Relief();

    [GeneratedRegex(
        @"\b(affect(s|ed|ing)?|impact(s|ed)|vulnerable|broken|introduced|regress(ed|ion)|(has|have|contains?) (this|the|a) (bug|problem|issue|fault|defect)|(exists|occurs|present|appears|happens) (in|on))\b",
        English
    )]
    private static partial Regex Affected();

    [GeneratedRegex(@"\b(not|no longer|never|unaffected)\b|n't", English)]
    private static partial Regex Negation();

    [GeneratedRegex(@"(\b(before|prior to|below|until|after|above|except|than|excluding)|[<>])" + Filler, English)]
    private static partial Regex ExcludingBefore();

    [GeneratedRegex(@"(\b(before|prior to|below|(earlier|older|lower) than)|<)" + Filler, English)]
    private static partial Regex BelowBefore();

    [GeneratedRegex(@"^`?,? \(?(exclusive|excluded)", RegexOptions.IgnoreCase)]
    private static partial Regex ExcludingAfter();

    [GeneratedRegex(@"\b(aws-cdk-lib|library|libraries|lib|framework|(?<cli>cli|aws-cdk))\b", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex(@"^`? of (the )?(AWS )?(CDK )?\S+")]
    private static partial Regex OfAfter();

    [GeneratedRegex(@"(?<word>[A-Za-z@][\w@/.-]*?)`?(\s+(version|release|to|at))*[\s@`'""(^~<>=]+$")]
    private static partial Regex WordBefore();
}
