namespace Notices.Client;

/// <summary>How a notice stood in the baseline.</summary>
/// <param name="Outcome">Clear also where it was acknowledged, or the app was not there.</param>
/// <param name="Remedy">What settles it, where it was undecided or possible.</param>
internal sealed record Earlier(Outcome Outcome, string? Remedy)
{
    public static Earlier Clear { get; } = new(Outcome.Clear, null);
}

/// <summary>The apps of another checkout, which those of a change are compared with. Apps pair by path.</summary>
internal sealed class Baseline
{
    private readonly BaselineFolder folder;
    private readonly FeedSet feeds;
    private readonly AcknowledgementStore store;
    private readonly Dictionary<string, FoundApp> apps;

    /// <exception cref="NoticesException">The two sides would share an assembly.</exception>
    public Baseline(BaselineFolder folder, Findings change, NoticesOptions changeOptions)
    {
        var options = folder.ForBaseline(changeOptions);
        var findings = Findings.OfBaseline(change.Feeds, options);
        this.folder = folder;
        feeds = change.Feeds;
        store = new AcknowledgementStore(findings.Scope.Project, options.Environment);
        apps = Gaps.NothingToCheck(findings, options) is null ? findings.Apps.ToDictionary(found => found.App.Folder.Path) : [];
        foreach (var found in change.Apps)
        {
            RefuseSharedAssembly(found, changeOptions, options);
        }
    }

    /// <summary>How each of the notices that concern an app of the change stood before.</summary>
    public Func<Notice, Earlier> Before(Judgement changed)
    {
        if (changed.Concerns.Count == 0 || Counterpart(changed.Found) is not { } found)
        {
            return _ => Earlier.Clear;
        }

        var acknowledgements = store.ReadFor(found.App.Folder);
        var open = changed.Concerns.Select(verdict => verdict.Notice).Where(notice => acknowledgements.Hiding(notice) is null);
        var verdicts = Judgement.AsInstalledOrSynthesized(found with { Notices = [.. open] }, feeds).Concerns;
        var byNotice = verdicts.ToDictionary<Verdict, Notice>(verdict => verdict.Notice, ReferenceEqualityComparer.Instance);
        return notice =>
            byNotice.GetValueOrDefault(notice) switch
            {
                { Match: { } match } verdict => new Earlier(verdict.Outcome, match.Remedy),
                { Needs: [var need, ..] } when found.App.IsCdkApp || !changed.Found.App.IsCdkApp => new Earlier(Outcome.Undecided, need.Remedy),
                _ => Earlier.Clear,
            };
    }

    /// <summary>Whether both sides have the app, and neither has a fresh tree of it.</summary>
    public bool LacksTrees(FoundApp changed)
    {
        static bool Lacks(App app) => Freshness.Of(app).State != TreeState.Fresh;
        return changed.App.IsCdkApp && Counterpart(changed) is { } found && Lacks(changed.App) && Lacks(found.App);
    }

    private static string? AssemblyPlace(FoundApp found, NoticesOptions options)
    {
        var named = found.Path == "." && options.AssemblyDirectory is { } given ? options.Environment.Host.FullPath(given) : null;
        var place = named ?? (options.Detect ? found.App.Folder.OutputFolder : null);
        return place is null ? null : Paths.WithoutLinks(Path.TrimEndingDirectorySeparator(place));
    }

    private FoundApp? Counterpart(FoundApp changed) => apps.GetValueOrDefault(folder.Counterpart(changed.App.Folder.Path));

    private void RefuseSharedAssembly(FoundApp changed, NoticesOptions changeOptions, NoticesOptions options)
    {
        if (Counterpart(changed) is { } found && AssemblyPlace(found, options) is { } place && place == AssemblyPlace(changed, changeOptions))
        {
            throw new NoticesException(
                $"{place}: the change and its baseline would share this assembly. Give each side its own, by a path that starts in its folder."
            );
        }
    }
}
