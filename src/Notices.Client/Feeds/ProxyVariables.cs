using System.Net;

namespace Notices.Client;

/// <summary>
/// <c>HTTPS_PROXY</c>, <c>HTTP_PROXY</c>, <c>ALL_PROXY</c> and <c>NO_PROXY</c> as curl reads them. .NET's own reading
/// knows no <c>*</c> and no networks, and takes a domain to mean that one host.
/// </summary>
internal sealed class ProxyVariables(Uri? secure, Uri? plain, string[] exceptions) : IWebProxy, ICredentials
{
    public ICredentials? Credentials
    {
        get => this;
        set => throw new NotSupportedException();
    }

    /// <summary>Reads the variables. Returns null if no proxy is named, so that the system's settings apply.</summary>
    /// <param name="preferred">The CDK's own setting, which comes before the variables as it does for the CDK.</param>
    public static ProxyVariables? Read(UserEnvironment environment, string? preferred = null)
    {
        string? Variable(string name) => environment[name.ToLowerInvariant()] ?? environment[name];
        Uri? Proxy(string name, string? first)
        {
            var text = first ?? Variable(name) ?? Variable("ALL_PROXY");
            var withScheme = text is null || text.Contains("://", StringComparison.Ordinal) ? text : "http://" + text;
            return Uri.TryCreate(withScheme, UriKind.Absolute, out var address) ? address : null;
        }

        var secure = Proxy("HTTPS_PROXY", preferred);
        var plain = Proxy("HTTP_PROXY", preferred);
        var exceptions = Variable("NO_PROXY")?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];

        return (secure ?? plain) is null ? null : new ProxyVariables(secure, plain, exceptions);
    }

    // The user and password are left out, since an error message would repeat them. GetCredential supplies them.
    public Uri? GetProxy(Uri destination)
    {
        var proxy = destination.Scheme == "https" ? secure : plain;
        return proxy is null ? null : new Uri($"{proxy.Scheme}://{proxy.Authority}");
    }

    public bool IsBypassed(Uri host) => GetProxy(host) is null || exceptions.Any(entry => Covers(entry, host));

    public NetworkCredential? GetCredential(Uri uri, string authType)
    {
        var asking = new[] { secure, plain }.FirstOrDefault(proxy => proxy?.Authority == uri.Authority);
        if (asking?.UserInfo.Split(':', 2) is not [var user, var password])
        {
            return null;
        }

        return new NetworkCredential(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password));
    }

    private static bool Covers(string entry, Uri host)
    {
        if (IPNetwork.TryParse(entry, out var network))
        {
            return IPAddress.TryParse(host.IdnHost, out var address) && network.Contains(address);
        }

        var suffix = "." + entry.TrimStart('*').TrimStart('.');
        return entry == "*"
            || $".{host.IdnHost}".EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
            || $".{host.Host}:{host.Port}".EndsWith(suffix, StringComparison.OrdinalIgnoreCase);
    }
}
