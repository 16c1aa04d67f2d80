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

    public static HttpClient Create(UserEnvironment environment) =>
        new(
            new SocketsHttpHandler
            {
                AutomaticDecompression = DecompressionMethods.All,
                MaxAutomaticRedirections = 5,
                UseCookies = false,
                Proxy = ProxyVariables.Read(environment),
                SslOptions =
                {
                    RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                        IsTrusted(certificate, chain, errors, environment),
                },
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };

    // The bundles add to the system's authorities. A wrong host name stays wrong.
    private static bool IsTrusted(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors, UserEnvironment environment)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 leaf || chain is null)
        {
            return errors == SslPolicyErrors.None;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        foreach (var name in BundleVariables.Where(name => environment[name] is not null))
        {
            try
            {
                chain.ChainPolicy.CustomTrustStore.ImportFromPemFile(environment.FullPath(environment[name]!));
            }
            catch (Exception e) when (InputFile.IsFileFault(e) || e is CryptographicException)
            {
                if (name == BundleVariables[0])
                {
                    throw new NoticesException($"{name} names {environment[name]}, which is not a readable PEM file.");
                }
            }
        }

        return chain.Build(leaf);
    }
}
