using System.CommandLine;
using DiffPlex.Renderer;
using Notices.GitHubSync;

namespace Notices.Admin;

internal sealed class SyncCommand(Surroundings around)
{
    /// <summary>The most that GitHub puts into a webhook's payload.</summary>
    private const int EventLimit = 25 << 20;

    private readonly Argument<string> feed = FeedFile.Argument();
    private readonly GitHubOptions github = new(around);
    private readonly Option<bool> allowRemovals = PublishCommand.AllowRemovalsOption();
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Show each issue's diff, and write nothing." };
    private readonly Option<bool> check = new("--check") { Description = "Exit 1 if an issue differs from the feed, and write nothing." };
    private readonly Option<string> happened = new("--event")
    {
        HelpName = "FILE",
        Description = "The payload of an issues webhook. Mend only that issue, and say why in a comment.",
    };
    private readonly Option<string[]> labels = new("--label")
    {
        HelpName = "L",
        Description = "A label to add beside \"notice\"; repeatable. Default: p0 and management/tracking.",
    };
    private readonly Option<string[]> alsoIn = new("--also-in")
    {
        HelpName = "OWNER/NAME",
        Description = "Another repository that may hold withdrawn notices' issues; repeatable.",
    };
    private readonly Option<string> repository = new("--repository")
    {
        HelpName = "OWNER/NAME",
        Description = "Refuse a feed whose issues are in another repository.",
    };
    private readonly Option<string> editUrl = new("--edit-url")
    {
        HelpName = "URL",
        Description = "The address of the feed's file, for the line that says where to change a notice.",
    };

    public static Command Create(Surroundings around)
    {
        var sync = new SyncCommand(around);
        var command = new ExampleCommand("sync", "Mirror each notice to its GitHub issue.", "notices-admin sync --dry-run")
        {
            sync.feed,
            sync.dryRun,
            sync.check,
            sync.happened,
            sync.labels,
            sync.alsoIn,
            sync.repository,
            sync.editUrl,
            sync.allowRemovals,
            sync.github.ApiUrl,
        };
        command.SetAction((parsed, _) => sync.RunAsync(parsed));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var notices = FeedFile.ReadSound(parsed.GetRequiredValue(feed)).ToFeed();
        var settings = Settings(parsed);
        if (parsed.GetValue(repository) is { } meant && !meant.Equals(notices.Repository.ToString(), StringComparison.OrdinalIgnoreCase))
        {
            throw new NoticesException($"The feed's repository is {notices.Repository}, not \"{meant}\", so nothing is written.");
        }

        var cause = parsed.GetValue(happened) is { } path ? IssueEvent.Parse(InputFile.Read(path, EventLimit), path) : null;
        var isDryRun = parsed.GetValue(dryRun);
        var isCheck = parsed.GetValue(check);
        var writes = !isDryRun && !isCheck;
        if (writes && !github.HasToken)
        {
            throw new NoticesException("sync needs GITHUB_TOKEN, with the right to write issues. --dry-run needs none.");
        }

        using var issues = github.Connect(parsed);
        var planner = new SyncPlanner(issues, notices, settings, around.Time.GetUtcNow(), around.Say);
        var plan = await (cause is null ? planner.PlanAsync() : planner.PlanAsync(cause));
        var needed = plan.Issues.Where(change => change.IsNeeded).ToList();
        if (!writes)
        {
            foreach (var change in needed)
            {
                var diff = isDryRun ? Diff(change) : "";
                around.Print($"{change.Name} differs: {change}{diff}");
            }
        }

        if (!parsed.GetValue(allowRemovals) && !isCheck)
        {
            planner.GuardRemovals(plan);
        }

        List<string> refused = writes ? await ApplyAsync(new IssueWriter(issues), needed, explain: cause is not null) : [];
        List<string> failures = [.. plan.Failures, .. refused];
        failures.ForEach(failure => around.Say($"notices-admin: {failure}"));
        if (cause is not null && plan is { Issues: [], Failures: [] })
        {
            around.Print($"{cause.Issue} has no live notice, so there is nothing to do.");
        }
        else
        {
            var count = Words.Count(needed.Count - refused.Count, "issue");
            var verb = writes ? "changed" : "to change";
            around.Print($"{count} {verb}, {plan.Issues.Count - needed.Count} already right, {failures.Count} failed.");
        }

        return failures.Count > 0 || (isCheck && needed.Count > 0) ? ExitCode.ErrorsFound : ExitCode.Success;
    }

    private async Task<List<string>> ApplyAsync(IssueWriter writer, List<IssueChange> changes, bool explain)
    {
        var refused = new List<string>();
        foreach (var (index, change) in changes.Index())
        {
            around.Say($"[{index + 1}/{changes.Count}] {change.Name}: {change}");
            if (await writer.ApplyAsync(change, explain) is { } fault)
            {
                refused.Add(fault);
            }
        }

        return refused;
    }

    private static string Diff(IssueChange change) =>
        change.OldBody == change.NewBody
            ? ""
            : "\n" + UnidiffRenderer.GenerateUnidiff(change.OldBody, change.NewBody, "before", "after", ignoreWhitespace: false);

    private SyncSettings Settings(ParseResult parsed) =>
        new(Labels(parsed.GetValue(labels) ?? []), Repositories(parsed.GetValue(alsoIn) ?? []), WebAddress(parsed.GetValue(editUrl)));

    private static IReadOnlyList<string> Labels(string[] given) =>
        given.Length == 0 ? SyncSettings.UsualLabels : [.. given.Select(label => label.Trim()).Where(label => label.Length > 0)];

    private static List<Repository> Repositories(string[] lists)
    {
        var repositories = new List<Repository>();
        foreach (var name in lists.SelectMany(list => list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)))
        {
            if (!Repository.TryParse(name, out var parsed))
            {
                throw new NoticesException($"--also-in takes OWNER/NAME, not \"{name}\".");
            }

            repositories.Add(parsed);
        }

        return repositories;
    }

    private static Uri? WebAddress(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("https" or "http"))
        {
            throw new NoticesException($"--edit-url takes a web address, not \"{text}\".");
        }

        return url;
    }
}
