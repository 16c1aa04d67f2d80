using System.CommandLine;
using Notices.Site;

namespace Notices.Admin;

internal static class SiteCommand
{
    public static Option<string> BaseUrlOption() =>
        new("--base-url")
        {
            HelpName = "URL",
            Description = "The site's public address, for Atom's links and for the 404 page under a sub-path.",
        };

    public static Command Create(Surroundings around)
    {
        var feed = FeedFile.Argument();
        var baseUrl = BaseUrlOption();
        var folder = new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = "The folder to write. Files that are not the site's stay.",
            Required = true,
        };
        var replaces = new Option<string>("--replaces")
        {
            HelpName = "FILE",
            Description = "The feed that is live now. If too many of its notices would go, nothing is written.",
        };
        var allowRemovals = PublishCommand.AllowRemovalsOption();
        var command = new ExampleCommand(
            "site",
            "Write the static site, with the feed.",
            "notices-admin site --out public --base-url https://example.com/notices/"
        )
        {
            feed,
            folder,
            baseUrl,
            replaces,
            allowRemovals,
        };
        command.SetAction(parsed =>
        {
            var address = BaseUrl.Parse(parsed.GetValue(baseUrl));
            var document = FeedFile.ReadSound(parsed.GetRequiredValue(feed));
            if (parsed.GetValue(replaces) is { } livePath && !parsed.GetValue(allowRemovals))
            {
                RemovalGuard.Check(FeedFile.ReadSound(livePath).ToFeed(), document.ToFeed(), around.Time.GetUtcNow());
            }

            var files = StaticSite.Of(document.File.Text, address, around.Time.GetUtcNow());
            var (written, removed) = new SiteFolder(parsed.GetRequiredValue(folder)).Update(files);
            around.Print($"{parsed.GetValue(folder)}: {Words.Count(files.Count, "file")}; {written} written, {removed} removed.");
        });
        return command;
    }
}
