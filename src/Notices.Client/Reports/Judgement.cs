namespace Notices.Client;

/// <summary>The second step: one app's evidence, and the verdicts on it that are not clear.</summary>
internal sealed record Judgement(FoundApp Found, Evidence Evidence, IReadOnlyList<Verdict> Concerns)
{
    /// <summary>What an upgrade has left behind in the assembly, where that was tested too.</summary>
    public IReadOnlyList<Fact> Outdated { get; private init; } = [];

    /// <summary>The app at its installed versions.</summary>
    public static Judgement AsInstalled(FoundApp found, FeedSet feeds)
    {
        // What is clear on a stale tree is clear on a fresh one, so the source is looked at only if something is not.
        var live = feeds.Live(found.Notices).ToList();
        var presumed = Of(found, live, Freshness.Presumed(found.App));
        var isAboutLibraries = presumed.Concerns.Any(verdict => verdict.Notice.Components.Any(component => component.Name.IsLibrary));
        if (presumed.Evidence.Tree != TreeState.Stale || !isAboutLibraries)
        {
            return presumed;
        }

        return Of(found, [.. presumed.Concerns.Select(verdict => verdict.Notice)], Freshness.Of(found.App));
    }

    /// <summary>The app at its installed versions, for a question about other versions, at which the tree's age may matter though now it does not.</summary>
    public static Judgement Thorough(FoundApp found, FeedSet feeds) => Of(found, [.. feeds.Live(found.Notices)], Freshness.Of(found.App));

    /// <summary>The app at its installed versions and at its assembly's, which a pipeline may deploy as it is.</summary>
    public static Judgement AsInstalledOrSynthesized(FoundApp found, FeedSet feeds)
    {
        var installed = AsInstalled(found, feeds);
        if (Weighing.Outdated(found.App) is not { Count: > 0 } outdated)
        {
            return installed;
        }

        var known = installed.Concerns.ToDictionary<Verdict, Notice>(verdict => verdict.Notice, ReferenceEqualityComparer.Instance);
        var matcher = new Matcher(Weighing.AsInstalledOrSynthesized(found.App, Freshness.Of(found.App)));
        var concerns = new List<Verdict>();
        foreach (var notice in feeds.Live(found.Notices))
        {
            var synthesized = matcher.Explain(notice);
            concerns.Add(known.GetValueOrDefault(notice) is { } own && own.Outcome >= synthesized.Outcome ? own : synthesized);
        }

        return installed with
        {
            Concerns = concerns.FindAll(verdict => verdict.Outcome != Outcome.Clear),
            Outdated = outdated,
        };
    }

    private static Judgement Of(FoundApp found, List<Notice> notices, Freshness freshness)
    {
        var evidence = Weighing.AsInstalled(found.App, freshness);
        return new Judgement(found, evidence, [.. new Matcher(evidence).Concerns(notices)]);
    }
}
