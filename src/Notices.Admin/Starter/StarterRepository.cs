using System.Text.Json;
using System.Text.Json.Nodes;

namespace Notices.Admin;

/// <summary>
/// The files of a new feed's repository. The workflows are this project's own, embedded by the project file; what differs is
/// beside this file, with <c>%NAME%</c> for each value.
/// </summary>
internal sealed record StarterRepository(Repository Repository, IReadOnlyList<string> Components, bool IsOnS3)
{
    private const string OurHeading = "## Remaining steps";

    private static readonly string[] Shared =
    [
        "data/notices.schema.json",
        ".github/pull_request_template.md",
        ".github/sync",
        ".github/workflows/review.yml",
        ".github/workflows/sync.yml",
        ".github/workflows/protect.yml",
        ".github/workflows/schedule.yml",
        ".github/workflows/canary.yml",
        ".github/workflows/wake.yml",
    ];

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

    /// <summary>Each file's content, by its path.</summary>
    public IReadOnlyDictionary<string, string> Files()
    {
        var files = new OrderedDictionary<string, string>
        {
            ["data/notices.json"] = Feed(),
            [Readme] = Embedded("readme.md").Replace("%HOSTING%\n", Embedded(IsOnS3 ? "steps-s3.md" : "steps-pages.md")),
            [".github/CODEOWNERS"] = Embedded("codeowners.txt"),
            [".github/actions/admin/action.yml"] = Embedded("install.yml"),
            [".github/workflows/publish.yml"] = Embedded(IsOnS3 ? ".github/workflows/publish.yml" : "pages.yml"),
        };
        foreach (var path in Shared)
        {
            files[path] = Embedded(path);
        }

        if (IsOnS3)
        {
            files["infra/notices.yaml"] = Embedded("infra/notices.yaml");
        }

        return new OrderedDictionary<string, string>(files.Select(file => KeyValuePair.Create(file.Key, Filled(file.Value))));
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
        return feed.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n";
    }

    /// <summary>With the values filled in, and with defaults for the repository variables that are known already.</summary>
    private string Filled(string text) =>
        text.Replace("%REPOSITORY%", Repository.ToString())
            .Replace("%OWNER%", Repository.Owner)
            .Replace("%COMPONENT%", Components[0])
            .Replace("%VERSION%", typeof(StarterRepository).Assembly.GetName().Version!.ToString(3))
            .Replace("%URL%", IsOnS3 ? "${NOTICES_URL}" : PagesAddress)
            .Replace("vars.NOTICES_SYNC", $"(vars.NOTICES_SYNC || '{Repository}')")
            .Replace("vars.NOTICES_URL", IsOnS3 ? "vars.NOTICES_URL" : $"(vars.NOTICES_URL || '{PagesAddress}')");
}
