using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Notices.Tests;

public class CompanyTests : Sandbox
{
    [Fact]
    public async Task The_page_leads_from_an_empty_repository_to_the_apps_that_a_notice_hits()
    {
        var page = File.ReadAllText(Checkout.At("docs/company.md"));
        var blocks = Regex.Matches(page, "```sh\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value).ToList();
        PutOnPath(Path.GetDirectoryName(Checkout.Admin)!);
        PutOnPath(Path.GetDirectoryName(Checkout.Client)!);
        PutOnPath(Path.GetDirectoryName(Script("../bin/gh", "echo t0ken"))!);
        Write("../home/.gitconfig", "[user]\nname = Test\nemail = test@example.com\n");
        await Shell("git init --bare origin.git; git clone origin.git notices");

        var gitHub = Own(new LoopbackServer(AnswerAsGitHub));
        var proxy = Own(new TlsProxy("api.github.com", gitHub.Address));
        Variables["HTTPS_PROXY"] = proxy.Url;
        Variables["NOTICES_CA_BUNDLE"] = Write("../ca.pem", proxy.AuthorityPem);
        foreach (var (app, version) in new[] { ("shop", "1.2.0"), ("billing", "1.1.5"), ("search", "1.3.0") })
        {
            Write($"clones/{app}/.git/HEAD", "");
            Write($"clones/{app}/cdk.json", """{"app": "node app.js"}""");
            Write($"clones/{app}/package.json", $$"""{"dependencies": {"aws-cdk-lib": "2.200.0", "@acme/constructs": "{{version}}"} }""");
        }

        await Shell($"cd notices\n{blocks[0]}");
        Assert.Contains("SecureBucket is not encrypted", (await Shell($"cd clones/shop\n{blocks[1]}")).Out);

        var all = await Shell($"{blocks[1].Split('\n')[0]}\ncd clones\n{blocks[2]}");
        Assert.Equal((true, true, false), (all.Out.Contains("in shop"), all.Out.Contains("in billing"), all.Out.Contains("search")));
    }

    private async Task AnswerAsGitHub(HttpContext context)
    {
        var file = context.Request.Path.Value!.Replace("/repos/acme/notices/contents/", "");
        var shown = await Run("git", "-C", "origin.git", "show", $"main:{file}");
        var isFound = shown.Code == 0 && context.Request.Headers.Authorization == "Bearer t0ken";
        await LoopbackServer.Sending(isFound ? shown.Out : "", isFound ? 200 : 404)(context);
    }

    // The page's commands have the usual deadline, which a busy machine can miss.
    private async Task<Outcome> Shell(string script) =>
        (await Run(Checkout.Tool("bash"), "-e", "-c", script.Replace("notices list", "notices list --timeout 30"))).Expect(0);
}
