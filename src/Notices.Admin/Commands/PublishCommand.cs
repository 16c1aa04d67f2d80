using System.CommandLine;
using Notices.S3;
using Notices.Site;

namespace Notices.Admin;

internal static class PublishCommand
{
    public static Option<bool> AllowRemovalsOption() =>
        new("--allow-removals") { Description = "Go on even if more than a quarter of the live notices, and more than three, would go." };

    public static Command Create(Surroundings around)
    {
        var (feed, baseUrl, allowRemovals) = (FeedFile.Argument(), SiteCommand.BaseUrlOption(), AllowRemovalsOption());
        var to = new Option<string>("--to")
        {
            HelpName = "s3://BUCKET/PREFIX",
            Description = "Where to publish. Credentials and region are the AWS SDK's usual ones.",
            Required = true,
        };
        var revision = new Option<string>("--revision")
        {
            HelpName = "N",
            Description = "A number that grows with each commit. A lower or missing one never replaces a higher.",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "List the changes, and make none." };
        var command = new ExampleCommand(
            "publish",
            "Upload the site and the feed to S3.",
            "notices-admin publish --to s3://my-bucket --revision \"$(git rev-list --count HEAD)\""
        )
        {
            feed,
            to,
            revision,
            baseUrl,
            dryRun,
            allowRemovals,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                using var bucket = new Bucket(S3Folder.Parse(parsed.GetRequiredValue(to)));
                var document = FeedFile.ReadSound(parsed.GetRequiredValue(feed));
                var release = new Release(
                    Revision(parsed.GetValue(revision)),
                    around.Today,
                    BaseUrl.Parse(parsed.GetValue(baseUrl))?.ToString(),
                    document.File.Text.ToString()
                );
                var publisher = new Publisher(bucket, Render, around.Say)
                {
                    Vet = live => FeedFile.RefuseHarm(document, live, around.Today),
                };
                var result = await (
                    parsed.GetValue(dryRun)
                        ? publisher.PlanAsync(release, parsed.GetValue(allowRemovals))
                        : publisher.PublishAsync(release, parsed.GetValue(allowRemovals))
                );
                around.Print(Summary(result, release, bucket.Folder, parsed.GetValue(dryRun)));
            }
        );
        return command;
    }

    private static long? Revision(string? text) =>
        text is null ? null
        : long.TryParse(text, out var number) && number >= 0 ? number
        : throw new NoticesException($"--revision takes a whole number, such as 42, not \"{text}\".");

    private static List<Upload> Render(Release release) =>
        [
            .. StaticSite
                .Of(release.Text(), BaseUrl.Parse(release.BaseUrl), release.Moment())
                .Select(file => new Upload(file.Path, file.ContentType, SiteFile.CacheControl, file.Render)),
        ];

    private static string Summary(PublishResult result, Release release, S3Folder folder, bool isDryRun)
    {
        static string Named(Release some) => some.Revision is { } number ? $"revision {number}" : "a feed without --revision";
        return result switch
        {
            { SupersededBy: { } winner } =>
                $"Not published: {Named(release)} is superseded by {(winner.Revision == release.Revision ? "a later run of " : "")}{Named(winner)} at {folder}."
                    + (result.IsUnfinished ? " That run has not finished; if it was cut short, publish its revision again." : ""),
            _ when isDryRun => string.Concat(
                result.Written.Select(name => $"upload {name}\n").Concat(result.Removed.Select(name => $"remove {name}\n"))
            ) + $"Dry run: {Words.Count(result.Written.Count, "file")} to upload and {result.Removed.Count} to remove at {folder}.",
            _ =>
                $"Published {(release.Revision is null ? "" : $"{Named(release)} ")}to {folder}: {Words.Count(result.Written.Count, "file")} uploaded, {result.Removed.Count} removed, and the feed read back.",
        };
    }
}
