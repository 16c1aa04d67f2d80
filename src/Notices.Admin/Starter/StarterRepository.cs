using System.Text.Json.Nodes;

namespace Notices.Admin;

/// <summary>Where a feed is served. With <see cref="None"/>, clients read it straight from its repository.</summary>
internal enum FeedHost
{
    Pages,
    S3,
    None,
}

/// <summary>
/// The files of a new feed's repository. The workflows are this project's own, embedded by the project file; what differs is
/// beside this file, with <c>%NAME%</c> for each value.
/// </summary>
internal sealed record StarterRepository(Repository Repository, IReadOnlyList<string> Components, FeedHost Host, bool HasAllWorkflows)
{
    private const string OurHeading = "## Remaining steps";

    // The lines of schedule.yml that start publish.yml.
    private const string DailyPublishing = """
            # Just after midnight UTC, to drop the notices that have expired.
            - cron: "7 0 * * *"

        """;

    /// <summary>Beside a repository's own README, where it has one.</summary>
    public static string Readme =>
        File.Exists("README.md") && !File.ReadLines("README.md").Contains(OurHeading) ? "NOTICES.md" : "README.md";

    private string PagesAddress
    {
        get
        {
            var host = $"{Repository.Owner.ToLowerInvariant()}.github.io";
            return Repository.Name.Equals(host, StringComparison.OrdinalIgnoreCase)
                ? $"https://{host}/"
                : $"https://{host}/{Repository.Name}/";
        }
    }

    private string FeedFolderAddress =>
        Host switch
        {
            FeedHost.Pages => PagesAddress,
            FeedHost.S3 => "${NOTICES_URL}",
            _ => $"https://api.github.com/repos/{Repository}/contents/data/",
        };

    /// <summary>Each file's content, by its path.</summary>
    public IReadOnlyDictionary<string, string> Files()
    {
        var hosting = Embedded($"steps-{Host.ToString().ToLowerInvariant()}.md");
        var files = new OrderedDictionary<string, string>
        {
            ["data/notices.json"] = Feed(),
            [Readme] = Embedded("readme.md").Replace("%HOSTING%\n", hosting),
            [".github/CODEOWNERS"] = Embedded("codeowners.txt"),
            [".github/actions/admin/action.yml"] = Embedded("install.yml"),
        };
        foreach (var path in OwnFiles())
        {
            files[path] = Embedded(path);
        }

        if (Host == FeedHost.Pages)
        {
            files[".github/workflows/publish.yml"] = Embedded("pages.yml");
        }

        if (Host == FeedHost.None && HasAllWorkflows)
        {
            files[".github/workflows/schedule.yml"] = files[".github/workflows/schedule.yml"].Replace(DailyPublishing, "");
        }

        return new OrderedDictionary<string, string>(files.Select(file => KeyValuePair.Create(file.Key, Filled(file.Value))));
    }

    /// <summary>The files that are copies of this project's own.</summary>
    private List<string> OwnFiles()
    {
        List<string> paths = ["data/notices.schema.json", ".github/pull_request_template.md", ".github/workflows/review.yml"];
        if (Host == FeedHost.S3)
        {
            paths.AddRange(".github/workflows/publish.yml", "infra/notices.yaml");
        }

        if (HasAllWorkflows)
        {
            paths.AddRange(".github/sync", ".github/workflows/sync.yml", ".github/workflows/protect.yml");
            paths.AddRange(".github/workflows/schedule.yml", ".github/workflows/wake.yml");
        }

        if (HasAllWorkflows && Host != FeedHost.None)
        {
            paths.Add(".github/workflows/canary.yml");
        }

        return paths;
    }

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(StarterRepository).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private string Feed()
    {
        var feed = new JsonObject
        {
            ["$schema"] = "./notices.schema.json",
            ["repository"] = Repository.ToString(),
            ["customComponents"] = new JsonArray([.. Components.Select(name => JsonValue.Create(name))]),
            ["notices"] = new JsonArray(),
        };
        return NoticeForm.Show(feed) + "\n";
    }

    /// <summary>With the values filled in, and with defaults for the repository variables that are known already.</summary>
    private string Filled(string text) =>
        text.Replace("%REPOSITORY%", Repository.ToString())
            .Replace("%OWNER%", Repository.Owner)
            .Replace("%COMPONENT%", Components[0])
            .Replace("%VERSION%", typeof(StarterRepository).Assembly.GetName().Version!.ToString(3))
            .Replace("%URL%", FeedFolderAddress)
            .Replace("vars.NOTICES_SYNC", $"(vars.NOTICES_SYNC || '{Repository}')")
            .Replace("vars.NOTICES_URL", Host == FeedHost.Pages ? $"(vars.NOTICES_URL || '{PagesAddress}')" : "vars.NOTICES_URL");
}
