using System.Net;

namespace Notices.Tests;

/// <summary>Every reply that a test gets is also held against the service's own OpenAPI document.</summary>
public class RouteTests : Sandbox
{
    private static readonly string Feed = FeedOf(
        Entry(1, "cli", ">=2.1.0 <2.3.0").With("severity", "error").With("published", "2024-01-01"),
        Entry(2, "aws-cdk-lib.aws_s3.Bucket", "2.x").With("title", "Buckets leak"),
        Entry(3, "aws-cdk-lib.aws_s3.", "2.1.0"),
        Entry(4, "bootstrap", "<21").With("overview", "Run cdk bootstrap {resolve:ENVIRONMENTS}"),
        Dnf(5, [On("language:dotnet", "*"), On("framework", "2.x")]),
        Entry(6, "cli", "2.x").With("expires", "2020-01-01")
    );

    private readonly List<Exchange> exchanges = [];
    private HttpClient http = null!;

    [Fact]
    public async Task The_list_filters_and_pages()
    {
        await StartService();
        foreach (
            var (query, wanted) in new (string, long[])[]
            {
                ("", [1, 5, 4, 3, 2]),
                ("component=cli&version=v2.2.0", [1]),
                ("component=cli&version=2.3.0", []),
                ("component=aws-cdk-lib.aws_s3.Bucket", [3, 2]),
                ("component=aws-cdk-lib&version=2.2.0", [5, 2]),
                ("severity=error", [1]),
                ("q=LEAK+bucket", [2]),
                ("q=%234", [4]),
                ("page=9", []),
            }
        )
        {
            Assert.Equal(wanted, Numbers(await Call(200, $"/api/v1/notices?{query}")));
        }

        var first = await Call(200, "/api/v1/notices?severity=none&pageSize=3");
        var second = await Call(200, $"/api/v1/notices{first["next"]}");
        Assert.Equal([5, 4, 3, 2], [.. Numbers(first), .. Numbers(second)]);
        Assert.Equal((4, null), ((int)second["total"]!, second["next"]));
        Assert.True((bool)(await Call(200, "/api/v1/notices/6"))["notices"]![0]!["expired"]!);
        Assert.Empty(first["unknownParameters"]!.AsArray());

        await Call(404, "/api/v1/notices/7");
        await Call(200, "/healthz");
        await Call(200, "/notices.json");
        await ExpectAsDescribed();

        var misspelt = await Call(200, "/api/v1/notices?compnent=cli&Version=2.2.0&pagesize=9");
        Assert.Equal(["compnent"], misspelt["unknownParameters"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public async Task Match_answers_as_the_client_does()
    {
        await StartService();
        var reply = await Call(
            200,
            "/api/v1/match",
            """
            {"components": [{"name": "framework", "version": "v2.1.0"}, {"name": "cli", "version": "2.2.0"}], "language": "C#",
             "bootstrap": [{"environment": "dev", "version": 20}, {"environment": "test", "version": "21"}, {"environment": "prod", "version": "6"}]}
            """
        );
        var client = await Cli(
            "list",
            "--feed",
            "feed.json",
            "--no-detect",
            "--format",
            "json",
            "--component",
            "framework@2.1.0",
            "--component",
            "cli@2.2.0",
            "--language",
            "dotnet",
            "--bootstrap",
            "dev=20",
            "--bootstrap",
            "test=21",
            "--bootstrap",
            "prod=6"
        );

        Assert.Equal([1, 2, 3, 4, 5], Numbers(reply));
        Assert.Equal(
            System.Text.RegularExpressions.Regex.Replace(client.Json["notices"]!.ToJsonString(), "\"--\\w+\"", "\"request\""),
            reply["notices"]!.ToJsonString()
        );
        Assert.Empty(Numbers(await Call(200, "/api/v1/match", "{}")));
        var nameless = await Call(200, "/api/v1/match", """{"components": [{"name": "bootstrap", "version": "20"}]}""");
        Assert.Equal("Run cdk bootstrap {resolve:ENVIRONMENTS}", (string?)nameless["notices"]![0]!["overview"]);
        await ExpectAsDescribed();
    }

    [Fact]
    public async Task A_wrong_request_is_a_problem_that_names_the_field()
    {
        await StartService();
        foreach (
            var (path, body, field) in new (string, string?, string)[]
            {
                ("notices?version=new", null, "version"),
                ("notices?severity=high", null, "severity"),
                ("notices?page=0", null, "page"),
                ("notices?pageSize=x", null, "pageSize"),
                ("notices/abc", null, "issueNumber"),
                ("match", "", "body"),
                ("match", "{\"language\": ", "body"),
                ("match", "null", "body"),
                ("match", "[]", "body"),
                ("match", """{"component": []}""", "component"),
                ("match", """{"language": "cobol"}""", "language"),
                ("match", """{"components": [null]}""", "components[0].name"),
                ("match", """{"components": [{"name": "cli", "version": 2}]}""", "components[0].version"),
                ("match", """{"components": [{"name": "cli", "version": "^2"}]}""", "components[0].version"),
                ("match", """{"components": [{"name": "\ud800", "version": "2"}]}""", "components[0].name"),
                ("match", """{"bootstrap": [{"environment": "dev"}]}""", "bootstrap[0].version"),
                ("match", """{"bootstrap": [{"version": 1}]}""", "bootstrap[0].environment"),
            }
        )
        {
            Assert.Equal(field, Assert.Single((await Call(400, $"/api/v1/{path}", body))["errors"]!.AsObject()).Key);
        }

        Assert.Contains("1 MiB", (string?)(await Call(413, "/api/v1/match", "{}".PadRight((1 << 20) + 1)))["detail"]);
        await ExpectAsDescribed();
        await Call(404, "/api/v2/notices");
        await Call(405, "/api/v1/match");
    }

    [Fact]
    public async Task A_condition_is_served_and_match_gives_it_in_words()
    {
        (_, http) = await Serve("--feed", Write("feed.json", FeedOf(EntryWhere(1, """{"Region": "cn-*", "$later": []}""", "framework"))));

        Assert.Contains("""{"Region":"cn-*","$later":[]}""", await http.GetStringAsync("/notices.json"));
        var reply = await Call(200, "/api/v1/match", """{"components": [{"name": "framework", "version": "2.125.0"}]}""");
        var condition = reply["notices"]![0]!["conditions"]![0]!;
        Assert.StartsWith("a resource where Region is like cn-*", (string?)condition["where"]);
        Assert.Equal("unknown", (string?)condition["answer"]);
        Assert.Contains("\"conditions\"", await http.GetStringAsync("/openapi/v1.json"));
        await ExpectAsDescribed();
    }

    [Fact]
    public async Task Only_match_is_rate_limited_and_for_each_address_that_a_trusted_proxy_names()
    {
        Variables["ASPNETCORE_FORWARDEDHEADERS_ENABLED"] = "true";
        await StartService("--match-rate", "2");
        foreach (var status in (int[])[200, 200, 429])
        {
            await Call(status, "/api/v1/match", "{}");
            await Call(200, "/notices.json");
            await Call(200, "/api/v1/notices");
        }

        http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.1");
        await Call(200, "/api/v1/match", "{}");
        await ExpectAsDescribed();
    }

    [Fact]
    public async Task Other_sites_may_read_and_pages_have_their_policy()
    {
        await StartService();
        http.DefaultRequestHeaders.Add("Origin", "https://example.com");
        foreach (
            var request in (HttpRequestMessage[])
                [
                    new(HttpMethod.Get, "/notices.json"),
                    new(HttpMethod.Get, "/api/v1/notices/7"),
                    new(HttpMethod.Options, "/api/v1/match") { Headers = { { "Access-Control-Request-Method", "POST" } } },
                    new(HttpMethod.Options, "/notices.json")
                    {
                        Headers = { { "Access-Control-Request-Method", "GET" }, { "Access-Control-Request-Headers", "if-none-match" } },
                    },
                ]
        )
        {
            Assert.Equal(["*"], (await http.SendAsync(request)).Headers.GetValues("Access-Control-Allow-Origin"));
        }

        var missing = await http.GetAsync("/notices/7/");
        Assert.Equal((HttpStatusCode.NotFound, "text/html"), (missing.StatusCode, missing.Content.Headers.ContentType?.MediaType));
        Assert.Matches("^default-src 'none'.*frame-ancestors 'none'$", missing.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(HttpStatusCode.OK, (await http.SendAsync(new(HttpMethod.Head, "/readyz"))).StatusCode);
        Assert.Equal("1/", (await http.GetAsync("/notices/1")).Headers.Location?.OriginalString);
    }

    private async Task StartService(params string[] arguments) =>
        (_, http) = await Serve(["--feed", Write("feed.json", Feed), .. arguments]);

    private async Task<JsonNode> Call(int status, string url, string? body = null)
    {
        using var reply = await (body is null ? http.GetAsync(url) : http.PostAsync(url, new StringContent(body)));
        var (type, text) = (reply.Content.Headers.ContentType?.MediaType ?? "", await reply.Content.ReadAsStringAsync());
        Assert.True(
            (status, status < 400 ? "application/json" : "application/problem+json") == ((int)reply.StatusCode, type),
            $"{url} {body?[..Math.Min(80, body.Length)]}: {reply.StatusCode} {text}"
        );
        exchanges.Add(
            new Exchange(
                body is null ? "GET" : "POST",
                url,
                status < 400 && body is not null ? JsonNode.Parse(body) : null,
                status,
                type,
                JsonNode.Parse(text)
            )
        );
        return exchanges[^1].Response!;
    }

    private async Task ExpectAsDescribed()
    {
        var document = Write("openapi.json", await http.GetStringAsync("/openapi/v1.json"));
        var forged = new Exchange(
            "GET",
            "/api/v1/notices/1",
            null,
            200,
            "application/json",
            JsonNode.Parse("""{"notices": [{"issueNumber": "1"}]}""")
        );
        Assert.StartsWith(
            "GET /api/v1/notices/1 200: data/notices/0",
            Assert.Single((await Exchange.Differences(this, document, [.. exchanges, forged])).Split('\n'))
        );
    }
}
