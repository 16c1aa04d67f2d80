namespace Notices.GitHubSync;

/// <summary>Reads GitHub, and works out how it differs from a feed. It writes nothing.</summary>
/// <param name="say">Takes lines of progress.</param>
public sealed class SyncPlanner(GitHubIssues github, Feed feed, SyncSettings settings, DateTimeOffset now, Action<string> say)
{
    private readonly ILookup<NoticeId, Notice> live = feed.Notices.Where(notice => !notice.IsExpired(now)).ToLookup(notice => notice.Id);
    private readonly HashSet<NoticeId> listed = [.. feed.Notices.Select(notice => notice.Id)];
    private readonly IssueBody bodies = new(feed.Repository);

    /// <summary>For the whole feed. An issue that the label's pages hold costs no request of its own.</summary>
    /// <exception cref="NoticesException">GitHub is out of reach, or does not show the feed's repository.</exception>
    public async Task<SyncPlan> PlanAsync()
    {
        var failures = new List<string>();
        var labelled = new LabelledIssues(github, feed.Repository, failures);
        await labelled.PageAsync(feed.Repository);
        var found = await FindAsync([.. live.Select(issue => issue.Key)], failures, labelled);
        foreach (var repository in found.Values.Select(issue => issue.Home.Repository).Concat(settings.AlsoIn))
        {
            await labelled.PageAsync(repository);
        }

        // An issue whose notice could not be looked up may well be that notice's.
        var homes = found.Values.Select(issue => issue.Home).ToHashSet();
        var withdrawals = labelled
            .All.Where(issue => !issue.IsPullRequest && !homes.Contains(issue.Home))
            .Select(Withdrawal)
            .Where(change => change.Ids.Count > 0 && !change.Ids.Any(id => live.Contains(id) && !found.ContainsKey(id)));
        return new SyncPlan([.. found.GroupBy(pair => pair.Value.Home).Select(Update), .. withdrawals], failures);
    }

    /// <summary>For the one issue of an event; empty if that is not a live notice's. Withdrawals are left to a whole run and its guard.</summary>
    public async Task<SyncPlan> PlanAsync(IssueEvent happened)
    {
        var failures = new List<string>();
        async Task<List<IssueChange>> Among(IEnumerable<NoticeId> ids, List<string> faults)
        {
            var found = await FindAsync([.. ids.Distinct().Where(live.Contains)], faults);
            var concerned = found.Where(pair => pair.Key == happened.Issue || pair.Value.Home == happened.Issue);
            return [.. concerned.GroupBy(pair => pair.Value.Home).Select(Update)];
        }

        // A record counts only if its number really leads to this issue.
        var changes = await Among(happened.Bodies.SelectMany(Section.RecordsIn).Prepend(happened.Issue), failures);
        if (changes is [] && failures is [] && await IsLabelledAsync(happened))
        {
            changes = await Among(live.Select(issue => issue.Key), []);
        }

        return new SyncPlan(changes, failures);
    }

    /// <exception cref="NoticesException">The plan withdraws too many notices, expiries aside.</exception>
    public void GuardRemovals(SyncPlan plan)
    {
        bool IsExpiry(IssueChange change) => change.IsWithdrawal && change.Ids.Any(listed.Contains);

        var mirrored = plan.Issues.Where(change => bodies.RecordsIn(change.OldBody).Count > 0 && !IsExpiry(change)).ToList();
        var withdrawn = mirrored.Where(change => change.IsWithdrawal).Select(change => change.Ids[0]);
        RemovalGuard.Check([.. withdrawn], mirrored.Count);
    }

    // An issue of another repository is asked, since only a notice's would be relayed from there in the first place.
    private async Task<bool> IsLabelledAsync(IssueEvent happened)
    {
        if (happened.Labels.Contains(SyncSettings.NoticeLabel, StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        if (happened.Issue.Repository == feed.Repository)
        {
            return false;
        }

        var found = await FindAsync([happened.Issue], failures: []);
        return found.Values.Any(issue => issue.Has(SyncSettings.NoticeLabel));
    }

    private async Task<Dictionary<NoticeId, RemoteIssue>> FindAsync(
        List<NoticeId> ids,
        List<string> failures,
        LabelledIssues? labelled = null
    )
    {
        var found = new Dictionary<NoticeId, RemoteIssue>();
        foreach (var (index, id) in ids.Index())
        {
            try
            {
                var issue = await github.ReadAsync(id, place => labelled?.FindAsync(place) ?? Task.FromResult<RemoteIssue?>(null));
                if (!issue.IsPullRequest)
                {
                    found[id] = issue;
                }
                else if (live.Contains(id) && live[id].All(notice => notice.Aliases.Count > 0))
                {
                    // A security fix often has no public issue.
                    say($"{id} is the pull request of an advisory, and is left as it is.");
                }
                else
                {
                    failures.Add($"{id}: it is a pull request.");
                }
            }
            catch (GitHubRefusal e)
            {
                failures.Add($"{id}: {e.Message}");
            }

            if ((index + 1) % 20 == 0)
            {
                say($"Read {index + 1} of {ids.Count} issues.");
            }
        }

        return found;
    }

    // After transfers, two numbers can lead to one issue.
    private IssueChange Update(IGrouping<NoticeId, KeyValuePair<NoticeId, RemoteIssue>> same)
    {
        var ids = same.Select(pair => pair.Key).OrderBy(id => id.IssueNumber).ToList();
        var issue = same.First().Value;
        var section = Section.Render([.. ids.SelectMany(id => live[id])], settings.EditUrl);
        var wanted = settings.Labels.Prepend(SyncSettings.NoticeLabel).Distinct(StringComparer.OrdinalIgnoreCase);
        return new IssueChange(ids, issue, body => bodies.With(body, section))
        {
            LabelsToAdd = [.. wanted.Where(label => !issue.Has(label))],
        };
    }

    // The label stays while another feed has a section there.
    private IssueChange Withdrawal(RemoteIssue issue)
    {
        var ids = bodies.RecordsIn(issue.Body);
        if (listed.Contains(issue.Home) && !ids.Contains(issue.Home))
        {
            ids.Add(issue.Home);
        }

        var hasAnotherFeed = Markers.PartsOf(bodies.Without(issue.Body)).Exists(part => part.Records.Count > 0);
        return new IssueChange(ids, issue, bodies.Without)
        {
            IsWithdrawal = true,
            LabelsToRemove = hasAnotherFeed ? [] : [SyncSettings.NoticeLabel],
        };
    }
}
