using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Notices.Tests;

/// <summary>A small stateful GitHub on loopback. <c>GitHubContractTests</c> holds it against GitHub's own description.</summary>
internal sealed class FakeGitHub : IDisposable
{
    public const string Token = "ghp_secretsecret";

    private readonly LoopbackServer server;

    public FakeGitHub() => server = new LoopbackServer(AnswerAsync);

    public Uri Address => server.Address;

    public List<FakeIssue> Issues { get; } = [];

    /// <summary>The labels that exist, as <c>owner/name:label</c>.</summary>
    public HashSet<string> Labels { get; } = [];

    public List<Exchange> Exchanges { get; } = [];

    public IEnumerable<Exchange> Writes => Exchanges.Where(exchange => exchange.Method != "GET");

    public IEnumerable<string?> Authorizations => server.Requests.Select(headers => headers.GetValueOrDefault("Authorization"));

    public int PageSize { get; set; } = 100;

    /// <summary>Sees each request first. If it returns a status, that is the answer.</summary>
    public Func<HttpContext, int?> Interfere { get; set; } = _ => null;

    public FakeIssue Add(long number, string? body = null, string repository = "aws/aws-cdk")
    {
        Issues.Add(new FakeIssue(repository, number) { Body = body });
        return Issues[^1];
    }

    /// <summary>Points a sandbox's programs here.</summary>
    public FakeGitHub Serving(Sandbox sandbox)
    {
        (sandbox.Variables["GITHUB_API_URL"], sandbox.Variables["GITHUB_TOKEN"]) = (Address.ToString(), Token);
        return sandbox.Own(this);
    }

    public void Dispose() => server.Dispose();

    private static (int, JsonNode) Fault(int status, string message) =>
        (status, new JsonObject { ["message"] = message, ["documentation_url"] = "https://docs.github.com/rest" });

    private async Task AnswerAsync(HttpContext context)
    {
        var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var request = await new StreamReader(context.Request.Body).ReadToEndAsync() is { Length: > 0 } text ? JsonNode.Parse(text) : null;
        var (status, reply) = Interfere(context) is { } forced
            ? Fault(forced, context.Items["message"] as string ?? $"Refused for {context.Request.Headers.Authorization}")
            : Answer(context, [.. target.Split('?')[0].Split('/').Skip(2).Select(Uri.UnescapeDataString)], request);
        Exchanges.Add(new Exchange(context.Request.Method, target, request, status, "application/json", reply));
        context.Response.StatusCode = status;
        await context.Response.WriteAsJsonAsync(reply);
    }

    private (int, JsonNode) Answer(HttpContext context, string[] path, JsonNode? request)
    {
        var (method, repository) = (context.Request.Method, string.Join('/', path.Take(2)));
        return (method, path.Skip(2).ToArray()) switch
        {
            ("GET", ["issues"]) => Page(context, repository),
            ("GET", ["labels", var name]) when Labels.Contains($"{repository}:{name}") => (200, FakeIssue.Label(name)),
            ("POST", ["labels"]) => Labels.Add($"{repository}:{request!["name"]}")
                ? (201, FakeIssue.Label($"{request["name"]}"))
                : Fault(422, "Validation Failed"),
            (_, ["issues", var number, .. var rest])
                when Issues.Find(i => i.Repository == repository && $"{i.Number}" == number) is { } issue => OnIssue(
                context,
                issue,
                rest,
                request
            ),
            _ => Fault(404, "Not Found"),
        };
    }

    private (int, JsonNode) OnIssue(HttpContext context, FakeIssue issue, string[] rest, JsonNode? request)
    {
        JsonArray LabelList() => [.. issue.Labels.Select(FakeIssue.Label)];
        switch (context.Request.Method, rest)
        {
            case var _ when issue.IsDeleted:
                return Fault(410, "This issue was deleted");
            case var _ when issue.MovedTo is { } moved:
                context.Response.Headers.Location =
                    $"{Address}repos/{moved.Repository}/issues/{moved.Number}{string.Concat(rest.Select(part => $"/{part}"))}";
                return Fault(301, "Moved Permanently");
            case ("GET", []):
                return (200, issue.ToJson(Address));
            case ("PATCH", [])
                when request!.AsObject().Count == 1 && (string?)request["body"] is { } body && body.EnumerateRunes().Count() <= 65_536:
                issue.Body = body;
                return (200, issue.ToJson(Address));
            case ("POST", ["labels"])
                when request!["labels"]!.AsArray().GetValues<string>().ToList() is [_, ..] names
                    && names.TrueForAll(n => Labels.Contains($"{issue.Repository}:{n}")):
                issue.Labels.AddRange([.. names.Except(issue.Labels)]);
                return (200, LabelList());
            case ("DELETE", ["labels", var name]):
                return issue.Labels.Remove(name) ? (200, LabelList()) : Fault(404, "Label does not exist");
            case ("POST", ["comments"]):
                issue.Comments.Add((string)request!["body"]!);
                return (201, issue.LastComment(Address));
            default:
                // Stricter than GitHub, which would clear a milestone or all labels without a word.
                return Fault(422, "Validation Failed");
        }
    }

    private (int, JsonNode) Page(HttpContext context, string repository)
    {
        var query = context.Request.Query;
        var (label, state, page) = (
            $"{query["labels"]}",
            query["state"].FirstOrDefault() ?? "open",
            int.Parse(query["page"].FirstOrDefault() ?? "1")
        );
        var all = Issues.FindAll(i =>
            i.Repository == repository
            && i is { IsDeleted: false, MovedTo: null }
            && i.Labels.Contains(label)
            && (state == "all" || i.State == state)
        );
        if (all.Count > page * PageSize)
        {
            context.Response.Headers.Link =
                $"<{Address}repos/{repository}/issues?labels={label}&state={state}&page={page + 1}>; rel=\"next\"";
        }

        return (200, new JsonArray([.. all.Skip((page - 1) * PageSize).Take(PageSize).Select(issue => issue.ToJson(Address))]));
    }
}
