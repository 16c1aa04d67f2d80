using System.Text.RegularExpressions;
using Semver;
using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>Whether a range says what its author meant, as far as that shows without the list of releases.</summary>
internal static partial class RangeRules
{
    public static readonly Rule NotARange = new("N040", Severity.Error, "A version is not an npm range.");
    public static readonly Rule Blank = new(
        "N041",
        Severity.Error,
        "A range, or one side of its `||`, is blank, which means every version."
    );
    public static readonly Rule Pinned = new(
        "N042",
        Severity.Error,
        "An operator or a space is missing, which pins the range to one version."
    );
    public static readonly Rule Empty = new("N043", Severity.Error, "A range, or one side of its `||`, holds no version.");
    public static readonly Rule NoUpperBound = new(
        "N044",
        Severity.Error,
        "Nothing in an alternative has an upper bound, and the text does not say \"no fix yet\"."
    );
    public static readonly Rule LanguageVersion = new("N045", Severity.Error, "A language has a version other than `*`.");
    public static readonly Rule AlsoV1 = new("N046", Severity.Warning, "A range for v2 has no lower bound, so it also hits all of v1.");

    private const string Example = "Write the affected versions, such as \">=2.100.0 <2.110.0\".";

    private static readonly (string Wrong, string Right)[] Slips =
    [
        (@"\s*(,|&&?|\band\b)\s*|(?<=[\w*])(?=[<>])", " "),
        (@"\s*(\bor\b|\|+)\s*", " || "),
        (@"\s*(\bto\b|\.\.+|–|—)\s*", " - "),
        ("=>|≥", ">="),
        ("=<|≤", "<="),
        ("==", ""),
    ];

    /// <summary>The first fault of a range, if it has one.</summary>
    public static Finding? Check(ComponentName name, VersionRange range)
    {
        var branches = range.Text.Split("||", StringSplitOptions.TrimEntries);
        if (name.Kind == ComponentKind.Language)
        {
            return range.Text == "*"
                ? null
                : new Finding(LanguageVersion, $"A language has no version, so it cannot be {Quote(range.Text)}. Write \"*\".");
        }

        if (branches.Contains(""))
        {
            var blank = branches.Length > 1 ? "one side of \"||\"" : "it";
            return new Finding(Blank, $"{Quote(range.Text)} means every version, since {blank} is blank. {Example}");
        }

        if (!range.IsValid || range.Text.Any(SafeText.IsUnsafe))
        {
            return new Finding(
                NotARange,
                $"{Quote(range.Text)} is not an npm range, so it matches nobody. {Spelling.DidYouMean(InNpmSyntax(range.Text), Example)}"
            );
        }

        return branches.Select(branch => Branch(name, branch)).FirstOrDefault(finding => finding is not null);
    }

    public static bool IsOpenEnded(VersionRange range) => range.Intervals.Any(interval => interval.To is null);

    public static Finding OpenEnded(VersionRange range) =>
        new(
            NoUpperBound,
            $"{Quote(range.Text)} has no upper bound, so the notice stays after the fix. Add \"<\" with the first good version. "
                + "If there is none, write \"There is no fix yet.\" in the overview."
        );

    private static Finding? Branch(ComponentName name, string branch)
    {
        var range = new VersionRange(branch);
        if (MissingOperator(branch) is { } meant)
        {
            return new Finding(
                Pinned,
                $"{Quote(branch)} is not a stretch of versions: a version without an operator means just that one. Did you mean \"{meant}\"?"
            );
        }

        if (range.Intervals is not [var interval, ..])
        {
            return new Finding(
                Empty,
                $"No version is {Quote(branch)}: all of its conditions must hold at once. Put the lower bound after \">=\" and the upper after \"<\", or join stretches with \"||\"."
            );
        }

        var lowest = interval.From?.Major ?? 0;
        if (name.Kind == ComponentKind.Bootstrap && !range.Contains(new SemVersion(lowest)) && !range.Contains(new SemVersion(lowest + 1)))
        {
            return new Finding(Empty, $"No bootstrap version is {Quote(branch)}: they are whole numbers. Write, for example, \"<21\".");
        }

        var hasV1 = name.Kind is ComponentKind.Framework or ComponentKind.Cli;
        if (hasV1 && interval is { From: null, To: not null } && range.Contains(new SemVersion(2)))
        {
            return new Finding(
                AlsoV1,
                $"{Quote(branch)} also hits every release of v1. Did you mean \">=2.0.0 {branch}\"? If v1 is affected too, start with \">=1.0.0\"."
            );
        }

        return null;
    }

    private static string? MissingOperator(string branch)
    {
        if (HyphenWithoutSpaces().Match(branch) is { Success: true } ends)
        {
            return $"{ends.Groups[1]} - {ends.Groups[2]}";
        }

        var terms = Term().Matches(branch).Select(term => (Operator: term.Groups[1].Value, Version: term.Groups[2].Value)).ToList();

        // "2.x <2.50.0" is sound. In "16.x <20" the bound has no effect, so ">=" was meant.
        bool IsPinned(string version) =>
            PlainVersion().IsMatch(version) || (version is not ("*" or "x" or "X") && Spans(version) == Spans(branch));
        var bare = terms.FindIndex(term => term.Operator is "" or "=" && IsPinned(term.Version));
        if (terms.Count < 2 || bare < 0 || terms.Exists(term => term.Version == "-"))
        {
            return null;
        }

        if (terms.TrueForAll(term => term.Operator is "" or "="))
        {
            return string.Join(" || ", terms.Select(term => term.Version));
        }

        var hasUpperBound = terms.Exists(term => term.Operator.StartsWith('<'));
        terms[bare] = (hasUpperBound ? ">=" : "<=", terms[bare].Version);
        return string.Join(' ', terms.Select(term => term.Operator + term.Version));
    }

    private static string Spans(string range) => string.Join(' ', new VersionRange(range).Intervals);

    // The notations of Maven, NuGet and pip, and what people write in prose.
    private static string? InNpmSyntax(string text)
    {
        var meant = Interval().Match(text) is { Success: true } interval ? FromBrackets(interval) : WithoutSlips(text);
        var branches = meant.Split("||", StringSplitOptions.TrimEntries);
        meant = string.Join(" || ", branches.Select(branch => MissingOperator(branch) ?? branch));
        return !branches.Contains("") && new VersionRange(meant).Intervals.Count > 0 ? meant : null;
    }

    private static string FromBrackets(Match interval)
    {
        var from = interval.Groups["from"].Value;
        var to = interval.Groups["to"].Value;
        var above = interval.Groups["opening"].Value == "[" ? ">=" : ">";
        var below = interval.Groups["closing"].Value == "]" ? "<=" : "<";
        var lower = from.Length == 0 ? "" : above + from;
        var upper = to.Length == 0 ? "" : below + to;
        return $"{lower} {upper}";
    }

    private static string WithoutSlips(string text)
    {
        var mended = SafeText.Line(text);
        foreach (var (wrong, right) in Slips)
        {
            mended = Regex.Replace(mended, wrong, right, RegexOptions.IgnoreCase);
        }

        return mended;
    }

    [GeneratedRegex(@"([<>=~^]*)\s*([^\s<>=~^]+)")]
    private static partial Regex Term();

    [GeneratedRegex(@"^v?\d+\.\d+(\.\d+([-+].*)?)?$")]
    private static partial Regex PlainVersion();

    [GeneratedRegex(@"^(v?\d+\.\d+\.\d+)-(v?\d+\.\d+\.\d+)$")]
    private static partial Regex HyphenWithoutSpaces();

    [GeneratedRegex(@"^\s*(?<opening>[\[(])\s*(?<from>[^,\s]*)\s*,\s*(?<to>[^\s\])]*)\s*(?<closing>[\])])\s*$")]
    private static partial Regex Interval();
}
