using System.Runtime.InteropServices;

namespace Notices.Client;

/// <summary>On Linux .NET loads libssl at the first use of TLS, and aborts the whole process if there is none, as in slim images.</summary>
internal static class OpenSsl
{
    public const string MissingCause =
        "HTTPS needs the system's libssl, which is missing. Install it: on Debian and Ubuntu, apt-get install libssl3 ca-certificates.";

    private static readonly Lazy<bool> Loads = new(TryLoad);

    public static bool IsMissing => OperatingSystem.IsLinux() && !Loads.Value;

    // This tries the same library names as the .NET runtime does.
    private static bool TryLoad()
    {
        string?[] versions = [Environment.GetEnvironmentVariable("DOTNET_OPENSSL_VERSION_OVERRIDE"), "3", "1.1"];
        return versions.Any(version => version is not null && NativeLibrary.TryLoad($"libssl.so.{version}", out _));
    }
}
