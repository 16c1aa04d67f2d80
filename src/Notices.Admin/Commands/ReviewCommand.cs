using System.CommandLine;

namespace Notices.Admin;

internal static class ReviewCommand
{
    public static Command Create(Surroundings around)
    {
        var feed = FeedFile.Argument();
        var catalog = CatalogFile.Option();
        var github = new GitHubOptions(around);
        var old = new Option<string>("--base")
        {
            HelpName = "OLD",
            Description = "The feed before the change: a file, or else a git revision.",
            Required = true,
        };
        var command = new ExampleCommand(
            "review",
            "Write the approver's report on a change, in Markdown. Exit 1 if the change has errors.",
            "notices-admin review --base main > review.md"
        )
        {
            feed,
            old,
            catalog,
            github.ApiUrl,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                var path = parsed.GetRequiredValue(feed);
                var current = FeedFile.Read(path);
                var changes = new FeedChanges(FeedFile.ReadBase(parsed.GetRequiredValue(old), path, around), current);
                var known = CatalogFile.For(path, parsed.GetValue(catalog));
                var (issues, outage) = await github.LookUpAsync(parsed, github.AreSet(parsed) ? changes.Issues : []);
                var faults = new FeedValidator(known, around.Today).Check(changes, issues);
                var whyNotAsked = outage ?? "set GITHUB_TOKEN to see its title here.";
                var report = new ReviewReport(changes, known, faults, issues, whyNotAsked) { Today = around.Today };
                around.Data.Write(report.Render());
                return faults.Any(fault => fault.Severity == Severity.Error) ? ExitCode.ErrorsFound : ExitCode.Success;
            }
        );
        return command;
    }
}
