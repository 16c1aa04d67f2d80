using System.Diagnostics;
using System.Text.Json;

namespace Notices.Bench;

/// <summary>A scratch folder, and the means to run and measure programs in it.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly List<Process> servers = [];

    public static string Client { get; } = Checkout("dist/notices");

    public string Folder { get; } = Directory.CreateTempSubdirectory("notices-bench-").FullName;

    /// <summary>The construct trees that the user gave.</summary>
    public FileInfo[] Trees { get; init; } = [];

    /// <summary>A path in the checkout, which bench/run names.</summary>
    public static string Checkout(string path) =>
        Path.Combine(Environment.GetEnvironmentVariable("NOTICES_CHECKOUT") ?? Environment.CurrentDirectory, path);

    public string Write(string name, string content)
    {
        var path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, content);
        return path;
    }

    /// <summary>Runs a command to its end, and returns what it printed. Exit code 1 is a finding, not a failure.</summary>
    public string Run(params string[] command)
    {
        using var process = Start(command);
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode is 0 or 1
            ? output
            : throw new InvalidOperationException($"{command[0]} exited {process.ExitCode}: {error.Result}");
    }

    /// <summary>Starts a server, which ends with the workbench, and waits until it answers.</summary>
    public Process Serve(string url, params string[] command)
    {
        var server = Start(command);
        server.BeginOutputReadLine();
        server.BeginErrorReadLine();
        servers.Add(server);
        Run("curl", "--silent", "--fail", "--noproxy", "*", "--retry", "20", "--retry-delay", "1", "--retry-connrefused", url);
        return server;
    }

    /// <summary>The median time of the whole process, by hyperfine.</summary>
    public double Milliseconds(params string[] command)
    {
        var results = Path.Combine(Folder, "hyperfine.json");
        Run(command);
        Run(
            "hyperfine",
            "--shell=none",
            "--warmup=2",
            "--min-runs=5",
            "--max-runs=300",
            "--ignore-failure",
            "--export-json",
            results,
            string.Join(' ', command.Select(word => $"'{word}'"))
        );
        return JsonElement.Parse(File.ReadAllText(results)).GetProperty("results")[0].GetProperty("median").GetDouble() * 1000;
    }

    /// <summary>One command's time as a multiple of another's. They take turns, so that a change in the machine's speed meets both.</summary>
    public double Ratio(string[] command, string[] peer)
    {
        double Seconds(string[] timed)
        {
            var start = Stopwatch.GetTimestamp();
            Run(timed);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        var rounds = Math.Clamp((int)(15 / (Seconds(command) + Seconds(peer))), 3, 301);
        var ratios = Enumerable.Range(0, rounds).Select(_ => Seconds(command) / Seconds(peer)).Order().ToList();
        return ratios[rounds / 2];
    }

    public double PeakMegabytes(params string[] command)
    {
        var results = Path.Combine(Folder, "time.txt");
        Run(["/usr/bin/time", "--quiet", "--format=%M", $"--output={results}", .. command]);
        return double.Parse(File.ReadAllText(results)) / 1024;
    }

    public void Dispose()
    {
        foreach (var server in servers)
        {
            server.Kill(entireProcessTree: true);
            server.WaitForExit();
            server.Dispose();
        }

        Directory.Delete(Folder, recursive: true);
    }

    // Loading extra certificates would double the start of Node, and flatter us.
    private Process Start(string[] command) =>
        Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["NOTICES_HOME"] = Path.Combine(Folder, "home"),
                    ["NO_PROXY"] = "*",
                    ["NODE_EXTRA_CA_CERTS"] = null,
                },
            }
        )!;
}
