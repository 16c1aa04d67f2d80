using System.CommandLine;

namespace Notices.Admin;

internal static class ReviewCommand
{
    public static Command Create(Surroundings around)
    {
        var (feed, catalog, github) = (FeedFile.Argument(), CatalogFile.Option(), new GitHubOptions(around));
        var old = new Option<string>("--base")
        {
            HelpName = "OLD",
            Description = "The feed before the change.",
            Required = true,
        };
        var command = new ExampleCommand(
            "review",
            "Write the approver's report on a change, in Markdown. Exit 1 if the change has errors.",
            "notices-admin review --base old.json > review.md"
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
                var changes = new FeedChanges(FeedFile.ReadBase(parsed.GetRequiredValue(old), around), FeedFile.Read(path));
                var known = CatalogFile.For(path, parsed.GetValue(catalog));
                var (issues, outage) = await github.LookUpAsync(parsed, github.AreSet(parsed) ? changes.Issues : []);
                var faults = new FeedValidator(known, around.Today).Check(changes, issues);
                around.Data.Write(
                    new ReviewReport(changes, known, faults, issues, outage ?? "set GITHUB_TOKEN to see its title here.")
                    {
                        Today = around.Today,
                    }.Render()
                );
                return faults.Any(fault => fault.Severity == Severity.Error) ? ExitCode.ErrorsFound : ExitCode.Success;
            }
        );
        return command;
    }
}
