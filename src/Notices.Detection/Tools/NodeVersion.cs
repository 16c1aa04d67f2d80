using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Notices.Detection;

/// <summary>The version of the <c>node</c> on <c>PATH</c>.</summary>
internal static class NodeVersion
{
    private const long SmallestRealBinary = 10 << 20;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static Fact? Find(Host host)
    {
        try
        {
            if (SearchPath.Find("node", host, IsOutsideProject) is not { } node)
            {
                return null;
            }

            var text = FromHeader(SearchPath.Target(node)) ?? Ask(node, host);
            return Versions.TryParse(text, out var version) ? new Fact(new ComponentName("node"), version, node) : null;
        }
        catch (Exception e) when (InputFile.IsFileFault(e) || e is Win32Exception)
        {
            return null;
        }
    }

    // Never start a "node" from the repository, which a relative entry of PATH or node_modules/.bin could hold.
    private static bool IsOutsideProject(string folder) =>
        Path.IsPathRooted(folder) && !folder.Contains("node_modules", StringComparison.Ordinal);

    // Official builds ship a header with the version, which saves starting node.
    // A small binary is a version manager's shim, which may start another version.
    private static string? FromHeader(string binary)
    {
        var header = Path.GetFullPath(Path.Combine(binary, "..", "..", "include", "node", "node_version.h"));
        if (new FileInfo(binary).Length < SmallestRealBinary || !File.Exists(header))
        {
            return null;
        }

        using var file = File.OpenHandle(header);
        var head = new byte[2048];
        var length = RandomAccess.Read(file, head, 0);
        var text = Encoding.ASCII.GetString(head, 0, length);
        var major = ValueAfter("#define NODE_MAJOR_VERSION ", text);
        var minor = ValueAfter("#define NODE_MINOR_VERSION ", text);
        var patch = ValueAfter("#define NODE_PATCH_VERSION ", text);
        return major is null || minor is null || patch is null ? null : $"{major}.{minor}.{patch}";
    }

    private static string? ValueAfter(string define, string header)
    {
        var at = header.IndexOf(define, StringComparison.Ordinal);
        if (at < 0)
        {
            return null;
        }

        var start = at + define.Length;
        var end = header.IndexOf('\n', start);
        return end < 0 ? "" : header[start..end].Trim();
    }

    private static string? Ask(string node, Host host)
    {
        using var process = Process.Start(
            new ProcessStartInfo(node, "--version")
            {
                WorkingDirectory = host.WorkingDirectory,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                CreateNoWindow = true,
            }
        )!;
        process.StandardInput.Close();
        var line = process.StandardOutput.ReadLineAsync();
        if (line.Wait(Patience))
        {
            return line.Result;
        }

        process.Kill(entireProcessTree: true);
        return null;
    }
}
