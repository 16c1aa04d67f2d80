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
            // A relative entry or node_modules/.bin could hold a "node" of the project's own.
            var node = SearchPath.Find("node", host, folder =>
                Path.IsPathRooted(folder) && !folder.Contains("node_modules", StringComparison.Ordinal)
            );
            return node is not null && Versions.TryParse(FromHeader(SearchPath.Target(node)) ?? Ask(node, host), out var version)
                ? new Fact(new ComponentName("node"), version, node)
                : null;
        }
        catch (Exception e) when (InputFile.IsFileFault(e) || e is Win32Exception)
        {
            return null;
        }
    }

    // The official builds ship a header beside the binary, which saves starting it. A version manager's shim is small.
    private static string? FromHeader(string binary)
    {
        var header = Path.GetFullPath(Path.Combine(binary, "..", "..", "include", "node", "node_version.h"));
        if (new FileInfo(binary).Length < SmallestRealBinary || !File.Exists(header))
        {
            return null;
        }

        using var file = File.OpenHandle(header);
        var head = new byte[2048];
        var text = Encoding.ASCII.GetString(head, 0, RandomAccess.Read(file, head, 0));
        string? Part(string name) =>
            $"#define NODE_{name}_VERSION " is var define && text.IndexOf(define, StringComparison.Ordinal) is >= 0 and var at
                ? text[(at + define.Length)..Math.Max(at + define.Length, text.IndexOf('\n', at))].Trim()
                : null;
        return (Part("MAJOR"), Part("MINOR"), Part("PATCH")) is ({ } major, { } minor, { } patch) ? $"{major}.{minor}.{patch}" : null;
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
