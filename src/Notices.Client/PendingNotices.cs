namespace Notices.Client;

/// <summary>Notices that are being fetched while a command does its work.</summary>
public sealed class PendingNotices
{
    // However large the tree or slow the disk, the command's caller waits no longer than this, beyond the download.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly NoticesOptions options;
    private readonly WrappedCommand? command;
    private readonly DateTime? treeWrittenBefore;
    private readonly Project? project;
    private readonly Task<FeedState[]>? loading;

    internal PendingNotices(NoticesOptions options, WrappedCommand? command)
    {
        (this.options, this.command) = (options, command);
        try
        {
            project = OffSwitches.InVariables(options.Environment) ? null : Project.Find(options);
            if (project is not null && !(options.ObeyCdkSwitch && OffSwitches.InCdkSettings(project, options.Environment)))
            {
                var sources = FeedSource.All(options, project);
                treeWrittenBefore = CloudAssembly.WrittenAt(OutputFolder(project));
                loading = Background.Run(() =>
                    new FeedLoader(options, trustRecentCopies: true).LoadAsync(sources, CancellationToken.None).GetAwaiter().GetResult()
                );
            }
        }
        catch (Exception e)
        {
            Fault = e;
        }
    }

    /// <summary>Why there are no notices to show, if a fault of the project or of this library is the reason.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>
    /// The confirmed notices that the user has not acknowledged. Call it after the command's work. It waits for
    /// the download, up to its deadline, and never throws: when notices are off or anything fails, the report is empty.
    /// </summary>
    public NoticeReport Finish()
    {
        try
        {
            if (project is null || loading is null)
            {
                return NoticeReport.Empty;
            }

            var reporting = Background.Run(() => Report(project, ReadAssembly(project), loading.GetAwaiter().GetResult()));
            return reporting.Wait(options.Timeout + Patience)
                ? reporting.Result
                : throw new TimeoutException("Reading the project took too long.");
        }
        catch (Exception e)
        {
            Fault = e is AggregateException { InnerException: { } cause } ? cause : e;
            return NoticeReport.Empty;
        }
    }

    private NoticeReport Report(Project project, CloudAssembly? assembly, FeedState[] feeds)
    {
        var inventory = new Inventory(options, project, feeds, command);
        var report = new Assessment(options, project, feeds, new Survey(inventory, assembly)).Report(alsoAsSynthesized: false);
        var shown = command is { ShowsStockNotices: true }
            ? StockCli.Shown(options.Environment, inventory.Facts.Where(fact => fact.Name.Package is null))
            : [];
        return report with
        {
            Notices =
            [
                .. report.Notices.Where(n =>
                    n is { Acknowledgement: null, Match.Certainty: Certainty.Confirmed } && !shown.Contains(n.Match.Notice.Id)
                ),
            ],
        };
    }

    private string OutputFolder(Project project) =>
        command?.Output is { } named ? options.Environment.FullPath(named) : project.OutputFolder;

    private CloudAssembly? ReadAssembly(Project project)
    {
        try
        {
            if (options is { Detect: true, AssemblyDirectory: null })
            {
                if (command?.App is { } app && options.Environment.FullPath(app) is var given && CloudAssembly.WrittenAt(given) is not null)
                {
                    return CloudAssembly.Read(given, project, isCurrent: true);
                }

                if (CloudAssembly.WrittenAt(OutputFolder(project)) is { } written)
                {
                    return CloudAssembly.Read(OutputFolder(project), project, isCurrent: written != treeWrittenBefore);
                }
            }

            return CloudAssembly.Find(options, project);
        }
        catch (NoticesException)
        {
            // A failed synth can leave half a tree. The notices that need none still stand.
            return null;
        }
    }
}
