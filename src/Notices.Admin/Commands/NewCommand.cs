using System.CommandLine;

namespace Notices.Admin;

internal static class NewCommand
{
    public static Command Create(Surroundings around)
    {
        var feed = FeedFile.Argument();
        var catalog = CatalogFile.Option();
        var form = new NoticeForm(around);
        var command = new ExampleCommand(
            "new",
            "Add a notice to the top of the feed. What the options leave open is asked for.",
            "notices-admin new --issue 31885 --title \"Deploys hang\" --overview \"Upgrade to 2.1106.0.\" --component \"cli@>=2.1103.0 <2.1106.0\""
        )
        {
            feed,
            catalog,
        };
        form.AddTo(command);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(feed);
            var known = CatalogFile.For(path, parsed.GetValue(catalog));
            var notice = form.Fill(parsed, FeedFile.ReadSound(path).ToFeed(), known);

            // Only now, since answering the questions may have taken minutes.
            using var edit = new FeedEdit(path, known, around);
            return edit.TryAdd(notice) ? ExitCode.Success : ExitCode.ErrorsFound;
        });
        return command;
    }
}
