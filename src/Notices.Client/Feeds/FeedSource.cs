using System.Text;

namespace Notices.Client;

/// <summary>Where a feed is: at an address, or in a file.</summary>
/// <param name="Name">For the user to read, without any password or signed query.</param>
/// <param name="Location">The address as given, or the full path.</param>
internal sealed record FeedSource(string Name, string Location, Uri? Address)
{
    public NetworkSettings Network { get; init; } = NetworkSettings.None;

    /// <summary>Whether it is a file that a <c>.notices.json</c> names, and so one that a whole team relies on.</summary>
    public bool IsTeamFile { get; private init; }

    /// <summary>The feeds of one app.</summary>
    /// <exception cref="NoticesException">The project's list is needed and cannot be read, or an entry is not a feed's place.</exception>
    public static List<FeedSource> Of(ProjectFolder app, NoticesFiles files, NoticesOptions options, WrappedCommand? command = null)
    {
        var inVariable = options
            .Environment["NOTICES_FEED"]
            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var given = options.Feeds.Count > 0 ? options.Feeds : inVariable ?? [];
        var sources = given.Count > 0 ? given.Select(text => Parse(text, options.Environment.Host.FullPath)) : InFiles(app, files);
        var network = NetworkSettings.Of(app, command, options);
        return [.. sources.DistinctBy(source => source.Location).Select(source => source with { Network = network })];
    }

    /// <summary>A file name for its cached copy: FNV-1a, since a cryptographic hash would load OpenSSL at every start.</summary>
    public string CacheKey
    {
        get
        {
            const ulong OffsetBasis = 0xcbf29ce484222325;
            const ulong Prime = 0x100000001b3;
            var hash = OffsetBasis;
            foreach (var octet in Encoding.UTF8.GetBytes(Location))
            {
                hash = (hash ^ octet) * Prime;
            }

            return $"{hash:x16}";
        }
    }

    // The app's own list replaces the default. Those further up add to either.
    private static IEnumerable<FeedSource> InFiles(ProjectFolder app, NoticesFiles files)
    {
        foreach (var (index, path) in files.PathsFor(app).Index())
        {
            var named = files.Read(path).Feeds;
            if (index == 0)
            {
                named = named.DefaultIfEmpty(NoticesOptions.PublicFeed);
            }

            foreach (var text in named)
            {
                var source = Parse(text, relative => Paths.Resolve(relative, Path.GetDirectoryName(path)!));
                yield return source with
                {
                    IsTeamFile = source.Address is null,
                };
            }
        }
    }

    private static FeedSource Parse(string text, Func<string, string> fullPath)
    {
        if (!text.Contains("://", StringComparison.Ordinal))
        {
            return new FeedSource(SafeText.Line(text), fullPath(text), null);
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https" or "file"))
        {
            var withoutPassword = text[(text.LastIndexOf('@') + 1)..];
            throw new NoticesException($"\"{withoutPassword}\" is not a feed's place. Give an http or https address, or a file.");
        }

        var name = address is { UserInfo: "", Query: "" }
            ? SafeText.Line(text)
            : $"{address.Scheme}://{address.Authority}{address.AbsolutePath}";
        return address.IsFile ? new FeedSource(name, address.LocalPath, null) : new FeedSource(name, address.AbsoluteUri, address);
    }
}
