using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

/// <summary>A feed behind a login. Where a test needs another host, the user's proxy stands in for the network, with real TLS.</summary>
public class PrivateFeedTests : Sandbox
{
    private const string Secret = "s3cr3t-t0ken";
    private const string Host = "feed.acme.test";

    private readonly LoopbackServer origin;

    public PrivateFeedTests()
    {
        CdkProject("2.0.0", Entry(1, "framework", "2.x"));
        var feed = Text("../feed.json");
        origin = Own(new LoopbackServer(context => LoopbackServer.Sending(feed, HasSecret(context) ? 200 : 401)(context)));
        Variables["NOTICES_FEED"] = $"https://{Host}/team/notices.json";
        Variables["NOTICES_AUTH"] = $"https://{Host}/=other\nhttps://{Host}/team={Secret}";
    }

    private IEnumerable<string?> Authorizations => origin.Requests.Select(headers => headers.GetValueOrDefault("Authorization"));

    [Fact]
    public async Task A_secret_takes_neither_a_repositorys_proxy_nor_its_authority()
    {
        var hostile = Own(new TlsProxy(Host, origin.Address));
        Write("ca.pem", hostile.AuthorityPem);
        Write("cdk.json", new JsonObject { ["app"] = "x", ["proxy"] = hostile.Url, ["caBundlePath"] = "ca.pem" }.ToString());
        (await Check()).Expect(2);
        Assert.Equal(0, hostile.Connections);

        // The user's own way now leads to the impostor, whom only the repository's authority vouches for.
        Variables["HTTPS_PROXY"] = hostile.Url;
        Write("../home/.cdk.json", """{"caBundlePath": "ca.pem"}""");
        (await Check()).ExpectRefusal("no secure connection");
        (await Check("--feed", $"https://ci:{Secret}@{Host}/notices.json")).ExpectRefusal("no secure connection");
        (await Check("--feed", $"https://{Host}:444/notices.json?token={Secret}")).ExpectRefusal("no secure connection");
        Assert.Empty(origin.Requests);

        Variables["NOTICES_CA_BUNDLE"] = At("ca.pem");
        (await Check()).Expect(1);
        Assert.Equal([$"Bearer {Secret}"], Authorizations);
    }

    [Fact]
    public async Task A_secret_never_goes_over_plain_http_to_another_host()
    {
        UseTls();
        Variables["HTTP_PROXY"] = origin.Address.ToString();
        Variables["NOTICES_AUTH"] += $" http://{Host}={Secret}";
        (await Check("--feed", $"http://{Host}/notices.json")).ExpectRefusal("only over https");
        Assert.Empty(origin.Requests);

        origin.Answer = Redirecting($"http://{Host}/team/notices.json");
        (await Check()).ExpectRefusal("not https");
        Assert.Single(origin.Requests);
    }

    [Fact]
    public async Task To_loopback_a_secret_takes_no_proxy_and_a_password_in_the_address_gets_a_warning()
    {
        Variables["NO_PROXY"] = null;
        Variables["NOTICES_AUTH"] = $"{origin.Address}={Secret}";
        (await Check("--feed", origin.FeedUrl)).Expect(1);

        origin.Answer = LoopbackServer.Sending(Text("../feed.json"));
        Assert.Contains("travels unencrypted", (await Check("--feed", origin.FeedUrl.Replace("//", $"//ci:{Secret}@"))).Expect(1).Error);
    }

    [Theory]
    [InlineData("HTTPS://FEED.acme.test:443/other/../team/a%2Fb", Secret)]
    [InlineData("https://feed.acme.test/team-b/notices.json", "other")]
    [InlineData("https://feed.acme.test/team/%2e%2e/notices.json", "other")]
    [InlineData("https://feed.acme.test/team/..%2Fnotices.json", null)]
    [InlineData("https://feed.acme.test:8443/team/notices.json", null)]
    public async Task The_longest_prefix_wins_by_whole_segments(string address, string? sent)
    {
        UseTls();
        await Check("--feed", address);
        Assert.Equal([sent is null ? null : $"Bearer {sent}"], Authorizations);
    }

    [Fact]
    public async Task Redirects_are_matched_anew_and_end_after_five()
    {
        UseTls();
        origin.Answer = Redirecting("/elsewhere");
        (await Check()).ExpectRefusal("more than 5");
        Assert.Equal([$"Bearer {Secret}", .. Enumerable.Repeat("Bearer other", 5)], Authorizations);
    }

    [Theory]
    [InlineData(401, "", false, true)]
    [InlineData(403, "", false, false)]
    [InlineData(404, "", true, true)]
    [InlineData(203, "<html>", true, true)]
    [InlineData(200, "\n<!doctype html><title>Sign in</title>", true, true)]
    public async Task A_refusal_names_the_variable_and_run_prints_it_where_waiting_will_not_help(int status, string body, bool hasSecret, bool isPrinted)
    {
        origin.Answer = LoopbackServer.Sending(body, status);
        Variables["NOTICES_FEED"] = origin.FeedUrl;
        Variables["NOTICES_AUTH"] = hasSecret ? $"{origin.Address}={Secret}" : null;
        (await Check()).ExpectRefusal("NOTICES_AUTH");
        Assert.Equal(isPrinted, (await Cli("run", "--timeout", "30", "--", "true")).Expect(0).Error.Contains("NOTICES_AUTH"));
    }

    [Theory]
    [InlineData(Secret)]
    [InlineData($"https://{Host}=x Bearer {Secret}")]
    [InlineData($"{Secret}=https://{Host}")]
    [InlineData($"https://{Host}=x,https://other.test={Secret}")]
    public async Task A_malformed_value_is_named_and_not_shown(string value)
    {
        Variables["NOTICES_AUTH"] = value;
        (await Check()).ExpectRefusal("of NOTICES_AUTH is not of the form");
    }

    [Theory]
    [InlineData("--feed", $"ci:{Secret}@{Host}/notices.json")]
    [InlineData("--feed", $"https//{Host}/notices.json?token={Secret}")]
    [InlineData("--feed", $"https://ci:/{Secret}@{Host}/notices.json")]
    [InlineData("--feed", $"htps://{Host}/notices.json?token={Secret}")]
    [InlineData("--feed", $"https://ci:{Secret}")]
    [InlineData("--feed", $"ci:{Secret}/@{Host}/notices.json")]
    [InlineData("--feed", $"b&token={Secret}")]
    [InlineData("--feed", $"https://{Host}/notices.json#{Secret}")]
    [InlineData("--project", $"https://ci:{Secret}@{Host}/notices.json")]
    [InlineData("--", $"https://ci:{Secret}@{Host}/notices.json")]
    public async Task A_mistyped_address_is_not_shown(string option, string address) => (await Check(option, address)).Expect(2);

    [Fact]
    public async Task Only_the_user_can_read_the_cache_and_a_repositorys_proxy_fills_a_copy_of_its_own()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix permissions.");
        Variables["NOTICES_FEED"] = $"http://{Host}/notices.json";
        origin.Answer = LoopbackServer.Sending(FeedOf());
        Write("cdk.json", new JsonObject { ["app"] = "x", ["proxy"] = origin.Address.ToString() }.ToString());
        Assert.Contains("has no notices at all", (await Check()).Expect(0).Error);
        Assert.Equal("", (await Run("find", At("../state/feeds"), "-perm", "/077")).Expect(0).Out);

        Write("cdk.json", """{"app": "x"}""");
        (await Check("--offline")).ExpectRefusal("no cached copy");
    }

    [Theory]
    [InlineData("REQUESTS_CA_BUNDLE")]
    [InlineData("default")]
    [InlineData("profile work")]
    public async Task The_authorities_of_the_aws_tools_count(string place)
    {
        UseTls();
        Variables["NOTICES_CA_BUNDLE"] = null;
        Variables["AWS_PROFILE"] = place == "profile work" ? "work" : null;
        Write("../home/.aws/config", $"[profile other]\r\nca_bundle = {At("../ca.pem")}\r\n");
        (await Check()).ExpectRefusal("no secure connection");

        Variables["REQUESTS_CA_BUNDLE"] = place == "REQUESTS_CA_BUNDLE" ? At("../ca.pem") : null;
        Write("../home/.aws/config", $"[{place}]\r\nregion = eu-west-1\r\nca_bundle = {At("../ca.pem")}\r\n");
        (await Check()).Expect(1);
    }

    [Theory]
    [InlineData("api/v3/repos/acme/notices/contents/data/notices.json?ref=main", "application/vnd.github.raw+json", "W/\"1\"")]
    [InlineData("api/v4/projects/acme%2Fnotices/repository/files/data%2Fnotices.json/raw?ref=main", "", "1a2b")]
    public async Task A_file_in_a_private_repository_is_a_feed(string route, string accept, string tag)
    {
        var statuses = new List<int>();
        origin.Answer = context =>
        {
            var target = context.Features.Get<Microsoft.AspNetCore.Http.Features.IHttpRequestFeature>()!.RawTarget;
            var isFound = HasSecret(context) && target == $"/{route}";
            var isUnchanged = context.Request.Headers.IfNoneMatch == tag;
            statuses.Add(!isFound ? 404 : isUnchanged ? 304 : 200);
            context.Response.Headers.ETag = tag;
            context.Response.StatusCode = statuses[^1];
            var body = context.Request.Headers.Accept.ToString() == accept ? Text("../feed.json") : """{"encoding": "base64"}""";
            return statuses[^1] == 200 ? context.Response.WriteAsync(body) : Task.CompletedTask;
        };
        Variables["NOTICES_FEED"] = $"{origin.Address}{route}";
        (await Check()).ExpectRefusal("404", "NOTICES_AUTH");

        // Through the action, whose three runs share the cache.
        Directory.CreateDirectory(At("../runner/notices"));
        File.CreateSymbolicLink(At("../runner/notices/notices"), Checkout.Client);
        (Variables["INPUT_PROJECT"], Variables["INPUT_FAIL_ON"], Variables["INPUT_AUTH"]) = (".", "any", $"{origin.Address}={Secret}");
        (await this.RunStep("action.yml", "Check")).Expect(1);
        Assert.Equal([404, 200, 304], statuses);
    }

    [Theory]
    [InlineData(503)]
    [InlineData(429)]
    [InlineData(0)]
    public async Task All_but_run_ask_once_more_after_a_passing_failure(int status)
    {
        Variables["NOTICES_FEED"] = origin.FeedUrl;
        Task Fail(HttpContext context)
        {
            context.Response.StatusCode = Math.Max(status, 200);
            if (status == 0)
            {
                context.Abort();
            }

            return Task.CompletedTask;
        }

        origin.Answer = Fail;
        (await Cli("run", "--timeout", "30", "--", "true")).Expect(0);
        var onOneTry = origin.Requests.Count;
        (await Check()).Expect(2);
        Assert.Equal(3 * onOneTry, origin.Requests.Count);

        origin.Answer = context => origin.Requests.Count <= 4 * onOneTry ? Fail(context) : context.Response.WriteAsync(Text("../feed.json"));
        (await Check()).Expect(1);
    }

    private static bool HasSecret(HttpContext context) => context.Request.Headers.Authorization == $"Bearer {Secret}";

    private static RequestDelegate Redirecting(string location) =>
        context =>
        {
            context.Response.Redirect(location);
            return Task.CompletedTask;
        };

    private void UseTls()
    {
        var proxy = Own(new TlsProxy(Host, origin.Address));
        Variables["HTTPS_PROXY"] = proxy.Url;
        Variables["NOTICES_CA_BUNDLE"] = Write("../ca.pem", proxy.AuthorityPem);
    }

    private async Task<Outcome> Check(params string[] options)
    {
        var outcome = await Cli(["check", "--timeout", "30", .. options]);
        Assert.DoesNotContain(Secret, outcome.Out + outcome.Error);
        return outcome;
    }
}
