namespace Notices.Tests;

/// <summary>An issue of <see cref="FakeGitHub"/>.</summary>
internal sealed class FakeIssue(string repository, long number)
{
    public string Repository => repository;

    public long Number => number;

    public string Title { get; set; } = $"Issue {number}";

    public string? Body { get; set; }

    public List<string> Labels { get; } = [];

    public List<string> Comments { get; } = [];

    public string State { get; set; } = "open";

    public bool IsPullRequest { get; set; }

    public bool IsDeleted { get; set; }

    public FakeIssue? MovedTo { get; set; }

    public static JsonObject Label(string name) =>
        new()
        {
            ["id"] = 1,
            ["node_id"] = "L",
            ["url"] = "https://api.github.com/labels/1",
            ["name"] = name,
            ["description"] = null,
            ["color"] = "ffffff",
            ["default"] = false,
        };

    public JsonObject ToJson(Uri api)
    {
        var url = $"{api}repos/{repository}/issues/{number}";
        var json = Common(url)
            .With("number", number)
            .With("title", Title)
            .With("body", Body)
            .With("state", State)
            .With("locked", false)
            .With("labels", new JsonArray([.. Labels.Select(Label)]))
            .With("labels_url", $"{url}/labels")
            .With("events_url", $"{url}/events")
            .With("comments", Comments.Count)
            .With("comments_url", $"{url}/comments")
            .With("repository_url", $"{api}repos/{repository}")
            .With("assignee", null)
            .With("milestone", null)
            .With("closed_at", null);
        return IsPullRequest
            ? json.With(
                "pull_request",
                new JsonObject
                {
                    ["url"] = url,
                    ["html_url"] = url,
                    ["diff_url"] = url,
                    ["patch_url"] = url,
                }
            )
            : json;
    }

    public JsonObject LastComment(Uri api) =>
        Common($"{api}comments/1").With("issue_url", $"{api}repos/{repository}/issues/{number}").With("body", Comments[^1]);

    private JsonObject Common(string url) =>
        new()
        {
            ["id"] = number,
            ["node_id"] = "N",
            ["url"] = url,
            ["html_url"] = $"https://github.com/{repository}/issues/{number}",
            ["user"] = null,
            ["created_at"] = "2024-01-01T00:00:00Z",
            ["updated_at"] = "2024-01-01T00:00:00Z",
        };
}
