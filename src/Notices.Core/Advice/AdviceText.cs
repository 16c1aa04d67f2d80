namespace Notices.Core;

/// <summary>Advice in words.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AdviceText
{
    private const int MostIds = 6;
    private const string MigrationGuide = "https://docs.aws.amazon.com/cdk/v2/guide/migrating-v2.html";

    /// <summary>
    /// Returns the advice that is worth printing. It leaves out a module's part of the library's advice, and advice without an upgrade
    /// whose notices another upgrade clears.
    /// </summary>
    public static IEnumerable<Advice> WorthSaying(IReadOnlyList<Advice> all)
    {
        var cleared = all.SelectMany(advice => advice.Clears).ToHashSet<Notice>(ReferenceEqualityComparer.Instance);
        return all.Where(advice => advice.Leader is null && (advice.To is not null || !advice.Remains.All(cleared.Contains)));
    }

    /// <summary>Says what the upgrade clears and brings, which notices remain, and what else must be upgraded.</summary>
    public static string Sentences(Advice advice)
    {
        var name = Label(advice.Name);

        // These are computed first: nested interpolation makes the array pool calibrate itself, which is 2% of the client's run.
        var cleared = Ids(advice.Clears);
        var brought = Ids(advice.Brings);
        var clears = advice.To is null ? null : $"{name} {advice.To} clears {cleared}.";
        var brings = advice.Brings.Count > 0 ? $"It brings {brought}." : null;
        var cli = advice.NeedsCli is { } needed ? $"It needs the CDK CLI {needed} or later." : null;
        string?[] sentences = [clears, brings, Remainder(advice, name), WayBack(advice), cli, ShouldFollow(advice)];
        return SafeText.Line(string.Join(' ', sentences.OfType<string>()));
    }

    /// <summary>"notice 7", or "notices 7, 8 and 9".</summary>
    public static string Ids(IReadOnlyList<Notice> notices)
    {
        var ids = notices.Select(notice => FormattableString.Invariant($"{notice.Id.IssueNumber}")).Distinct().ToList();
        var firstFew = Words.FirstFew(ids, MostIds);
        return ids.Count switch
        {
            0 => "none",
            1 => $"notice {ids[0]}",
            _ => $"notices {firstFew}",
        };
    }

    /// <summary>Returns the name to print: "CDK CLI" for <c>cli</c>, and any other unchanged.</summary>
    public static string Label(string name) => name == "cli" ? "CDK CLI" : name;

    /// <summary>Returns the sentence that names the <see cref="Advice.ShouldFollow"/> modules, or null if there are none.</summary>
    internal static string? ShouldFollow(Advice advice)
    {
        if (advice.ShouldFollow.Count == 0)
        {
            return null;
        }

        var modules = Words.List(advice.ShouldFollow);
        return $"{modules} should follow to the same version, if there is such a release.";
    }

    private static string? WayBack(Advice advice) =>
        advice switch
        {
            { Back: null } => null,
            { Name: "cli" } => $"The last safe release is {advice.Back}.",
            _ => $"The last safe release is {advice.Back}, but going back can replace resources.",
        };

    private static string? Remainder(Advice advice, string name)
    {
        var left = advice.Remains.Except<Notice>(advice.Brings, ReferenceEqualityComparer.Instance).ToList();
        var isV1 = advice.From?.Major == 1 && advice.Name is Packages.CdkV1 or "cli";
        return advice switch
        {
            _ when left.Count == 0 => null,
            _ when isV1 => $"No release of {name} v1 clears {Ids(left)}. Only v2 helps: {MigrationGuide}",
            _ => $"No fix yet in {name} {advice.From?.Major}.x for {Ids(left)}.",
        };
    }
}
