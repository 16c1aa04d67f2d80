namespace Notices.Client;

/// <summary>One app's evidence, and the verdicts on it that are not clear.</summary>
internal sealed record AppVerdicts(App App, Matcher Matcher, IReadOnlyList<Verdict> Concerns)
{
    public Evidence Evidence => Matcher.Evidence;

    /// <summary>The tree's packages at versions that the app has since left, where those were tested too.</summary>
    public IReadOnlyList<Fact> Outdated { get; private init; } = [];

    /// <summary>The app at its installed versions.</summary>
    public static AppVerdicts AsInstalled(App app, List<Notice> notices)
    {
        // What is clear on a stale tree is clear on a fresh one, so the source is looked at only if something is not.
        var presumed = Of(app, notices, Freshness.Presumed(app));
        var isAboutLibraries = presumed.Concerns.Any(verdict => verdict.Notice.Components.Any(component => component.Name.IsLibrary));
        if (presumed.Evidence.Tree != TreeState.Stale || !isAboutLibraries)
        {
            return presumed;
        }

        return Of(app, [.. presumed.Concerns.Select(verdict => verdict.Notice)], Freshness.Of(app));
    }

    /// <summary>The same, always with a look at the source. At the planned versions the tree's age may matter, even if now it does not.</summary>
    public static AppVerdicts BeforeUpgrade(App app, List<Notice> notices) => Of(app, notices, Freshness.Of(app));

    /// <summary>The app at its installed versions and at its assembly's, which a pipeline may deploy as it is.</summary>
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

        return installed with { Concerns = notices.ConvertAll(Worse).FindAll(verdict => verdict.Outcome != Outcome.Clear), Outdated = outdated };
    }

    private static AppVerdicts Of(App app, List<Notice> notices, Freshness freshness)
    {
        var matcher = new Matcher(Weighing.AsInstalled(app, freshness));
        return new AppVerdicts(app, matcher, [.. matcher.Concerns(notices)]);
    }
}
