using Notices.Admin;
using Notices.GitHubSync;

namespace Notices.Tests;

/// <summary>Runs the whole of <c>notices-admin sync</c> inside the test, where its waits take no time, against a fake GitHub over HTTP.</summary>
public abstract class GitHubSandbox : Sandbox
{
    protected GitHubSandbox() => GitHub = new FakeGitHub().Serving(this);

    internal FakeGitHub GitHub { get; }

    internal HurriedClock Clock { get; } = new();

    internal static string SectionOf(params JsonNode[] notices) => Section.Render(Read(FeedOf(notices)).Notices, null);

    internal async Task<Outcome> Sync(string feed, params string[] options)
    {
        GitHub.Exchanges.Clear();
        var (output, error) = (new StringWriter(), new StringWriter());
        var code = await AdminCommand.RunAsync(
            ["sync", Write("feed.json", feed), .. options],
            new Surroundings(TextReader.Null, output, error, Variables.GetValueOrDefault, Clock)
        );
        Assert.DoesNotContain(FakeGitHub.Token, $"{output}{error}");
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>The file of a webhook's payload for an issue as it is now.</summary>
    internal string Event(FakeIssue issue, string? before = null) =>
        Write(
            "event.json",
            new JsonObject
            {
                ["action"] = "edited",
                ["issue"] = issue.ToJson(GitHub.Address),
                ["changes"] = new JsonObject { ["body"] = new JsonObject { ["from"] = before } },
                ["repository"] = new JsonObject { ["full_name"] = issue.Repository },
            }.ToString()
        );
}
