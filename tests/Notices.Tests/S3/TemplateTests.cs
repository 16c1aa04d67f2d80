using System.Text.RegularExpressions;
using Notices.Site;

namespace Notices.Tests;

/// <summary>Where the CloudFormation template must agree with the site. scripts/lint runs cfn-lint on it.</summary>
public class TemplateTests : Sandbox
{
    private static readonly string Template = File.ReadAllText(Checkout.At("infra/notices.yaml"));

    [Fact]
    public void CloudFront_sends_the_sites_policy_and_does_not_cap_its_stale_copy()
    {
        static int Number(string text, string before) => int.Parse(Regex.Match(text, before + @"(\d+)").Groups[1].Value);
        Assert.Contains($"ContentSecurityPolicy: {StaticSite.ContentSecurityPolicy}; frame-ancestors 'none'\n", Template);
        Assert.True(Number(Template, "MaxTTL: ") >= Number(SiteFile.CacheControl, "stale-if-error="));
        Assert.True(
            Number(Template, "ConnectionTimeout: ") + Number(Template, "OriginReadTimeout: ")
                < new Client.NoticesOptions().Timeout.TotalSeconds
        );
    }

    [Fact]
    public async Task The_function_leads_every_address_to_its_object()
    {
        var code = Regex.Match(Template, @"function handler.*?\n {8}\}", RegexOptions.Singleline).Value;
        var probe =
            "for (const uri of process.argv.slice(1)) { const r = handler({request: {uri}}); console.log(r.uri ?? r.headers.location.value) }";
        Assert.Equal(
            "/index.html\n/notices/1/index.html\n1/\naffected/\nreleases/\n/assets/site.css\n",
            (
                await Run(
                    Checkout.Tool("node"),
                    "-e",
                    $"{code}\n{probe}",
                    "/",
                    "/notices/1/",
                    "/notices/1",
                    "/affected",
                    "/releases",
                    "/assets/site.css"
                )
            )
                .Expect(0)
                .Out
        );
    }
}
