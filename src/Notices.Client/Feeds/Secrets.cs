using System.Net.Http.Headers;
using System.Text;

namespace Notices.Client;

/// <summary>
/// Decides which request gets a secret, which proxy it may then use, and how much of an address may be shown. No message here holds any
/// part of <c>NOTICES_AUTH</c>.
/// </summary>
internal sealed class Secrets
{
    public const string Variable = "NOTICES_AUTH";

    private readonly List<Entry> entries = [];

    /// <summary>Reads <c>PREFIX=SECRET</c> entries with white space between them.</summary>
    public Secrets(string? text)
    {
        var words = (text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, word) in words.Index())
        {
            if (word.Split('=', 2) is [var start, var secret] && ParsePrefix(start) is { } prefix && HeaderOf(secret) is { } header)
            {
                entries.Add(new Entry(prefix, Segments(prefix), header));
            }
            else
            {
                Fault ??= $"entry {index + 1} of {Variable} is not of the form https://host/path=SECRET. White space starts a new entry.";
            }
        }
    }

    /// <summary>Names the first malformed entry.</summary>
    public string? Fault { get; }

    /// <summary>
    /// Whether a feed's address or path, as typed, may hold a password or a signed query. The text need not be a valid address.
    /// </summary>
    public static bool MayBeIn(string place)
    {
        var at = place.LastIndexOf('@');
        var isNpmScope = at == 0 || (at > 0 && place[at - 1] is '/' or '\\');
        return place.AsSpan().ContainsAny('?', '#') || (at >= 0 && !isNpmScope);
    }

    /// <summary>An address without its password and its query.</summary>
    public static string Shown(Uri address)
    {
        // In "https://user:12/34@host", Uri takes the password for a port and a path. Such a path is not shown.
        var path = address.AbsolutePath;
        var hasColon = address.OriginalString.Split('/').ElementAtOrDefault(2)?.Contains(':') == true;
        var hostMayBeUser = !address.Host.Contains('.') || (hasColon && address.HostNameType == UriHostNameType.Dns);
        var mayBeSplitPassword = hostMayBeUser && MayBeIn(path);
        return $"{address.Scheme}://{address.Authority}{(mayBeSplitPassword ? "/..." : path)}";
    }

    /// <summary>
    /// Returns the Authorization header: the address's own password, else the secret of the longest matching prefix, else null.
    /// </summary>
    /// <exception cref="NoticesException">That secret would cross a network without TLS.</exception>
    public AuthenticationHeaderValue? For(Uri address)
    {
        if (address.UserInfo.Length > 0)
        {
            return Basic(Uri.UnescapeDataString(address.UserInfo));
        }

        var longest = entries.Where(entry => Covers(entry, address)).MaxBy(entry => entry.Segments.Length);
        if (longest is not null && address.Scheme != "https" && !address.IsLoopback)
        {
            throw new NoticesException($"{Shown(address)}: {Variable} has a secret for it, which is sent only over https.");
        }

        return longest?.Header;
    }

    /// <summary>Returns the proxy and certificate authority that a request may use, or null if it must use no proxy at all.</summary>
    /// <param name="hasHeader">Whether the request has an Authorization header.</param>
    /// <param name="hasSentSecret">
    /// Whether this or an earlier request of the download had one. Earlier ones count, since a redirect may lead to a signed address.
    /// </param>
    public static NetworkSettings? WayFor(Uri address, bool hasHeader, bool hasSentSecret, FeedSource source)
    {
        if (hasHeader && address is { Scheme: "http", IsLoopback: true })
        {
            return null;
        }

        return hasSentSecret || source.HasSecretAddress ? source.UsersNetwork : source.Network;
    }

    private static Uri? ParsePrefix(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var prefix) && prefix is { Scheme: "http" or "https", UserInfo: "", Query: "" }
            ? prefix
            : null;

    private static AuthenticationHeaderValue? HeaderOf(string secret)
    {
        // A comma or a semicolon between two entries would send the second one's secret to the first one's host.
        if (secret.Contains("://", StringComparison.Ordinal))
        {
            return null;
        }

        if (secret.Contains(':'))
        {
            return Basic(secret);
        }

        var isToken = secret.Length > 0 && secret.All(letter => letter is > ' ' and <= '~');
        return isToken ? new AuthenticationHeaderValue("Bearer", secret) : null;
    }

    private static AuthenticationHeaderValue Basic(string login) => new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(login)));

    private static string[] Segments(Uri address) =>
        [.. address.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(Uri.UnescapeDataString)];

    private static bool Covers(Entry entry, Uri address)
    {
        var prefix = entry.Prefix;
        var isSameServer = prefix.Scheme == address.Scheme && prefix.IdnHost == address.IdnHost && prefix.Port == address.Port;

        // Uri has resolved each plain "..". An escaped one, such as "..%2F", may still lead outside the prefix, so it gets no secret.
        var segments = Segments(address);
        var mayClimb = segments.SelectMany(segment => segment.Split('/', '\\', ';')).Contains("..");
        return isSameServer && !mayClimb && segments.AsSpan().StartsWith(entry.Segments);
    }

    private sealed record Entry(Uri Prefix, string[] Segments, AuthenticationHeaderValue Header);
}
