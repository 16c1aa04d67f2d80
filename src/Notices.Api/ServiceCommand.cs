using System.CommandLine;
using System.Net.Sockets;
using Notices.Site;

namespace Notices.Api;

/// <summary>The command line of <c>notices-api</c>.</summary>
internal static class ServiceCommand
{
    private const int CouldNotStart = 2;

    private static readonly Option<string> Urls = new("--urls")
    {
        HelpName = "URL",
        Description = $"Where to listen; several are separated by \";\". Default: ASPNETCORE_URLS, else {Service.DefaultUrl}",
    };

    private static readonly Option<string> Feed = new("--feed")
    {
        HelpName = "FILE|s3://BUCKET/KEY",
        Description = "The feed to serve. Default: data/notices.json",
    };

    private static readonly Option<string> Address = new("--base-url")
    {
        HelpName = "URL",
        Description = "The site's public address, for Atom's links and for the 404 page under a sub-path.",
    };

    private static readonly Option<int?> MatchRate = new("--match-rate")
    {
        HelpName = "N",
        Description = "The most requests to /api/v1/match that one client address may make in a minute. Default: no limit.",
    };

    private static readonly Option<bool> Private = new("--private")
    {
        Description = "Keep replies out of shared caches, and away from other sites. The login is the job of a proxy in front.",
    };

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        var command = new RootCommand("Serves a notices feed, its site and its API.") { Urls, Feed, Address, MatchRate, Private };
        command.SetAction((parsed, _) => ServeAsync(Settings(parsed), output));
        try
        {
            return await CommandLineProgram.RunAsync(
                command,
                "notices-api --urls http://0.0.0.0:8080 --feed data/notices.json",
                args,
                output
            );
        }
        catch (Exception e)
        {
            await error.WriteLineAsync($"notices-api: {CommandLineProgram.Describe(e)}");
            return CouldNotStart;
        }
    }

    private static ServiceSettings Settings(ParseResult parsed)
    {
        var baseUrl = BaseUrl.Parse(parsed.GetValue(Address));
        var matchRate = parsed.GetValue(MatchRate);
        if (matchRate <= 0)
        {
            throw new NoticesException("--match-rate takes a number from 1 up. Leave it out for no limit.");
        }

        var feed = parsed.GetValue(Feed) ?? DefaultFeed();
        return new ServiceSettings(feed, parsed.GetValue(Urls), baseUrl, matchRate, parsed.GetValue(Private));
    }

    private static async Task ServeAsync(ServiceSettings settings, TextWriter output)
    {
        await using var app = await Service.CreateAsync(settings, TimeProvider.System);
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or SocketException or FormatException or InvalidOperationException or ArgumentException)
        {
            throw new NoticesException($"cannot listen: {e.Message}", e);
        }

        var address = app.Urls.First().Replace("//0.0.0.0", "//localhost").Replace("//[::]", "//localhost");
        var feed = app.Services.GetRequiredService<LiveFeed>().Snapshot.Feed;
        var user = feed.IsAboutCdk
            ? "--component cli@2.1104.0"
            : $"--no-detect --component {SafeText.Line(feed.CustomComponents[0])}@1.0.0";
        await output.WriteLineAsync(
            $"""
            Serving {settings.Feed} at {address}/notices.json, and the site at {address}/
            Try: notices list --feed {address}/notices.json {user}
            In a checkout, "dotnet run --project src/Notices.Cli --" stands for "notices".
            """
        );
        await app.WaitForShutdownAsync();
    }

    // The working folder's feed, else that of the checkout which this program was built in.
    private static string DefaultFeed()
    {
        var usual = Path.Combine("data", "notices.json");
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null && !File.Exists(usual); folder = folder.Parent)
        {
            var path = Path.Combine(folder.FullName, usual);
            if (File.Exists(path))
            {
                return path;
            }
        }

        return usual;
    }
}
