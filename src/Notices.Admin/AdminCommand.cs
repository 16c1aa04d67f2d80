using System.CommandLine;

namespace Notices.Admin;

/// <summary>The command line of <c>notices-admin</c>.</summary>
internal static class AdminCommand
{
    public static async Task<int> RunAsync(string[] args, Surroundings around)
    {
        var root = new RootCommand("Keeps a notices feed: checks it, publishes it, and mirrors it to GitHub issues.")
        {
            ValidateCommand.Create(around),
            ReviewCommand.Create(around),
            InitCommand.Create(around),
            NewCommand.Create(around),
            ImportCommand.Create(around),
            CatalogCommand.Create(around),
            SiteCommand.Create(around),
            PublishCommand.Create(around),
            SyncCommand.Create(around),
            CompletionCommand.Create("notices-admin"),
        };
        try
        {
            return await CommandLineProgram.RunAsync(
                root,
                "notices-admin validate data/notices.json",
                args is [] ? ["--help"] : args,
                around.Data
            );
        }
        catch (BrokenFeedException e)
        {
            around.Say(e.Details);
            around.Say($"notices-admin: {e.Message}");
            return ExitCode.ErrorsFound;
        }
        catch (Exception e)
        {
            around.Say($"notices-admin: {CommandLineProgram.Describe(e)}");
            return ExitCode.NotDone;
        }
    }
}
