using System.Diagnostics;
using Amazon.Runtime;
using Amazon.S3;

namespace Notices.Tests;

/// <summary>One real <c>moto_server</c> for a class of tests, started when the first of them asks.</summary>
public sealed class Moto : IDisposable
{
    private RunningProgram? server;
    private string? address;

    public void Dispose() => server?.Dispose();

    internal async Task<AmazonS3Client> Connect()
    {
        server ??= new RunningProgram(
            new ProcessStartInfo(Checkout.Tool("moto_server"), ["--host", "127.0.0.1", "--port", "0"])
            {
                Environment = { ["AWS_EC2_METADATA_DISABLED"] = "true" },
            }
        );
        address ??= await server.WaitFor(@"http://127\.0\.0\.1:[1-9]\d*(?=\D)");
        return new AmazonS3Client(
            new BasicAWSCredentials("dummy", "dummy"),
            new AmazonS3Config
            {
                ServiceURL = address,
                ForcePathStyle = true,
                AuthenticationRegion = "us-east-1",
                RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            }
        );
    }
}
