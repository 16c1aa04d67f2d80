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
        var feed = FeedFile.Argument();
        var baseUrl = SiteCommand.BaseUrlOption();
        var allowRemovals = AllowRemovalsOption();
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
                if (parsed.GetValue(dryRun))
                {
                    var plan = await publisher.PlanAsync(release, parsed.GetValue(allowRemovals));
                    around.Print(Superseded(plan, release, bucket.Folder) ?? Planned(plan, bucket.Folder));
                }
                else
                {
                    var result = await publisher.PublishAsync(release, parsed.GetValue(allowRemovals));
                    around.Print(Superseded(result, release, bucket.Folder) ?? Published(result, release, bucket.Folder));
                }
            }
        );
        return command;
    }

    private static long? Revision(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (!long.TryParse(text, out var number) || number < 0)
        {
            throw new NoticesException($"--revision takes a whole number, such as 42, not \"{text}\".");
        }

        return number;
    }

    private static List<Upload> Render(Release release)
    {
        var files = StaticSite.Of(release.Text(), BaseUrl.Parse(release.BaseUrl), release.Moment());
        return [.. files.Select(file => new Upload(file.Path, file.ContentType, SiteFile.CacheControl, file.Render))];
    }

    private static string? Superseded(PublishResult result, Release release, S3Folder folder)
    {
        if (result.SupersededBy is not { } winner)
        {
            return null;
        }

        var rival = winner.Revision == release.Revision ? $"a later run of {Named(winner)}" : Named(winner);
        var remark = result.IsUnfinished ? " That run has not finished; if it was cut short, publish its revision again." : "";
        return $"Not published: {Named(release)} is superseded by {rival} at {folder}.{remark}";
    }

    private static string Planned(PublishResult plan, S3Folder folder)
    {
        string[] lines =
        [
            .. plan.Written.Select(name => $"upload {name}"),
            .. plan.Removed.Select(name => $"remove {name}"),
            $"Dry run: {Words.Count(plan.Written.Count, "file")} to upload and {plan.Removed.Count} to remove at {folder}.",
        ];
        return string.Join('\n', lines);
    }

    private static string Published(PublishResult result, Release release, S3Folder folder)
    {
        var done = release.Revision is null ? "Published" : $"Published {Named(release)}";
        var files = Words.Count(result.Written.Count, "file");
        return $"{done} to {folder}: {files} uploaded, {result.Removed.Count} removed, and the feed read back.";
    }

    private static string Named(Release release) => release.Revision is { } number ? $"revision {number}" : "a feed without --revision";
}
