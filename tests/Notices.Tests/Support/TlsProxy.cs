using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Notices.Tests;

/// <summary>
/// A company's proxy: it takes CONNECT, ends TLS under its own authority with a certificate for one host, and hands
/// every request to one loopback server.
/// </summary>
internal sealed class TlsProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly X509Certificate2 certificate;

    public TlsProxy(string host, Uri behind)
    {
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256),
            key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var root = new CertificateRequest("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = root.CreateSelfSigned(from, to);

        var (leaf, names) = (new CertificateRequest($"CN={host}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddDnsName(host);
        leaf.CertificateExtensions.Add(names.Build());
        certificate = X509CertificateLoader.LoadPkcs12(
            leaf.Create(authority, from, to, [1]).CopyWithPrivateKey(key).Export(X509ContentType.Pkcs12),
            null
        );
        AuthorityPem = authority.ExportCertificatePem();
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = Tunnel(await listener.AcceptTcpClientAsync(), behind);
            }
        });
    }

    public string AuthorityPem { get; }

    /// <summary>If set, the "user:password" that the proxy asks for.</summary>
    public string? Login { get; set; }

    /// <summary>How many connections it has taken.</summary>
    public int Connections { get; private set; }

    public string Url => $"http://{listener.LocalEndpoint}";

    public void Dispose()
    {
        listener.Dispose();
        certificate.Dispose();
    }

    private async Task Tunnel(TcpClient client, Uri behind)
    {
        Connections++;
        using var stream = client.GetStream();
        var (head, one) = ("", new byte[1]);
        while (!head.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            await stream.ReadExactlyAsync(one);
            head += (char)one[0];
        }

        if (Login is not null && !head.Contains(Convert.ToBase64String(Encoding.UTF8.GetBytes(Login))))
        {
            await stream.WriteAsync(
                "HTTP/1.1 407 Login\r\nProxy-Authenticate: Basic\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"u8.ToArray()
            );
            return;
        }

        await stream.WriteAsync("HTTP/1.1 200 OK\r\n\r\n"u8.ToArray());
        using var secure = new SslStream(stream);
        await secure.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions
            {
                ServerCertificateContext = SslStreamCertificateContext.Create(certificate, null, offline: true),
            }
        );
        using var server = new TcpClient("127.0.0.1", behind.Port);
        await Task.WhenAny(secure.CopyToAsync(server.GetStream()), server.GetStream().CopyToAsync(secure));
    }
}
