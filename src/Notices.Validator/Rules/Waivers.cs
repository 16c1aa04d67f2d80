using static Notices.Validator.Quoting;

namespace Notices.Validator;

/// <summary>A notice's <c>allow</c>, which waives rules for it alone.</summary>
internal static class Waivers
{
    public static readonly Rule NotWaivable = new(
        "N075",
        Severity.Error,
        "`allow` names a code that is no rule's, or that cannot be waived."
    );
    public static readonly Rule Unused = new("N076", Severity.Warning, "`allow` waives a rule that the notice does not break.");

    /// <summary>The notice's faults without the waived ones, and with those of the waivers themselves.</summary>
    public static IEnumerable<Diagnostic> Apply(NoticeEntry notice, List<Diagnostic> faults)
    {
        var waivers = (notice["allow"]?.Children ?? []).Where(waiver => waiver.Text?.Trim().Length > 0).ToList();
        var waived = waivers.Select(waiver => waiver.Key!).Where(CanBeWaived).ToHashSet();
        var own = waivers.Select(waiver =>
            FaultOf(waiver.Key!, notice, faults) is { } finding ? notice.Report(finding.Rule, waiver, finding.Message) : null
        );
        return faults.Where(fault => !waived.Contains(fault.Code)).Concat(own.OfType<Diagnostic>());
    }

    private static bool CanBeWaived(string code)
    {
        var isOfSyntaxOrSchema = code is ['N', '0', '0' or '1', _];
        return !isOfSyntaxOrSchema && code != NotWaivable.Code && !ReaderHarm.Codes.Contains(code);
    }

    private static Finding? FaultOf(string code, NoticeEntry notice, List<Diagnostic> faults)
    {
        if (!FeedValidator.Rules.Any(rule => rule.Code == code))
        {
            return new Finding(NotWaivable, $"{Quote(code)} is no rule's code. Use the code of the fault, such as \"N044\".");
        }

        if (!CanBeWaived(code))
        {
            return new Finding(NotWaivable, $"{code} cannot be waived, since that fault costs readers the notice or harms them. Mend it.");
        }

        // These come only with --base or --check-issues, or depend on the other notices.
        Rule[] occasional = [FeedRules.BornExpired, IdRules.Reused, MeaningRules.AdvisedIsHit, MeaningRules.HitsAdvised];
        var isOccasional = IssueRules.IsTheirs(code) || occasional.Any(rule => rule.Code == code);

        // Earlier releases of the tool need this waiver whatever the text says.
        var isForNoFix = notice.SaysNoFixYet && (code == RangeRules.NoUpperBound.Code || code == ReleaseRules.FutureReleases.Code);
        return isOccasional || isForNoFix || faults.Exists(fault => fault.Code == code)
            ? null
            : new Finding(Unused, $"This notice does not break {code}. Remove the waiver.");
    }
}
