namespace Notices.Client;

/// <summary>Notices that are being fetched while a command does its work.</summary>
public sealed class PendingNotices
{
    // However large the tree or slow the disk, the command's caller waits no longer than this, beyond the download.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly NoticesOptions options;
    private readonly WrappedCommand? command;
    private readonly DateTime? treeWrittenBefore;
    private readonly Scope? scope;
    private readonly List<FeedSource> sources = [];
    private readonly Task<FeedSet>? loading;

    internal PendingNotices(NoticesOptions options, WrappedCommand? command)
    {
        this.options = options;
        this.command = command;
        try
        {
            if (OffSwitches.InVariables(options.Environment) || command is { OnlyAsksCdk: true })
            {
                return;
            }

            scope = Scope.OfProject(options);
            if (options.ObeyCdkSwitch && OffSwitches.InCdkSettings(scope.Project))
            {
                return;
            }

            sources = FeedSource.Of(scope.Project, scope.Files, options, command);
            var loader = new FeedLoader(options, trustRecentCopies: true);
            treeWrittenBefore = CloudAssembly.WrittenAt(OutputFolder(scope.Project));
            loading = Background.Run(() => FeedSet.LoadAsync(loader, sources, options.Environment.Time, default).GetAwaiter().GetResult());
        }
        catch (Exception e)
        {
            Fault = e;
        }
    }

    /// <summary>Why notices are missing, if a fault of the project or of this library is the reason.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>
    /// The confirmed notices that the user has not acknowledged. Call it after the command's work. It waits for
    /// the download, up to its deadline, and never throws: when notices are off or anything fails, the report is empty.
    /// </summary>
    public NoticeReport Finish()
    {
        try
        {
            if (scope is null || loading is null)
            {
                return NoticeReport.Empty;
            }

            var reporting = Background.Run(() => Report(scope, ReadAssembly(scope), loading.GetAwaiter().GetResult()));
            if (!reporting.Wait(options.Timeout + Patience))
            {
                throw new TimeoutException("Reading the project took too long.");
            }

            Fault = MissingTeamFeed(loading.Result);
            return reporting.Result;
        }
        catch (Exception e)
        {
            Fault = e is AggregateException { InnerException: { } cause } ? cause : e;
            return NoticeReport.Empty;
        }
    }

    private NoticeReport Report(Scope scope, CloudAssembly? assembly, FeedSet feeds)
    {
        var findings = Findings.Beside(command, scope, feeds, assembly, options);
        var judgement = Judgement.AsInstalled(findings.Apps[0], feeds);
        var report = new ReportBuilder(findings, options).Build(judgement);
        var shown = command is { ShowsStockNotices: true }
            ? StockCli.Shown(command, scope.Project, judgement.Evidence, options.Environment)
            : [];
        var due = report.Notices.Where(notice => notice is { Acknowledgement: null, Match.Certainty: Certainty.Confirmed });
        return report with { Notices = [.. due.Where(notice => !shown.Contains(NoticeBlock.Format(notice.Match.Notice)))] };
    }

    // A failed download passes. A wrong path in .notices.json would keep that feed from a whole team for good.
    private NoticesException? MissingTeamFeed(FeedSet feeds)
    {
        var unread = sources.Where(source => source.IsTeamFile).Select(feeds.StateOf).FirstOrDefault(state => state.Feed is null);
        return unread?.Fault is { } fault ? new NoticesException(fault) : null;
    }

    private string OutputFolder(ProjectFolder project) =>
        command?.Output is { } named ? options.Environment.Host.FullPath(named) : project.OutputFolder;

    private CloudAssembly? ReadAssembly(Scope scope)
    {
        try
        {
            if (options is not { Detect: true, AssemblyDirectory: null })
            {
                return Findings.AssemblyOf(scope.Project, scope, options);
            }

            if (command?.App is { } app && CloudAssembly.WrittenAt(options.Environment.Host.FullPath(app)) is not null)
            {
                return CloudAssembly.Named(app, scope.Project);
            }

            var output = OutputFolder(scope.Project);
            if (CloudAssembly.WrittenAt(output) is not { } written)
            {
                return Findings.AssemblyOf(scope.Project, scope, options);
            }

            return written == treeWrittenBefore ? CloudAssembly.LeftIn(output, scope.Project) : CloudAssembly.Named(output, scope.Project);
        }
        catch (NoticesException)
        {
            // A failed synth can leave half a tree. The notices that need none still stand.
            return null;
        }
    }
}
