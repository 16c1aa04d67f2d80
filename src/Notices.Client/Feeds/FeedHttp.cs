using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Notices.Client;

/// <summary>An HTTP client that works behind a company's proxy and certificate authority.</summary>
internal static class FeedHttp
{
    // Ours, then those that a CDK user has already set for the CDK itself.
    private static readonly string[] BundleVariables = ["NOTICES_CA_BUNDLE", "AWS_CA_BUNDLE", "NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE"];

    /// <exception cref="NoticesException">The feed needs TLS, and this system has none.</exception>
    public static HttpClient Create(FeedSource source, UserEnvironment environment)
    {
        var address = source.Address!;
        var proxy = ProxyVariables.Read(environment, source.Network.Proxy);
        var isProxySecure = proxy?.IsBypassed(address) == false && proxy.GetProxy(address)?.Scheme == "https";
        if (OpenSsl.IsMissing && (address.Scheme == "https" || isProxySecure))
        {
            throw new NoticesException($"{source.Name}: {OpenSsl.MissingCause}");
        }

        var handler = new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,

            // A redirect may lead to HTTPS.
            AllowAutoRedirect = !OpenSsl.IsMissing,
            MaxAutomaticRedirections = 5,
            UseCookies = false,
            Proxy = proxy,
        };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
            IsTrusted(certificate, chain, errors, source.Network, environment);
        return new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }

    // The bundles add to the system's authorities. A wrong host name stays wrong.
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
        foreach (var path in BundleVariables.Select(name => environment[name]).Append(network.CaBundle).OfType<string>())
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
