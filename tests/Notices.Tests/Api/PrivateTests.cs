using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Notices.Tests;

public class PrivateTests(Chromium chromium) : BrowserSandbox(chromium)
{
    private const string Password = "open-sesame";

    [Fact]
    public async Task No_reply_of_any_kind_is_for_a_shared_cache_or_another_site()
    {
        var (_, http) = await Serve("--private", "--match-rate", "1", "--feed", Write("feed.json", FeedOf(Entry(1))));
        http.DefaultRequestHeaders.Add("Origin", "https://elsewhere.example");
        (int Status, HttpRequestMessage Request)[] cases =
        [
            (200, new(HttpMethod.Get, "/notices.json")),
            (304, new(HttpMethod.Get, "/notices.json") { Headers = { { "If-None-Match", "*" } } }),
            (200, new(HttpMethod.Get, "/")),
            (200, new(HttpMethod.Head, "/feed.atom")),
            (200, new(HttpMethod.Get, "/api/v1/notices")),
            (200, new(HttpMethod.Get, "/healthz")),
            (200, new(HttpMethod.Get, "/openapi/v1.json")),
            (301, new(HttpMethod.Get, "/notices/1")),
            (404, new(HttpMethod.Get, "/notices/2/")),
            (404, new(HttpMethod.Get, "/api/v1/notices/2")),
            (400, new(HttpMethod.Post, "/api/v1/match") { Content = new StringContent("{") }),
            (429, new(HttpMethod.Post, "/api/v1/match") { Content = new StringContent("{}") }),
            (405, new(HttpMethod.Options, "/api/v1/match") { Headers = { { "Access-Control-Request-Method", "POST" } } }),
        ];
        foreach (var (status, request) in cases)
        {
            using var reply = await http.SendAsync(request);
            Assert.Equal(status, (int)reply.StatusCode);
            Assert.Matches("^private, no-(cache|store)$", reply.Headers.NonValidated["Cache-Control"].ToString());
            Assert.DoesNotContain(reply.Headers, header => header.Key.StartsWith("Access-Control", StringComparison.Ordinal));
            Assert.Equal(["same-origin"], reply.Headers.GetValues("Cross-Origin-Resource-Policy"));
            Assert.Equal(["DENY"], reply.Headers.GetValues("X-Frame-Options"));
        }
    }

    [Fact]
    public async Task Behind_the_docs_nginx_the_client_and_the_site_work_only_with_the_password()
    {
        // With this many notices, the site's search loads a file of its own.
        var others = Enumerable.Range(2, 600).Select(number => Entry(number, "other"));
        var feed = FeedOf([Entry(1, "acme-cli").With("title", "The oldest"), .. others]);
        var (_, service) = await Serve("--private", "--feed", Write("feed.json", feed));
        var host = await StartNginx(service.BaseAddress!.Authority);
        Variables["SSL_CERT_FILE"] = At("../nginx/notices.crt");
        string[] asking = ["--feed", $"https://{host}/notices.json", "--no-detect", "--component", "acme-cli@1.0.0"];

        Assert.Contains("401", (await Cli(["list", .. asking])).Expect(2).Error);
        Variables["NOTICES_AUTH"] = $"https://{host}=ci:wrong";
        Assert.Contains("401", (await Cli(["list", .. asking])).Expect(2).Error);
        Variables["NOTICES_AUTH"] = $"https://{host}=ci:{Password}";
        Assert.Equal([1], await Listed(asking));

        var credentials = new HttpCredentials { Username = "ci", Password = Password };
        var page = await Open($"https://{host}/", new() { IgnoreHTTPSErrors = true, HttpCredentials = credentials });
        await page.GetByLabel("Search").FillAsync("oldest");
        await Expect(page.Locator(".card:visible")).ToHaveTextAsync(["#1 The oldest"]);
        Assert.Empty(Complaints);
    }

    /// <summary>Follows docs/service.md with other folders and ports, and returns nginx's host and port.</summary>
    private async Task<string> StartNginx(string service)
    {
        var nginx = Checkout.Tool("nginx", "/usr/sbin/nginx");
        var folder = Directory.CreateDirectory(At("../nginx")).FullName;
        var host = $"127.0.0.1:{FreePort()}";
        var doc = File.ReadAllText(Checkout.At("docs/service.md"))
            .Replace("/etc/nginx", folder)
            .Replace("listen 443", $"listen {host}")
            .Replace("127.0.0.1:5080", service);

        Variables["PASSWORD"] = Password;
        var addReader = Regex.Match(doc, ".*openssl passwd.*").Value;
        var makeCertificate = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 "
            + $"-keyout {folder}/notices.key -out {folder}/notices.crt";
        (await Run(Checkout.Tool("bash"), "-e", "-c", $"{addReader}; {makeCertificate}")).Expect(0);

        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var settings = Write(
            "../nginx/nginx.conf",
            $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            error_log stderr notice;
            events {}
            http {
                access_log off;
                {{string.Concat(buffers.Select(kind => $"{kind}_temp_path {kind};"))}}
                {{Regex.Match(doc, "```nginx\n(.*?)```", RegexOptions.Singleline).Groups[1].Value}}
            }
            """
        );

        // It logs its version once it listens.
        await Start(nginx, "-p", folder, "-c", settings).WaitFor(@"nginx/\d");
        return host;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
