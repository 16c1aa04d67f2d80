namespace Notices.Client;

/// <summary>The baseline's verdict on a notice.</summary>
/// <param name="Outcome">It is also clear if the baseline has acknowledged the notice, or lacks the app.</param>
/// <param name="Remedy">What settles it, where it was undecided or possible.</param>
internal sealed record BaselineVerdict(Outcome Outcome, string? Remedy)
{
    public static BaselineVerdict Clear { get; } = new(Outcome.Clear, null);
}

/// <summary>The apps of another checkout, which those of a change are compared with. Apps pair by path.</summary>
internal sealed class Baseline
{
    private readonly BaselineFolder folder;
    private readonly AcknowledgementStore store;
    private readonly Dictionary<string, App> apps;

    /// <exception cref="NoticesException">The two sides would share an assembly.</exception>
    public Baseline(BaselineFolder folder, Inputs change, NoticesOptions changeOptions)
    {
        var options = folder.ForBaseline(changeOptions);
        var inputs = Inputs.OfBaseline(change.Feeds, options);
        this.folder = folder;
        store = new AcknowledgementStore(inputs.Scope.Project, options.Environment);
        apps = Gaps.NothingToCheck(inputs, options) is null ? inputs.Apps.ToDictionary(app => app.Folder.Path) : [];
        foreach (var changed in change.Apps)
        {
            var place = Counterpart(changed) is { } app ? AssemblyPlace(app, inputs, options) : null;
            if (place is not null && place == AssemblyPlace(changed, change, changeOptions))
            {
                throw new NoticesException(
                    $"{place}: the change and its baseline would share this assembly. Give a relative path, so that each has its own."
                );
            }
        }
    }

    /// <summary>Returns a lookup of the baseline's verdict on each notice that is not clear in the changed app.</summary>
    public Func<Notice, BaselineVerdict> Before(AppVerdicts changed)
    {
        if (changed.Concerns.Count == 0 || Counterpart(changed.App) is not { } app)
        {
            return _ => BaselineVerdict.Clear;
        }

        var acknowledgements = store.ReadFor(app.Folder);
        var open = changed.Concerns.Select(verdict => verdict.Notice).Where(notice => acknowledgements.Hiding(notice) is null);
        var before = AppVerdicts.AsInstalledOrSynthesized(app, [.. open]);
        var byNotice = before.Concerns.ToDictionary<Verdict, Notice>(verdict => verdict.Notice, ReferenceEqualityComparer.Instance);

        // A stale tree confirms a notice without testing its condition, which the change may be the first to meet.
        var onlyChangeHasTemplates = before.Evidence.Tree != TreeState.Fresh && changed.Evidence.Templates is not null;
        return notice =>
            byNotice.GetValueOrDefault(notice) switch
            {
                { Match.Conditions: [_, ..] } when onlyChangeHasTemplates =>
                    new BaselineVerdict(Outcome.Possible, before.Evidence.TreeRemedy),
                { Match: { } match } verdict => new BaselineVerdict(verdict.Outcome, match.Remedy),
                { Needs: [var need, ..] } when app.IsCdkApp || !changed.App.IsCdkApp => new BaselineVerdict(Outcome.Undecided, need.Remedy),
                _ => BaselineVerdict.Clear,
            };
    }

    /// <summary>Whether both sides have the app, and neither has a fresh tree of it.</summary>
    public bool LacksTrees(App changed)
    {
        static bool Lacks(App app) => Freshness.Of(app).State != TreeState.Fresh;
        return changed.IsCdkApp && Counterpart(changed) is { } app && Lacks(changed) && Lacks(app);
    }

    private static string? AssemblyPlace(App app, Inputs inputs, NoticesOptions options)
    {
        var isRoot = app.Folder == inputs.Scope.Project;
        var named = isRoot && options.AssemblyDirectory is { } given ? options.Environment.Host.FullPath(given) : null;
        var place = named ?? (options.Detect ? app.Folder.OutputFolder : null);
        return place is null ? null : Paths.WithoutLinks(Path.TrimEndingDirectorySeparator(place));
    }

    private App? Counterpart(App changed) => apps.GetValueOrDefault(folder.Counterpart(changed.Folder.Path));
}
