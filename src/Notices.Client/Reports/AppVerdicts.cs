namespace Notices.Client;

/// <summary>One app's evidence, and the verdicts on it that are not clear.</summary>
internal sealed record AppVerdicts(App App, Matcher Matcher, IReadOnlyList<Verdict> Concerns)
{
    public Evidence Evidence => Matcher.Evidence;

    /// <summary>The old package versions that the tree was made with, if they were checked as well as the installed ones.</summary>
    public IReadOnlyList<Fact> Outdated { get; private init; } = [];

    /// <summary>Judges the app at its installed versions.</summary>
    public static AppVerdicts AsInstalled(App app, List<Notice> notices)
    {
        // Learning whether the tree is fresh means looking at the source files. What is clear with a stale tree is clear with a fresh one
        // too, so that is put off until some notice on a library is not clear.
        var presumed = Of(app, notices, Freshness.Presumed(app));
        if (presumed.Evidence.Tree != TreeState.Stale || !presumed.Concerns.Any(IsAboutLibrary))
        {
            return presumed;
        }

        var matcher = new Matcher(Weighing.AsInstalled(app, Freshness.Of(app)));
        var concerns = new List<Verdict>(presumed.Concerns.Count);
        foreach (var verdict in presumed.Concerns)
        {
            if ((IsAboutLibrary(verdict) ? matcher.Concern(verdict.Notice) : verdict) is { } concern)
            {
                concerns.Add(concern);
            }
        }

        return new AppVerdicts(app, matcher, concerns);
    }

    /// <summary>
    /// Judges the app at its installed versions, and always finds out whether the tree is fresh. That may matter at the planned versions
    /// even if it does not now.
    /// </summary>
    public static AppVerdicts BeforeUpgrade(App app, List<Notice> notices) => Of(app, notices, Freshness.Of(app));

    /// <summary>
    /// Judges the app at its installed versions and at its assembly's, since a pipeline may deploy that assembly. The worse verdict
    /// counts.
    /// </summary>
    public static AppVerdicts AsInstalledOrSynthesized(App app, List<Notice> notices)
    {
        var installed = AsInstalled(app, notices);
        if (Weighing.Outdated(app) is not { Count: > 0 } outdated)
        {
            return installed;
        }

        var known = installed.Concerns.ToDictionary<Verdict, Notice>(verdict => verdict.Notice, ReferenceEqualityComparer.Instance);
        var matcher = new Matcher(Weighing.AsInstalledOrSynthesized(app, Freshness.Of(app)));
        Verdict Worse(Notice notice)
        {
            var synthesized = matcher.Explain(notice);
            return known.GetValueOrDefault(notice) is { } own && own.Outcome >= synthesized.Outcome ? own : synthesized;
        }

        var concerns = notices.ConvertAll(Worse).FindAll(verdict => verdict.Outcome != Outcome.Clear);
        return installed with { Concerns = concerns, Outdated = outdated };
    }

    private static bool IsAboutLibrary(Verdict verdict) => verdict.Notice.Components.Any(component => component.Name.IsLibrary);

    private static AppVerdicts Of(App app, List<Notice> notices, Freshness freshness)
    {
        var matcher = new Matcher(Weighing.AsInstalled(app, freshness));
        return new AppVerdicts(app, matcher, [.. matcher.Concerns(notices)]);
    }
}
