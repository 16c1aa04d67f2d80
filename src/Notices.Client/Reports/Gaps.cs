namespace Notices.Client;

/// <summary>Says what went unchecked.</summary>
internal static class Gaps
{
    private const int Named = 3;

    /// <summary>Returns the gaps that may hide any notice, such as an app that cannot be read.</summary>
    public static IEnumerable<Gap> Of(Inputs inputs, NoticesOptions options)
    {
        var settings = inputs.Apps.Select(app => app.Folder.Settings.Fault).OfType<string>().Where(_ => options.Detect);
        var unsearched = inputs.Scope.Unreadable.Select(folder =>
            $"{inputs.Scope.Project.Show(folder)}, which cannot be listed and may hold an app: list it under \"ignore\" in .notices.json"
        );
        string?[] doubts = [NothingToCheck(inputs, options), Misspelling(inputs.Feeds, options.Facts)];
        var wayOut = inputs.Scope.Below.Count > 0 ? " If that is no app, list it under \"ignore\" in .notices.json." : "";
        return settings
            .Select(fault => $"the project's settings: {fault}{wayOut}")
            .Concat(inputs.Faults)
            .Concat(unsearched)
            .Concat(doubts.OfType<string>())
            .Concat(inputs.Feeds.States.SelectMany(Skipped))
            .Select(description => new Gap(SafeText.Line(description), IsDecisive: true));
    }

    /// <summary>Returns the gaps for undecided notices, one for each remedy.</summary>
    public static IEnumerable<Gap> Of(IEnumerable<UndecidedNotice> undecided, bool hasSeveralApps)
    {
        var open = undecided.Where(notice => notice is { Acknowledgement: null, InBaseline: false });
        foreach (var same in open.GroupBy(notice => notice.IsDecisive ? $"decisive: {notice.Remedy}" : notice.Remedy))
        {
            var first = same.First();
            var distinct = same.DistinctBy(notice => notice.Verdict.Notice, ReferenceEqualityComparer.Instance).ToList();
            var count = distinct.Count;
            var apps = hasSeveralApps ? $" in {Words.FirstFew([.. same.Select(notice => notice.Project).Distinct()], Named)}" : "";
            var needed = distinct.Select(notice => Subject(notice.Verdict.Needs[0].Component.Name));
            var subjects = Words.FirstFew([.. needed.Distinct()], Named);
            yield return new Gap(SafeText.Line($"{Words.Count(count, "notice")} on {subjects}{apps}: {first.Remedy}"), first.IsDecisive)
            {
                Notices = count,
            };
        }
    }

    /// <summary>Names the apps of which neither a change nor its baseline has a fresh tree.</summary>
    public static IEnumerable<Gap> Uncompared(List<string> apps)
    {
        var place = apps is ["."] ? "" : $" in {Words.FirstFew(apps, Named)}";
        var description =
            $"constructs were not compared{place}, since neither side has a fresh tree. To compare them, run cdk synth on both";
        return apps.Count == 0 ? [] : [new Gap(description, IsDecisive: false) { IsAboutBaseline = true }];
    }

    /// <summary>
    /// Returns a warning that names the apps below this one, or null if there are none. A check in an app's own folder skips them, and
    /// must not look as if it had cleared them.
    /// </summary>
    public static string? AppsLeftOut(Scope scope, NoticesOptions options)
    {
        if (!scope.Project.Settings.MayNameApp || options is not { Detect: true, Recursive: false, AssemblyDirectory: null })
        {
            return null;
        }

        try
        {
            var below = scope.Searched(options).Below;
            var names = Words.FirstFew([.. below.Select(scope.PathOf)], Named);
            return below.Count == 0 ? null : $"only this app was checked, not {names} below it. To check all, add --recursive";
        }
        catch (NoticesException)
        {
            // The search was only for this warning, so its failure must not fail the check.
            return null;
        }
    }

    /// <summary>What a name is about, for a list of things that went unchecked.</summary>
    public static string Subject(ComponentName name) =>
        name.Kind switch
        {
            ComponentKind.Bootstrap => "bootstrap versions",
            ComponentKind.Language => "the language",
            ComponentKind.Cli => "the CLI",
            ComponentKind.Node => "Node.js",
            _ when name.Kind == ComponentKind.Framework || Packages.IsFramework(name.Package) => "the framework",
            _ => name.Package ?? name.Text,
        };

    public static string? NothingToCheck(Inputs inputs, NoticesOptions options)
    {
        if (inputs.Apps is not [{ IsCdkApp: false } only] || options.AssemblyDirectory is not null || options.Facts.Count > 0)
        {
            return null;
        }

        // A package that the feeds ask about shows that this is the right folder. A CLI that is only on PATH does not.
        bool IsAsked(string package) =>
            inputs.Feeds.Asked.Any(name => (name.Kind == ComponentKind.Cli ? Packages.Cli : name.Package) == package);
        var packages = only.Packages.Select(package => package.Package).Where(package => package != Packages.Cli).Concat(only.OwnPackages);
        if (packages.Any(IsAsked))
        {
            return null;
        }

        return options.Detect
            ? "the project, since no cdk.json is in, above or below this folder: give --project DIR or --component NAME@VERSION"
            : "the project, since --no-detect is on: give --component NAME@VERSION or --assembly DIR";
    }

    private static string? Misspelling(FeedSet feeds, IReadOnlyList<Fact> stated)
    {
        static string Question(string typed, string meant) =>
            $"No feed knows \"{typed}\", so is that misspelt? Give --component {meant}@VERSION";

        var custom = stated.Where(fact => fact.Name.Kind == ComponentKind.Custom).Select(fact => fact.Name.Text).ToList();
        if (custom.Count == 0)
        {
            return null;
        }

        var used = feeds.All.SelectMany(notice => notice.Components).Select(component => component.Name.Package ?? component.Name.Text);
        var known = feeds.States.SelectMany(feed => feed.Feed?.CustomComponents ?? []).Concat(used);
        var strange = custom.Except(known).ToList();
        foreach (var typed in strange)
        {
            var meant = typed == "cdk" ? "cli" : Spelling.Nearest(typed, ["framework", Packages.CdkV2, "cli"]);
            if (meant is not null && feeds.Asked.Any(name => name.Kind != ComponentKind.Custom))
            {
                return $"{meant}. {Question(typed, meant)}";
            }
        }

        var lacking = feeds.Asked.Where(name => name.Kind == ComponentKind.Custom).Select(name => name.Text).Except(custom).ToList();
        return strange.Count > 0 && lacking.Count > 0 ? $"{Words.FirstFew(lacking, Named)}. {Question(strange[0], lacking[0])}" : null;
    }

    private static IEnumerable<string> Skipped(FeedState feed)
    {
        var skipped = feed.Feed?.Skipped ?? [];
        var named = skipped.Take(Named).Select(notice => $"{notice} ({feed.Source})");
        return skipped.Count > Named ? named.Append($"{Words.Count(skipped.Count - Named, "more broken notice")} ({feed.Source})") : named;
    }
}
