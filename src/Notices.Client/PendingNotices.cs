namespace Notices.Client;

/// <summary>Notices that are being fetched while a command does its work.</summary>
public sealed class PendingNotices
{
    // However slow the disk, the command starts no later than this.
    private static readonly TimeSpan PatienceBefore = TimeSpan.FromSeconds(1);

    // However large the tree, the command's caller waits no longer than this, beyond the download.
    private static readonly TimeSpan PatienceAfter = TimeSpan.FromSeconds(4);

    private readonly NoticesOptions options;
    private readonly WrappedCommand? command;
    private readonly TaskCompletionSource mayStart = new();
    private readonly Task<(Scope Scope, FeedSet Feeds)?> loading;
    private DateTime? treeWrittenBefore;

    internal PendingNotices(NoticesOptions options, WrappedCommand? command)
    {
        this.options = options;
        this.command = command;
        loading = Background.Run(Load);
        mayStart.Task.Wait(PatienceBefore);
    }

    /// <summary>Why notices could not be shown. It stays null for a failed download that may work next time.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>
    /// The confirmed notices that the user has not acknowledged. Call it after the command's work. It waits for
    /// the download, up to its deadline, and never throws: when notices are off or anything fails, the report is empty.
    /// </summary>
    public NoticeReport Finish()
    {
        try
        {
            var reporting = Background.Run(() => loading.Result is var (scope, feeds) ? Report(scope, feeds) : NoticeReport.Empty);
            var patience = options.Timeout + PatienceAfter;
            if (!reporting.Wait(patience))
            {
                throw new NoticesException($"nothing was checked, since the project could not be read within {Words.Duration(patience)}.");
            }

            if (reporting.Result.Feeds.FirstOrDefault(feed => feed.NeedsUser) is { Fault: { } fault })
            {
                Fault = new NoticesException(fault);
            }

            return reporting.Result;
        }
        catch (Exception e)
        {
            Fault = e is AggregateException { InnerException: { } cause } ? cause : e;
            return NoticeReport.Empty;
        }
    }

    /// <summary>Loads the feeds. Returns null if notices are off, or after it has set <see cref="Fault"/>.</summary>
    private (Scope, FeedSet)? Load()
    {
        try
        {
            if (OffSwitches.InVariables(options.Environment) || command is { OnlyAsksCdk: true })
            {
                return null;
            }

            var scope = Scope.OfProject(options);
            if (options.ObeyCdkSwitch && OffSwitches.InCdkSettings(scope.Project))
            {
                return null;
            }

            var sources = FeedSource.Of(scope.Project, scope.Files, options, command);
            if (sources.Count == 0)
            {
                throw new NoticesException(FeedSource.NoneNamed);
            }

            treeWrittenBefore = CloudAssembly.WrittenAt(OutputFolder(scope.Project));
            mayStart.SetResult();
            var loader = new FeedLoader(options, isBesideCommand: true);
            return (scope, FeedSet.LoadAsync(loader, sources, options.Environment.Time, default).GetAwaiter().GetResult());
        }
        catch (Exception e)
        {
            Fault = e;
            return null;
        }
        finally
        {
            mayStart.TrySetResult();
        }
    }

    private NoticeReport Report(Scope scope, FeedSet feeds)
    {
        var inputs = Inputs.Beside(command, scope, feeds, ReadAssembly(scope), options);
        var verdicts = AppVerdicts.AsInstalled(inputs.Apps[0], inputs.LiveNoticesFor(inputs.Apps[0]));
        var report = new ReportBuilder(inputs, options).Build(verdicts);
        var shown = command is { ShowsStockNotices: true }
            ? StockCli.Shown(command, scope.Project, verdicts.Evidence, options.Environment)
            : [];
        var due = report.Notices.Where(notice => notice is { Acknowledgement: null, Match.Certainty: Certainty.Confirmed });
        return report with { Notices = [.. due.Where(notice => !shown.Contains(NoticeBlock.Format(notice.Match.Notice)))] };
    }

    private string OutputFolder(ProjectFolder project) =>
        command?.Output is { } named ? options.Environment.Host.FullPath(named) : project.OutputFolder;

    private CloudAssembly? ReadAssembly(Scope scope)
    {
        try
        {
            if (options is not { Detect: true, AssemblyDirectory: null })
            {
                return Inputs.AssemblyOf(scope.Project, scope, options);
            }

            if (command?.App is { } app && CloudAssembly.WrittenAt(options.Environment.Host.FullPath(app)) is not null)
            {
                return CloudAssembly.Named(app, scope.Project);
            }

            var output = OutputFolder(scope.Project);
            if (CloudAssembly.WrittenAt(output) is not { } written)
            {
                return Inputs.AssemblyOf(scope.Project, scope, options);
            }

            return written == treeWrittenBefore ? CloudAssembly.LeftIn(output, scope.Project) : CloudAssembly.Named(output, scope.Project);
        }
        catch (NoticesException)
        {
            // A failed synth can leave half a tree. The notices that need no tree are still shown.
            return null;
        }
    }
}
