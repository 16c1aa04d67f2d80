using System.Net;
using Octokit;
using Octokit.Internal;
using Repository = Notices.Core.Repository;

namespace Notices.GitHubSync;

/// <summary>The few calls that we make to GitHub, one at a time.</summary>
public sealed class GitHubIssues : IDisposable
{
    private const string Json = "application/vnd.github+json";

    private readonly GitHubSettings settings;
    private readonly HttpClientAdapter http;
    private readonly Connection connection;
    private readonly Patience patience;

    /// <param name="say">Takes a line about each long wait.</param>
    public GitHubIssues(GitHubSettings settings, TimeProvider time, Action<string> say)
    {
        this.settings = settings;
        patience = new Patience(settings, time, say);
        http = new HttpClientAdapter(() => new ApiHostHandler(settings.Api));
        http.SetRequestTimeout(TimeSpan.FromSeconds(20));

        // GitHubClient would append /api/v3/ to the address.
        var credentials = settings.Token is null ? Credentials.Anonymous : new Credentials(settings.Token, AuthenticationType.Bearer);
        connection = new Connection(
            new ProductHeaderValue("notices-admin"),
            settings.Api,
            new InMemoryCredentialStore(credentials),
            http,
            new SimpleJsonSerializer()
        );
    }

    /// <summary>A rate limit that lasts longer ends the job.</summary>
    public TimeSpan LongestWait
    {
        get => patience.LongestWait;
        set => patience.LongestWait = value;
    }

    /// <summary>What stands behind a number.</summary>
    /// <exception cref="NoticesException">GitHub cannot say.</exception>
    public async Task<IssueStatus> LookUpAsync(NoticeId id)
    {
        try
        {
            var issue = await patience.RunAsync(() => GetAsync(id));
            var state = issue.IsPullRequest ? IssueState.PullRequest : IssueState.Exists;
            var movedTo = issue.Home == id ? null : issue.Home;
            return new IssueStatus(id, state, issue.Title, movedTo);
        }
        catch (GitHubRefusal e)
        {
            return e.Status switch
            {
                HttpStatusCode.NotFound => new IssueStatus(id, IssueState.Missing),
                HttpStatusCode.Gone => new IssueStatus(id, IssueState.Deleted),
                _ => throw new NoticesException($"{id} cannot be looked up: {e.Message}"),
            };
        }
    }

    public void Dispose() => http.Dispose();

    /// <param name="known">Gives an issue that needs no request, at its old place or at one that it has moved to.</param>
    internal Task<RemoteIssue> ReadAsync(NoticeId id, Func<NoticeId, Task<RemoteIssue?>> known) =>
        FollowAsync(id, async place => await known(place) ?? await patience.RunAsync(() => GetHereAsync(place)));

    /// <summary>A repository's issues with a label, closed ones included.</summary>
    internal async Task<List<RemoteIssue>> LabelledAsync(Repository repository, string label)
    {
        var issues = new List<RemoteIssue>();
        var seen = new HashSet<Uri>();

        // Oldest first, so that an issue which is opened meanwhile does not shift the pages.
        var page = Address($"{repository}/issues?labels={Uri.EscapeDataString(label)}&state=all&direction=asc&per_page=100");
        while (page is not null && seen.Add(page))
        {
            var reply = await patience.RunAsync(() => connection.Get<List<Issue>>(page, null, Json));
            var listed = reply.Body ?? throw NotGitHub();
            issues.AddRange(listed.Select(issue => ToRemote(issue, new NoticeId(repository, issue.Number))));
            page = reply.HttpResponse.ApiInfo.GetNextPageUrl();
        }

        return issues;
    }

    /// <summary>
    /// Changes an issue's body. GitHub has no conditional write, so the body is read right before it is written, also
    /// on every retry. Returns whether there was anything to change.
    /// </summary>
    internal Task<bool> EditBodyAsync(NoticeId id, Func<string, string> edit) =>
        patience.RunAsync(async () =>
        {
            await patience.BeforeWriteAsync();
            var issue = await GetAsync(id);
            var body = edit(issue.Body);

            if (body == issue.Body)
            {
                return false;
            }

            // Octokit's IssueUpdate would also send "milestone": null, and so clear it.
            await patience.WriteAsync(() => connection.Patch<Issue>(Address(issue.Home), new { body }, Json));
            return true;
        });

    internal Task AddLabelsAsync(NoticeId id, IReadOnlyList<string> labels) =>
        WriteAsync(() => connection.Post<List<Label>>(Address(id, "/labels"), new { labels }, Json, "application/json"));

    internal Task RemoveLabelAsync(NoticeId id, string label) =>
        Tolerating(HttpStatusCode.NotFound, WriteAsync(() => connection.Delete(Address(id, $"/labels/{Uri.EscapeDataString(label)}"))));

    internal async Task EnsureLabelAsync(Repository repository, string name)
    {
        var label = Address($"{repository}/labels/{Uri.EscapeDataString(name)}");
        var exists = await Tolerating(HttpStatusCode.NotFound, patience.RunAsync(() => connection.Get<Label>(label, null, Json)));
        if (exists)
        {
            return;
        }

        var labels = Address($"{repository}/labels");
        var creation = WriteAsync(() => connection.Post<Label>(labels, new { name, color = "d93f0b" }, Json, "application/json"));

        // 422: someone else was quicker.
        await Tolerating(HttpStatusCode.UnprocessableEntity, creation);
    }

    /// <summary>A workflow's token gets 403 on a locked issue, which one that was turned into a discussion is too. That is no fault.</summary>
    internal Task CommentAsync(NoticeId id, string body) =>
        Tolerating(
            HttpStatusCode.Forbidden,
            WriteAsync(
                () => connection.Post<IssueComment>(Address(id, "/comments"), new { body }, Json, "application/json"),
                mayRepeat: false
            )
        );

    private static Uri Address(string path) => new($"repos/{path}", UriKind.Relative);

    private static Uri Address(NoticeId id, string rest = "") => Address($"{id.Repository}/issues/{id.IssueNumber}{rest}");

    private static async Task<bool> Tolerating(HttpStatusCode status, Task call)
    {
        try
        {
            await call;
            return true;
        }
        catch (GitHubRefusal e) when (e.Status == status)
        {
            return false;
        }
    }

    private Task<T> WriteAsync<T>(Func<Task<T>> write, bool mayRepeat = true) =>
        patience.RunAsync(() => patience.WriteAsync(write), mayRepeat);

    private static async Task<RemoteIssue> FollowAsync(NoticeId id, Func<NoticeId, Task<RemoteIssue>> read)
    {
        for (var moves = 0; moves <= ApiHostHandler.MostRedirects; moves++)
        {
            try
            {
                return await read(id);
            }
            catch (IssueMovedException moved)
            {
                id = moved.Home;
            }
        }

        throw new GitHubRefusal(null, $"GitHub redirected more than {ApiHostHandler.MostRedirects} times.");
    }

    private Task<RemoteIssue> GetAsync(NoticeId id) => FollowAsync(id, GetHereAsync);

    private async Task<RemoteIssue> GetHereAsync(NoticeId id) => ToRemote((await connection.Get<Issue>(Address(id), null, Json)).Body, id);

    private RemoteIssue ToRemote(Issue? issue, NoticeId asked)
    {
        if (issue is not { Number: > 0 })
        {
            throw NotGitHub();
        }

        var home = RemoteIssue.HomeOf(issue.Url) ?? asked;
        var labels = (issue.Labels ?? []).Select(label => label.Name);
        return new RemoteIssue(home, issue.Title ?? "", issue.Body ?? "", [.. labels], IsPullRequest: issue.PullRequest is not null);
    }

    private NoticesException NotGitHub() => new($"{settings.Api} does not answer as GitHub's API does.");
}
