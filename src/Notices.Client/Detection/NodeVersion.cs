using System.ComponentModel;
using System.Diagnostics;

namespace Notices.Client;

/// <summary>The version of the <c>node</c> on <c>PATH</c>.</summary>
internal static class NodeVersion
{
    private const long SmallestRealBinary = 10 << 20;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static Fact? Find(UserEnvironment environment)
    {
        try
        {
            // A relative entry or node_modules/.bin could hold a "node" of the project's own.
            var node = SearchPath.Find("node", environment, folder => Path.IsPathRooted(folder) && !folder.Contains("node_modules", StringComparison.Ordinal));
            return node is not null && Versions.TryParse(FromHeader(SearchPath.Target(node)) ?? Ask(node, environment), out var version)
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

        var text = File.ReadAllText(header);
        string? Part(string name) =>
            text.Split($"#define NODE_{name}_VERSION ", 2) is [_, var rest] ? string.Concat(rest.TakeWhile(char.IsAsciiDigit)) : null;
        return (Part("MAJOR"), Part("MINOR"), Part("PATCH")) is ({ } major, { } minor, { } patch) ? $"{major}.{minor}.{patch}" : null;
    }

    private static string? Ask(string node, UserEnvironment environment)
    {
        using var process = Process.Start(new ProcessStartInfo(node, "--version")
        {
            WorkingDirectory = environment.WorkingDirectory,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        })!;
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
