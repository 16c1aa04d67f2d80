namespace Notices.Client;

/// <summary>Where a feed is: at an address, or in a file.</summary>
/// <param name="Name">For the user to read, without any password or signed query.</param>
/// <param name="Location">The address as given, or the full path.</param>
internal sealed record FeedSource(string Name, string Location, Uri? Address)
{
    public const string NoneNamed = "there is no feed to read: .notices.json sets \"publicFeed\" to false, and names none under \"feeds\".";

    /// <summary>The proxy and certificate authority for this feed, from the user's and the repository's settings.</summary>
    public NetworkSettings Network { get; private init; } = NetworkSettings.None;

    /// <summary>The same from the user's settings alone. A request with a secret may use only these.</summary>
    public NetworkSettings UsersNetwork { get; private init; } = NetworkSettings.None;

    /// <summary>Whether an option or a variable names it, and not a file of the repository.</summary>
    public bool IsGivenByUser { get; private init; }

    public bool HasSecretAddress => Address is { UserInfo.Length: > 0 } || (IsGivenByUser && Address is { Query.Length: > 0 });

    public string? Warning =>
        Address is { Scheme: "http", UserInfo.Length: > 0 }
            ? $"the password in the address of {Name} travels unencrypted. Use https, and put it into {Secrets.Variable}."
            : null;

    /// <summary>Returns the feeds of one app. The list is empty if <c>"publicFeed"</c> is false and no other feed is named.</summary>
    /// <exception cref="NoticesException">A <c>.notices.json</c> cannot be read, or an entry is no address or file.</exception>
    public static List<FeedSource> Of(ProjectFolder app, NoticesFiles files, NoticesOptions options, WrappedCommand? command = null)
    {
        var variable = options.Environment["NOTICES_FEED"] ?? "";
        var inVariable = variable.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var given = options.Feeds.Count > 0 ? options.Feeds : inVariable;
        var sources = given.Count > 0 ? given.Select(text => Parse(text, options.Environment.Host.FullPath)) : InFiles(app, files);
        var network = NetworkSettings.Of(app, command, options, trustsRepository: true);
        var usersNetwork = NetworkSettings.Of(app, command, options, trustsRepository: false);
        FeedSource WithWay(FeedSource source) =>
            source with { Network = network, UsersNetwork = usersNetwork, IsGivenByUser = given.Count > 0 };

        return [.. sources.DistinctBy(source => source.Location).Select(WithWay)];
    }

    // Feeds in the app's own .notices.json replace the public feed. Those in files further up are always added.
    private static IEnumerable<FeedSource> InFiles(ProjectFolder app, NoticesFiles files)
    {
        var paths = files.PathsFor(app).ToList();
        if (!files.Read(paths[0]).Feeds.Any() && paths.TrueForAll(path => files.Read(path).AllowsPublicFeed))
        {
            yield return Parse(NoticesOptions.PublicFeed, Path.GetFullPath);
        }

        foreach (var path in paths)
        {
            foreach (var text in files.Read(path).Feeds)
            {
                yield return Parse(text, relative => Paths.Resolve(relative, Path.GetDirectoryName(path)!));
            }
        }
    }

    private static FeedSource Parse(string text, Func<string, string> fullPath)
    {
        if (!text.Contains("://", StringComparison.Ordinal))
        {
            // A mistyped address such as "https:/user:password@host" ends up here, and so does what follows a comma in a query.
            var path = fullPath(text);
            var mayBeSecret = Secrets.MayBeIn(text) || text.Contains('=') || (text.Contains('@') && text.LastIndexOf(':') > 1);
            return mayBeSecret && !File.Exists(path) ? throw NoPlace(text) : new FeedSource(SafeText.Line(text), path, null);
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https" or "file"))
        {
            throw NoPlace(text);
        }

        var name = address is { UserInfo: "", Query: "" } && !Secrets.MayBeIn(text) ? SafeText.Line(text) : Secrets.Shown(address);
        return address.IsFile ? new FeedSource(name, address.LocalPath, null) : new FeedSource(name, address.AbsoluteUri, address);
    }

    private static NoticesException NoPlace(string text)
    {
        // NOTICES_FEED is split at commas, so one in a password cuts off the "@". A second colon is then the only sign of a secret.
        var isSafe = !text.AsSpan().ContainsAny("@?#=") && text.Count(letter => letter == ':') < 2;
        var subject = isSafe ? $"\"{text}\"" : "A value that is not shown, since it may hold a secret,";
        return new NoticesException($"{subject} does not name a feed. Give an http or https address, or a file that exists.");
    }
}
