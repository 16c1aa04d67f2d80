using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Notices.Client;

/// <summary>An HTTP client that works behind a company's proxy and certificate authority.</summary>
internal static class FeedHttp
{
    // Our own variable comes first. A CDK user may have set the others already, for the CDK itself.
    private static readonly string[] BundleVariables =
    [
        "NOTICES_CA_BUNDLE",
        "AWS_CA_BUNDLE",
        "REQUESTS_CA_BUNDLE",
        "NODE_EXTRA_CA_CERTS",
        "SSL_CERT_FILE",
    ];

    /// <summary>
    /// Creates a client for one request. It follows no redirect, since the next address may need another secret or proxy.
    /// </summary>
    /// <param name="network">Null for no proxy at all.</param>
    /// <exception cref="HttpRequestException">The request needs TLS, and this system has none.</exception>
    public static HttpClient Create(Uri address, NetworkSettings? network, UserEnvironment environment)
    {
        var proxy = network is null ? null : ProxyVariables.Read(environment, network.Proxy);
        var isProxySecure = proxy?.IsBypassed(address) == false && proxy.GetProxy(address)?.Scheme == "https";
        if ((address.Scheme == "https" || isProxySecure) && OpenSsl.IsMissing)
        {
            throw new HttpRequestException(OpenSsl.MissingCause);
        }

        var handler = new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = network is not null,
            Proxy = proxy,
        };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            IsTrusted(certificate, chain, errors, network ?? NetworkSettings.None, environment);
        return new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }

    // Trusts a certificate that the system or one of the bundles vouches for. No bundle excuses a wrong host name.
    private static bool IsTrusted(
        X509Certificate? certificate,
        X509Chain? chain,
        SslPolicyErrors errors,
        NetworkSettings network,
        UserEnvironment environment
    )
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 leaf || chain is null)
        {
            return errors == SslPolicyErrors.None;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        string?[] settings = [network.CaBundle, AwsProfile.CaBundle(network.AwsProfile, environment)];
        foreach (var path in BundleVariables.Select(name => environment[name]).Concat(settings).OfType<string>())
        {
            try
            {
                chain.ChainPolicy.CustomTrustStore.ImportFromPemFile(environment.Host.FullPath(path));
            }
            catch (Exception e) when (InputFile.IsFileFault(e) || e is CryptographicException)
            {
                if (path == environment[BundleVariables[0]])
                {
                    throw new NoticesException($"{BundleVariables[0]} names {path}, which is not a readable PEM file.");
                }
            }
        }

        return chain.Build(leaf);
    }
}
